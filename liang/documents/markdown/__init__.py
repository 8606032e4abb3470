"""Hyphenate the prose of Markdown, in whatever dialect, and leave every other character as it is.

A word gets marks only if three judges agree:

    commonmark.py   it is text of a paragraph, a cell or a piece of HTML
    blocks.py       no other dialect could take its line for anything else
    words.py        it is a plain word, with nothing but punctuation around it

The result is read again, and is refused if anything but its prose has changed.
"""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple

from liang.documents import names
from liang.documents.html import as_html_text
from liang.documents.markdown import commonmark, pandoc
from liang.documents.markdown.blocks import read_blocks
from liang.documents.markdown.words import words_in_doubt
from liang.documents.marking import Marking
from liang.documents.views import Span, Structure, changed_at, check_same, outside, places_in


class Reading(NamedTuple):
    source: str  # the text, with a line feed at the end of each line
    view: str
    doubts: list[Span]
    has_table: bool
    structure: Structure


def marked_markdown(text: str, marking: Marking) -> str:
    body = text.lstrip("\ufeff")
    reading = read(body)
    marked = marked_unchecked(body, reading, marking)
    if marking.languages and marked != body:
        check_same(reading.structure, read(marked).structure)
    return text[: len(text) - len(body)] + marked


def read(text: str) -> Reading:
    # Every character keeps its place.
    source = text.replace("\r\n", " \n").replace("\r", "\n").replace("\0", "\ufffd")
    plain, doubts = read_blocks(source)
    view, has_table, structure = commonmark.read(plain)
    line, done = 1, 0
    for start, end in doubts:
        line, done = line + source.count("\n", done, start), start
        structure.append((line, source[start:end]))
    return Reading(source, view, doubts, has_table, structure)


def marked_unchecked(text: str, reading: Reading, marking: Marking) -> str:
    hyphen = _as_markdown_text(marking.hyphen, reading.has_table)
    marking = replace(marking, hyphen=hyphen, skipping=marking.skipping.adding(names.HEADINGS))
    places = outside(places_in(commonmark.as_page(reading.view), marking), reading.doubts)
    if marking.languages:
        places = outside(places, words_in_doubt(reading.view, reading.source))
        places = outside(places, pandoc.false_abbreviations(reading.source))
        places = outside(places, pandoc.rows_too_wide(reading.source, places, len(hyphen)))
    return changed_at(places, text, marking)


def _as_markdown_text(hyphen: str, has_table: bool) -> str:
    signs = r"[*_`\[\]\\~$|\r\n]" if has_table else r"[*_`\[\]\\~$\r\n]"
    return re.sub(signs, lambda sign: f"&#{ord(sign[0])};", as_html_text(hyphen))
