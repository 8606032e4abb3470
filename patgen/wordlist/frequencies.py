"""The column of a table that says how often each word occurs, wherever it is."""

from __future__ import annotations

import csv
import re
from collections import Counter
from itertools import pairwise
from math import isclose, isfinite

_SAMPLE = 400  # rows
_GROUPED = re.compile(r"[0-9]{1,3}(?:[.,'’ \xa0\u202f][0-9]{3})+")
_NUMBER = re.compile(rf"(?:{_GROUPED.pattern}|[0-9]+)(?:[.,][0-9]+)?(?:e[-+]?[0-9]+)? ?%?")
_MOST_HEADINGS = 5


def frequencies_in(lines: list[str]) -> list[float | None] | None:
    """One for each line; None for a heading or a total, and 0 for a word that has none.

    The lines are folded, and are neither blank nor comments.
    """
    sample = lines[:: len(lines) // _SAMPLE + 1]
    for delimiter in "\t;|, ":
        rows = [_cells(line, delimiter) for line in sample]
        for column in _columns_of_numbers(rows):
            cells = [_cell(_cells(line, delimiter), column) for line in lines]
            counts = _numbers([cell if _NUMBER.fullmatch(cell) else "" for cell in cells])
            if not _are_ranks([count for count in counts if count is not None]):
                return _less_headings(counts)
    return None


def _cells(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        return line.split()
    if '"' in line and len(line) < csv.field_size_limit():
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    return line.split(delimiter)


def _cell(row: list[str], column: int) -> str:
    return row[column].strip() if len(row) > 1 and -len(row) <= column < len(row) else ""


def _columns_of_numbers(rows: list[list[str]]) -> list[int]:
    """From the left; and the last, since a phrase may part into any number of cells."""
    columns = [*range(min(max(map(len, rows), default=0), 10)), -1]
    found = Counter(c for row in rows for c in columns if _NUMBER.fullmatch(_cell(row, c)))
    headings = min(_MOST_HEADINGS, len(rows) // 2)
    least = max(0.8 * (len(rows) - headings), max(found.values(), default=0) - headings // 2, 1)
    return [column for column in columns if found[column] >= least]


def _numbers(cells: list[str]) -> list[float | None]:
    """`1.234` is a thousand and more if every number that needs it is grouped in that way."""
    is_grouped = all(
        _GROUPED.fullmatch(cell) and cell[0] != "0" for cell in cells if len(cell) > 3
    ) and all(cell.isdigit() for cell in cells if 0 < len(cell) <= 3)

    def number(cell: str) -> float:
        if not cell.isdigit():
            cell = re.sub(r"[%'’\s]", "", cell)
            *whole, last = re.split("[.,]", cell)
            cell = "".join(whole) + "." * (bool(whole) and not is_grouped) + last
        return value if isfinite(value := float(cell)) else 0

    return [number(cell) if cell else None for cell in cells]


def _are_ranks(numbers: list[float]) -> bool:
    steps = [after - before for before, after in pairwise(numbers)]
    return len(steps) > 1 and steps.count(1) >= 0.9 * len(steps)


def _less_headings(counts: list[float | None]) -> list[float | None]:
    first = next(at for at, count in enumerate(counts) if count is not None)
    first *= first <= _MOST_HEADINGS
    rest = [count or 0 for count in counts[first:]]
    has_total = len(rest) > 3 and rest[-1] > 0 and isclose(rest[-1], sum(rest[:-1]))
    return [*[None] * first, *rest[:-1], None if has_total else rest[-1]]
