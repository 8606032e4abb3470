"""A table with the hyphenation in one column, and perhaps the word in another.

The columns are found by what is in them, so their order and names do not matter. Other columns,
such as a frequency, are ignored, and so are the title and header rows before the first word.
"""

from __future__ import annotations

import csv
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, filterfalse
from unicodedata import category

from patgen.wordlist.marks import MARK_NAMES
from patgen.wordlist.spelling import (
    UnusableError,
    belongs_in_word,
    check_length,
    check_word,
    folded,
    read_lines,
)
from patgen.wordlist.words import Builder, Entry

_DELIMITERS = {"\t": "tabs", ";": "semicolons", ",": "commas", " ": "spaces", "|": "vertical bars"}
_NO_MARKS = ',;"()[]{}'  # they part or enclose something
_MOST_COLUMNS = 30
_MOST_HEADER_ROWS = 5


def _cells(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        return line.split()
    if '"' not in line:
        return [cell.strip() for cell in line.split(delimiter)]
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    except csv.Error as error:
        raise UnusableError(str(error)) from None
    return [cell.strip() for cell in cells]


@lru_cache(maxsize=1024)
def _is_mark(character: str) -> bool:
    """Any sign can be one, such as Unilex's ➊ and ➋, which rank the breaks."""
    is_sign = category(character)[0] in "PS" or category(character) in ("No", "Cf")
    return is_sign and not belongs_in_word(character) and character not in _NO_MARKS


def _letters(cell: str) -> str:
    letters = "".join(filterfalse(_is_mark, cell))
    return letters if re.fullmatch(r"[^0-9]*[^\W\d][^0-9]*", letters) else ""


@dataclass
class Columns:
    delimiter: str
    hyphenation: int
    word: int | None
    marks: str
    rival: int | None = None  # another column with hyphenated words
    _header_rows: int = 0
    _is_in_header: bool = True

    def describe(self) -> str:
        word = "" if self.word is None else f"the word in column {self.word + 1} and "
        headers = f"; skipped {self._header_rows} at the top as headings" * bool(self._header_rows)
        return (
            f"columns with {_DELIMITERS[self.delimiter]} between them: {word}the hyphenation in "
            f"column {self.hyphenation + 1}{headers}"
        )

    def read(self, text: str, builder: Builder) -> None:
        read_lines(text, builder, self._parse)
        if self.rival is not None:
            cause = (
                f"only column {self.hyphenation + 1} is read, but column {self.rival + 1} has "
                "hyphenated words too. Put each word on a line of its own, or choose one column "
                f"with --notation columns:{self.hyphenation + 1}"
            )
            builder.doubt = self._header_rows + 1, cause

    def _parse(self, text: str, line: int) -> Entry | None:
        cells = _cells(folded(text), self.delimiter)
        if not any(cells):
            return None
        if self._is_in_header and self._header_rows < _MOST_HEADER_ROWS and self._is_heading(cells):
            self._header_rows += 1
            return None
        self._is_in_header = False
        if len(cells) <= max(self.hyphenation, self.word or 0) or not cells[self.hyphenation]:
            raise UnusableError("a column is missing")
        marked = cells[self.hyphenation]
        check_length(marked)
        if self.word is None:
            word, breaks = _align("".join(c for c in marked if c not in self.marks), marked)
        else:
            word, breaks = _align(cells[self.word], marked)
        check_word(word)
        return Entry(word, breaks, b"\1" * (len(word) + 1), line)

    def _is_heading(self, cells: list[str]) -> bool:
        if len(cells) <= max(self.hyphenation, self.word or 0):
            return True
        marked = cells[self.hyphenation]
        if (self.delimiter == " " and len(cells) > 2 and self.word is None) or not _letters(marked):
            return True
        if " " not in marked and not set(self.marks).isdisjoint(marked):
            return False  # a word, even if it is a faulty one
        if self.word is None:  # beside a word stands a number
            return not any(re.fullmatch(r"[-+0-9.,e% ]*[0-9]%?", cell) for cell in cells)
        return _letters(marked) != _letters(cells[self.word])


def _align(word: str, marked: str) -> tuple[str, tuple[int, ...]]:
    """Whatever the hyphenation has and the word lacks is a break: `e-mail`, `e-mai-len`."""
    at, breaks = 0, set()
    for character in marked:
        if word[at : at + 1] == character:
            at += 1
        elif _is_mark(character):
            breaks.add(at)
        elif word[at : at + 2] == "-" + character and at in breaks:
            breaks.remove(at)  # the word's own hyphen, written as a break
            at += 2
        else:
            raise UnusableError("the hyphenation spells another word")
    if at < len(word):
        raise UnusableError("the hyphenation spells another word")
    return word, tuple(sorted(breaks))


def find_columns(lines: list[str], chosen: int | None = None) -> Columns | None:
    """The reading that explains most of some folded lines, if it explains a fair share.

    `chosen` is the column with the hyphenation, where the user has named it.
    """
    tables = {d: [_cells_or_none(line, d) for line in lines] for d in _DELIMITERS}
    for find in (_word_and_hyphenation, _hyphenation_and_others):
        for delimiter, rows in tables.items():
            full = [row[:_MOST_COLUMNS] for row in rows if sum(map(bool, row)) > 1]
            if 2 * len(full) >= len(rows) > 0 and (columns := find(delimiter, full, chosen)):
                columns.rival = _rival(columns, full)
                return columns
    return None


def _marks_in(cells: Iterable[str]) -> str:
    return "".join({*MARK_NAMES, *filter(_is_mark, "".join(cells))})


def _rival(columns: Columns, rows: list[list[str]]) -> int | None:
    marked = Counter(
        column
        for row in rows
        for column, cell in enumerate(row)
        if column != columns.word and " " not in cell and _letters(cell) not in ("", cell)
    )
    most = marked.pop(columns.hyphenation, 0)
    return next((column for column, count in marked.most_common(1) if 2 * count >= most), None)


def _cells_or_none(line: str, delimiter: str) -> list[str]:
    try:
        return _cells(line, delimiter)
    except UnusableError:
        return []


def _word_and_hyphenation(
    delimiter: str, rows: list[list[str]], chosen: int | None
) -> Columns | None:
    agreeing: Counter[tuple[int, int]] = Counter()
    for row in rows:
        letters = list(map(_letters, row))
        pairs = combinations(range(len(row)), 2)
        agreeing.update((a, b) for a, b in pairs if letters[a] and letters[a] == letters[b])
    for pair, count in agreeing.most_common():
        if 2 * count < len(rows) - min(len(rows) // 2, _MOST_HEADER_ROWS):
            break
        both = [
            row
            for row in rows
            if len(row) > pair[1] and _letters(row[pair[0]]) == _letters(row[pair[1]])
        ]
        marks = {c: sum(len(row[c]) - len(_letters(row[c])) for row in both) for c in pair}
        word, hyphenation = sorted(pair, key=marks.__getitem__)
        # With nearly as many marks, it is not the word but a second hyphenation.
        if chosen in (None, hyphenation) and 4 * marks[word] <= 3 * marks[hyphenation]:
            return Columns(
                delimiter, hyphenation, word, _marks_in(row[hyphenation] for row in both)
            )
    return None


def _hyphenation_and_others(
    delimiter: str, rows: list[list[str]], chosen: int | None
) -> Columns | None:
    if delimiter == "|" and chosen is None:  # as likely a break mark
        return None
    if delimiter == " " and chosen is None:  # as likely phrases, unless the rest is numbers
        rows = [row for row in rows if len(row) == 2 and any(map(str.isdigit, row))]
    marked = Counter(
        (column, mark)
        for row in rows
        for column, cell in enumerate(row)
        for mark in dict.fromkeys(filter(_is_mark, cell[1:-1]))
        if mark != "." and _letters(cell) and chosen in (None, column)
    )
    for (column, mark), count in marked.most_common(1):
        # Beside another mark, a hyphen is a letter. Numbered signs are neighbours in Unicode.
        others = (
            m for (at, m), n in marked.items() if at == column and m != "-" and 20 * n > count
        )
        ranks = (chr(ord(mark) + step) for step in range(-9, 10) if category(mark) == "No")
        marks = "".join([mark, *others, *filter(_is_mark, ranks)]) + "*" * (mark == "-")
        return Columns(delimiter, column, None, marks)
    return None
