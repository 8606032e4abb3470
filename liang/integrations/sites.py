"""What the site generators share: one more option, what stays whole, and the page's script."""

from __future__ import annotations

from dataclasses import dataclass
from importlib.resources import files

from liang.integrations.options import Options

HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
# Titles, tables of contents, and what a script in the page reads: formulas and diagrams.
LEFT_WHOLE = (*HEADINGS, ".toc", ".math", ".arithmatex", ".mermaid")
SCRIPT_NAME = "liang.js"


@dataclass(frozen=True)
class SiteOptions(Options):
    script: bool = True


def script() -> bytes:
    return files("liang.integrations").joinpath("readers.js").read_bytes()
