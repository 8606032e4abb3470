"""The substrings of a word list that could become patterns, and where they match.

Candidates are numbered from 1, the shorter first; 0 means none. A model is a table with a row for
each candidate and a column for each of its gaps (its dots). A gap of the list has the number of
the character after it, so a candidate that starts at `gap - dot` has its `dot` at that gap:

    text    ⏎ a f b r e k e n ⏎
    gap    0 1 2 3 4 5 6 7 8 9       at gap 3, "fbr" starts at 2 and has its dot 1 there
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from liang.model.notation import EDGE
from patgen.wordlist import words as wordlist
from patgen.wordlist.substrings import Ids, substring_ids

LONGEST = 8
DOTS = LONGEST + 1
_LONGEST_SEEN_ONCE = 5  # a longer substring that occurs once says little about other words
_MADE_UP_AS_ONE = 2  # occurrences
_BLOCK = 4096  # gaps whose features fit in the processor's cache
FEATURES = [(length, dot) for length in range(1, DOTS) for dot in range(length + 1)]
DOT_OF_FEATURE = np.array([dot for _, dot in FEATURES], np.int32)

Gaps = NDArray[np.intp]
Floats = NDArray[np.float32]


class Candidates:
    def __init__(self, text: str, real: int | None = None) -> None:
        """If only the text up to `real` has real words, the rest makes few candidates."""
        self._text = text
        self.starting_at: dict[int, Ids] = {}  # by length: the candidate at each place in the text
        self._numbers: dict[int, slice] = {}  # by length
        self._longest_at = np.zeros(len(text), np.int32)
        self.count = 1
        for length, (ids, count) in zip(range(1, DOTS), substring_ids(text), strict=False):
            seen = np.bincount(ids[:real], minlength=count)
            if real is not None:
                seen += np.bincount(ids[real:], minlength=count) // _MADE_UP_AS_ONE
            is_kept = seen > (length > _LONGEST_SEEN_ONCE)
            is_kept[0] = False
            numbers = (np.cumsum(is_kept, dtype=np.int32) + (self.count - 1)) * is_kept
            self.starting_at[length] = numbers[ids]
            self._numbers[length] = slice(self.count, self.count + int(is_kept.sum()))
            self.count = self._numbers[length].stop
            np.maximum(self._longest_at, self.starting_at[length], out=self._longest_at)

        self.lengths = np.zeros(self.count, np.int8)
        self._places = np.zeros(self.count, np.int32)  # where each occurs, once
        for length, numbers in self.starting_at.items():
            self.lengths[self._numbers[length]] = length
            self._places[numbers] = np.arange(len(text))

    def whole_numbers(self, weights: Floats) -> tuple[tuple[str, ...], bytes]:
        """The patterns that keep a weight after rounding, in order; and their weights, packed."""
        rounded = np.rint(weights).astype(np.int32)
        alive = np.flatnonzero(rounded.any(axis=1))
        text = self._text.replace(wordlist.EDGE, EDGE)
        spans = zip(self._places[alive].tolist(), self.lengths[alive].tolist(), strict=True)
        letters = [text[start : start + length] for start, length in spans]
        order = sorted(range(len(letters)), key=letters.__getitem__)
        has_gap = np.arange(DOTS) <= self.lengths[alive[order], None]
        return tuple(letters[at] for at in order), rounded[alive[order]][has_gap].tobytes()

    def features(self, gaps: Gaps) -> Iterator[Ids]:
        """In blocks: for each gap, the candidates that speak of it, in the order of `FEATURES`."""
        for first in range(0, len(gaps), _BLOCK):
            block = gaps[first : first + _BLOCK]
            found = [self._at(self.starting_at[length], block - dot) for length, dot in FEATURES]
            yield np.ascontiguousarray(np.array(found).T)

    def sums(self, weights: Floats) -> Floats:
        """The sum of the weights at each gap."""
        # With the weights of its own beginnings added, the longest match at a place speaks for all.
        merged = weights.copy()
        for length in range(2, DOTS):
            numbers = self._numbers[length]
            merged[numbers] += merged[self.starting_at[length - 1][self._places[numbers]]]
        sums = np.zeros(len(self._text) + DOTS, np.float32)
        for first in range(0, len(self._text), _BLOCK):
            block = merged.take(self._longest_at[first : first + _BLOCK], axis=0)
            for dot in range(DOTS):
                sums[first + dot : first + dot + len(block)] += block[:, dot]
        return sums[: len(self._text)]

    @staticmethod
    def _at(numbers: Ids, places: Gaps) -> Ids:
        found: Ids = numbers.take(places, mode="clip")
        if places[0] < 0:  # gaps are in order, so only the first ones can reach before the text
            found[places < 0] = 0
        return found
