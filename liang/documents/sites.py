"""Warn before the sources of a site get marks, since its search would not find their words."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path

from liang.errors import warn

_SETTINGS = {"mkdocs.yml": "MkDocs", "mkdocs.yaml": "MkDocs", "conf.py": "Sphinx"}


def warn_of_site_sources(markdown_paths: Iterable[str]) -> None:
    """Once for each site. It is looked for in the folders above, up to a repository's root."""
    seen: set[Path] = set()
    for path in markdown_paths:
        for folder in Path(os.path.abspath(path)).parents:
            if folder in seen:
                break
            seen.add(folder)
            if name := next((name for name in _SETTINGS if os.path.isfile(folder / name)), None):
                cause = (
                    f"the search of a {_SETTINGS[name]} site does not find words that have marks"
                )
                advice = "Hyphenate the built site, and not its Markdown sources"
                warn(f"{cause} in their source. {advice}", str(folder / name))
            if name or os.path.exists(folder / ".git"):
                break
