"""What the site generators share: one more option, what stays whole, and the page's script."""

from __future__ import annotations

import re
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

from liang.integrations.marker import Marker
from liang.integrations.options import Options

SCRIPT = Path(__file__).with_name("readers.js")
SCRIPT_NAME = "liang.js"

# Titles, tables of contents, and what a script in the page reads: formulas and diagrams.
_LEFT_WHOLE = ("h1", "h2", "h3", "h4", "h5", "h6", ".toc", ".math", ".arithmatex", ".mermaid")
# Up to its end tag, if no other of its name starts before that.
_CODE_OR_HEADING = r"(pre|code|h[1-6])[ >](?:[^<]++|<(?!/?\2\b))*+</\2>"
_ASIDE = re.compile(f"(<{_CODE_OR_HEADING})")
_ASIDE_WITH_PARAGRAPH_TAGS = re.compile(f"(<(?:/?p>|{_CODE_OR_HEADING}))")
_PARAGRAPH_WITH_ATTRIBUTES = re.compile(r"<[pP]\s")
_SET_ASIDE = " \ufffc "


@dataclass(frozen=True)
class SiteOptions(Options):
    script: bool = True


def marked_content(marker: Marker, html: str, left_whole: tuple[str, ...]) -> str:
    """Code and headings are set aside first. They hold most of a page's tags, which take the time,
    and a manual's code may show the syntax of a template, which is then no template."""
    skip = _LEFT_WHOLE + left_whole
    if _SET_ASIDE[1] in html:
        return marker.html(html, skip)
    # A paragraph's tags only part words, unless they may give it a language or have it skipped.
    paragraphs_matter = marker.skips("p") or _PARAGRAPH_WITH_ATTRIBUTES.search(html)
    aside = _ASIDE if paragraphs_matter else _ASIDE_WITH_PARAGRAPH_TAGS
    parts = aside.split(html)  # prose, what is set aside, its name, prose, ...
    prose = marker.html(_SET_ASIDE.join(parts[::3]), skip).split(_SET_ASIDE)
    return "".join(chain.from_iterable(zip(prose, [*parts[1::3], ""], strict=True)))
