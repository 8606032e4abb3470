"""Two places where a mark in plain prose still changes what pandoc writes."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterator

from liang.documents.views import Span

# Those of pandoc's own list that a word can end in.
_ABBREVIATION = re.compile(
    r"(?=(?:aet|aetat|al|bk|cf|ch|chap|chs|col|cp|eds?|esp|fasc|ff|fig|fl|fols?|ill|incl|nn|pp|pt"
    r"|saec|sec|univ|viz|vol|vs|[cdfnp])\.\s)"
)
_LINES_WITH_PIPES = re.compile(r"(?m)(?:^[^|\n]*+\|.*+\n?)++")
_WIDTH = 72  # pandoc's --columns


def false_abbreviations(source: str) -> Iterator[Span]:
    """In `proto-col. Next`, it would see `col.`, and put a space after it that does not break."""
    return ((found.start(), found.start() + 1) for found in _ABBREVIATION.finditer(source))


def rows_too_wide(source: str, gaps: list[Span], hyphen_length: int) -> Iterator[Span]:
    """Once a row is wider than its page, marks included, it gives the columns fixed widths."""
    for table in _LINES_WITH_PIPES.finditer(source):
        rows = list(re.compile(".+").finditer(source, *table.span()))
        is_table = any("-" in row[0] and not row[0].strip("-:|+> \t") for row in rows)
        if is_table and all(_least_width(row[0]) <= _WIDTH for row in rows):
            for row in rows:
                marks = bisect_left(gaps, (row.end(),)) - bisect_left(gaps, (row.start(),))
                if len(row[0].strip(" |")) + 4 + marks * hyphen_length > _WIDTH:
                    yield row.span()


def _least_width(row: str) -> int:
    return sum(len(cell.strip()) + 1 for cell in row.strip(" >|").split("|")) + 1
