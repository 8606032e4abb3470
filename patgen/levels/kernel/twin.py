"""The trainer's inner loops in NumPy. The C extension `_passes` has the same interface.

All words lie end to end in one text, with a line feed for each edge. Gap `g` lies before
character `g`, so the candidate of a pass (length 3, dot 1) for gap 5 starts at 5 - 1:

    text   ⏎ w o o r d e n ⏎
    gap   0 1 2 3 4 5 6 7 8
                   r|d e
"""

from __future__ import annotations

from itertools import islice

import numpy as np

from patgen.wordlist.substrings import substring_ids


class Index:
    """The substrings of `text` of up to `depth` characters. Many trainings can share one."""

    def __init__(self, text: str, depth: int) -> None:
        self.depth = depth
        self.ids = list(islice(substring_ids(text), depth))


class Round:
    """The passes of one level. The three buffers have a byte for each gap.

    `breaks` is 1 where the list has a break, and a gap with weight 0 does not count. `levels` has
    the level of each gap so far, and is changed wherever a pattern changes what it means.
    """

    def __init__(
        self, index: Index, breaks: bytes, weights: bytes, levels: bytearray, level: int
    ) -> None:
        self._index, self._level = index, level
        self._levels = np.frombuffer(levels, np.uint8)
        self._weights = np.frombuffer(weights, np.uint8)
        self._is_break = np.frombuffer(breaks, np.uint8) % 2 == 1
        is_open = (self._levels % 2 != level % 2) & (self._weights > 0)
        is_wanted = self._is_break == bool(level % 2)
        self._fixable = np.flatnonzero(is_open & is_wanted)
        self._spoilable = np.flatnonzero(is_open & ~is_wanted)

    def judge(
        self, length: int, dot: int, good_weight: int, bad_weight: int, threshold: int, /
    ) -> tuple[list[int], list[int]]:
        """One start for each candidate that is good enough, and for each that is undecided:
        not good enough, although it would be if it spoiled nothing."""
        ids, count = self._index.ids[length - 1]
        totals = []
        for gaps in (self._fixable, self._spoilable):
            gaps = gaps[np.searchsorted(gaps, dot) :]
            total = np.bincount(ids[gaps - dot], self._weights[gaps], count).astype(np.int64)
            total[0] = 0
            totals.append(total)
        good, bad = totals[0] * good_weight, totals[1] * bad_weight
        starts = self._fixable[self._fixable >= dot] - dot
        start_of = np.zeros(count, np.int64)
        start_of[ids[starts]] = starts
        is_chosen = good - bad >= threshold
        return start_of[is_chosen].tolist(), start_of[(good >= threshold) & ~is_chosen].tolist()

    def apply(self, starts: list[int], length: int, dot: int, /) -> None:
        """Give this level to the candidates at `starts`, wherever they occur."""
        ids, count = self._index.ids[length - 1]
        is_chosen = np.zeros(count, bool)
        is_chosen[ids[starts]] = True
        remaining = []
        for gaps in (self._fixable, self._spoilable):
            hit = is_chosen[ids[np.maximum(gaps - dot, 0)]] & (gaps >= dot)
            hit[hit] = self._levels[gaps[hit]] < self._level
            self._levels[gaps[hit]] = self._level
            remaining.append(gaps[~hit])
        self._fixable, self._spoilable = remaining

    def counts(self) -> tuple[int, int, int]:
        """Good, bad and missed, by weight."""
        is_found, is_break = self._levels % 2 == 1, self._is_break
        good, bad, missed = (
            int((self._weights * kind).sum(dtype=np.int64))
            for kind in (is_found & is_break, is_found & ~is_break, is_break & ~is_found)
        )
        return good, bad, missed
