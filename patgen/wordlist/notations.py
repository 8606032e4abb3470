"""Pick the reader for a list: by name, or by what a sample of its lines looks like."""

from __future__ import annotations

import re
from typing import Protocol

from liang.errors import LiangError, quoted
from patgen.wordlist.columns import find_columns
from patgen.wordlist.definitions import (
    OPENTAAL_MARKS,
    REFORMED_FIELDS,
    TRADITIONAL_FIELDS,
    TRENNMUSTER_MARKS,
    Definitions,
    Review,
    has_review_heading,
)
from patgen.wordlist.marks import MarkedWords, commonest_mark, digits_are_in_words
from patgen.wordlist.spelling import COMMENT, belongs_in_word, folded
from patgen.wordlist.words import Builder

NOTATIONS = ("patgen", "columns", "columns:N", "opentaal", "trennmuster", "trennmuster-traditional")
_SAMPLE = 200  # lines from the top, and as many from all over


class Reader(Protocol):
    def read(self, text: str, builder: Builder) -> None: ...

    def describe(self) -> str:
        """What it read the list as. It knows more after `read`."""


def reader_for(text: str, notation: str | None, path: str | None) -> Reader:
    lines = _sample(text)
    if notation in (None, "opentaal") and has_review_heading(text):
        return Review()
    notation = notation or _recognise(text, lines)
    if notation == "patgen":
        return MarkedWords("-", has_weights=True)
    if len(notation) == 1 and not (belongs_in_word(notation) or notation in "\n#%"):
        return MarkedWords(notation)
    if named := re.fullmatch(r"columns(?::([1-9][0-9]?))?", notation):
        if columns := find_columns(lines, int(named[1]) - 1 if named[1] else None):
            return columns
        which = f"column {named[1]} holds no" if named[1] else "no column holds"
        raise LiangError(f"{which} hyphenated words", path)
    if notation not in NOTATIONS or ":" in notation:
        known = f"{', '.join(NOTATIONS)}, or the one character that marks a break"
        raise LiangError(f"there is no notation {quoted(notation)}; give {known}")

    if notation == "opentaal":
        return Definitions("OpenTaal's hyphenation definitions", _delimiter(lines), OPENTAAL_MARKS)
    spelling = "reformed" if notation == "trennmuster" else "traditional"
    fields = REFORMED_FIELDS if notation == "trennmuster" else TRADITIONAL_FIELDS
    return Definitions(
        f"Trennmuster's notation, {spelling} spelling",
        _delimiter(lines),
        TRENNMUSTER_MARKS,
        fields,
    )


def _sample(text: str) -> list[str]:
    if text.count("\n", 0, 1 << 16) < 2 * _SAMPLE or len(text) < 1 << 16:
        lines = text[: 1 << 18].split("\n")
    else:
        lines = text[: 1 << 16].split("\n")[:_SAMPLE]
        for at in range(0, len(text), len(text) // _SAMPLE):
            lines += text[at : at + 500].split("\n", 2)[1:-1]
    return list(filter(None, (folded(COMMENT.sub("", line[:5000]).strip()) for line in lines)))


def _recognise(text: str, lines: list[str]) -> str:
    delimiter = _delimiter(lines)
    pairs = [line.split(delimiter) for line in lines if delimiter in line.rstrip(delimiter)]
    if pairs and 2 * len(pairs) >= len(lines):
        # Both notations are tables too. A mark that only one of them has tells them apart.
        second = "".join(fields[1] for fields in pairs)
        added_hyphens = sum(fields[1].count("-") > fields[0].count("-") for fields in pairs)
        if "~" in second or "¦" in second:
            return "opentaal"
        if f"{delimiter}-2-{delimiter}" in text or "<" in second or ">" in second:
            return "trennmuster"
        if "{" in second or "[" in second or any(f"{mark}." in second for mark in "-·=|"):
            return "trennmuster" if added_hyphens or "·" in second else "opentaal"
    if 2 * sum(map(_has_delimiter, lines)) >= len(lines) > 0 and find_columns(lines):
        return "columns"
    mark = commonest_mark("\n".join(lines))
    return "patgen" if mark == "-" and not digits_are_in_words(text) else mark


def _has_delimiter(line: str) -> bool:
    return any(delimiter in line for delimiter in "\t;, |")


def _delimiter(lines: list[str]) -> str:
    """A semicolon, unless a spreadsheet has saved the list with another."""
    return max(";\t,", key=lambda delimiter: sum(delimiter in line for line in lines))
