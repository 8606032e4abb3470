"""Given patterns, as one row of weights: a cell for each gap of each pattern."""

from __future__ import annotations

from itertools import chain

import numpy as np
from numpy.typing import NDArray

from liang.formats.wtrie import Table
from liang.model.notation import EDGE
from patgen.learning.fitting.candidates import Gaps
from patgen.learning.fitting.text import Text
from patgen.wordlist import words as wordlist
from patgen.wordlist.substrings import Ids

_BLOCK = 1 << 16  # gaps


class Cells:
    """And where they lie in a text, which has the same numbers for its gaps as in training."""

    def __init__(self, table: Table, text: Text) -> None:
        self.names = list(table)
        self.weights = np.array(list(chain.from_iterable(table.values())), np.float32)
        sizes = np.array([len(name) + 1 for name in self.names], np.int32)
        self._firsts = np.cumsum(sizes, dtype=np.int32) - sizes
        self.pattern_of = np.repeat(np.arange(len(sizes)), sizes)
        self._length = len(text)
        self._starting_at = self._find(text)

    def _find(self, text: Text) -> dict[int, Ids]:
        """By length: the first cell of the pattern at each place, or less than any cell."""
        beginnings = {name[:end] for name in self.names for end in range(1, len(name) + 1)}
        nodes = {name: number for number, name in enumerate(["", *sorted(beginnings)])}
        labels = {letter: n for n, letter in enumerate(sorted(set("".join(self.names))), 1)}
        children = np.zeros((len(nodes), len(labels) + 1), np.int32)
        for name in beginnings:
            children[nodes[name[:-1]], labels[name[-1]]] = nodes[name]
        first_cells = np.full(len(nodes), -1000, np.int32)
        first_cells[[nodes[name] for name in self.names]] = self._firsts
        by_code = np.zeros(0x110000, np.int32)
        by_code[[ord(c.replace(EDGE, wordlist.EDGE)) for c in labels]] = list(labels.values())
        symbols = np.append(by_code[text.codes], 0)

        found: dict[int, Ids] = {}
        places, at = np.arange(len(text)), np.zeros(len(text), np.int32)
        while len(places):
            length = len(found) + 1
            at = children[at, symbols[places + length - 1]]
            places, at = places[at > 0], at[at > 0]
            found[length] = np.full(len(text), -1000, np.int32)
            found[length][places] = first_cells[at]
        return found

    def shorten(self, length: int) -> None:
        """Keep only the start of the text."""
        self._length = length
        self._starting_at = {n: firsts[:length] for n, firsts in self._starting_at.items()}

    def occurrences(self) -> Gaps:
        """By pattern."""
        found = np.concatenate([firsts[firsts >= 0] for firsts in self._starting_at.values()])
        return np.bincount(self.pattern_of[found], minlength=len(self.names))

    def sums(self, weights: NDArray[np.floating]) -> NDArray[np.float32]:
        """For every gap of the text."""
        sums = np.zeros(self._length + len(self._starting_at), np.float32)
        for length, firsts in self._starting_at.items():
            places = np.flatnonzero(firsts >= 0)
            cells = firsts[places]
            for dot in range(length + 1) if len(places) else ():
                sums[places + dot] += weights[cells + dot]
        return sums[: self._length]

    def at(self, gaps: Gaps, is_wanted: NDArray[np.bool_]) -> tuple[NDArray[np.int64], Ids]:
        """Where each gap's wanted cells start, and those cells."""
        sizes, found = [np.zeros(1, np.int64)], [np.zeros(0, np.int32)]
        for first in range(0, len(gaps), _BLOCK):
            block = gaps[first : first + _BLOCK]
            columns = [
                np.where(block >= dot, firsts.take(block - dot, mode="clip") + dot, -1)
                for length, firsts in self._starting_at.items()
                for dot in range(length + 1)
            ]
            cells = np.stack([column for column in columns if column.max() >= 0] or columns, axis=1)
            is_cell = (cells >= 0) & is_wanted[cells.clip(0)]
            sizes.append(is_cell.sum(axis=1))
            found.append(cells[is_cell])
        return np.cumsum(np.concatenate(sizes)), np.concatenate(found)

    def table(self, weights: NDArray[np.floating]) -> Table:
        numbers = weights.astype(int).tolist()
        spans = zip(self.names, self._firsts.tolist(), strict=True)
        rows = ((name, numbers[first : first + len(name) + 1]) for name, first in spans)
        return {name: row for name, row in rows if any(row)}
