"""Dictionaries that others have installed, for the languages that we cannot bundle."""

from __future__ import annotations

import os
from functools import cache
from glob import escape, glob
from importlib.machinery import PathFinder

SYSTEM_FOLDERS = ("/usr/share/hyphen", "/usr/local/share/hyphen", "/usr/share/myspell")


@cache
def installed_dictionaries() -> dict[str, str]:
    """Paths by name, such as `cs_CZ`, and by its first part. Pyphen's come before the system's."""
    spec = PathFinder.find_spec("pyphen")
    packages = (spec and spec.submodule_search_locations) or ()
    paths: dict[str, str] = {}
    for folder in (*(os.path.join(each, "dictionaries") for each in packages), *SYSTEM_FOLDERS):
        for path in sorted(glob(os.path.join(escape(folder), "hyph_*.dic"))):
            name = os.path.basename(path)[len("hyph_") : -len(".dic")]
            for key in (name, name.partition("_")[0]) if os.path.isfile(path) else ():
                paths.setdefault(key, path)
    return paths


def installed_dictionary(subtags: list[str]) -> str | None:
    paths = {name.lower(): path for name, path in installed_dictionaries().items()}
    names = ("_".join(subtags[:end]) for end in range(len(subtags), 0, -1))
    return next((paths[name] for name in names if name in paths), None)
