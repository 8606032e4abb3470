"""Words end to end, as the arrays that all stages work on. A gap has the next letter's number."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from patgen.learning.fitting.candidates import Gaps
from patgen.wordlist.words import EDGE

Keys = NDArray[np.uint64]
Flags = NDArray[np.bool_]
_BASE = 0x9E3779B97F4A7C15
_INVERSE = pow(_BASE, -1, 2**64)


class Text:
    def __init__(self, words: Sequence[str]) -> None:
        self.words = words
        self.string = EDGE.join(["", *words, ""])
        self.codes = np.frombuffer(self.string.encode("utf-32-le", "surrogatepass"), np.uint32)
        edges = np.flatnonzero(self.codes == ord(EDGE))
        self.starts, self.ends = edges[:-1] + 1, edges[1:]  # by word
        self.lengths = self.ends - self.starts

    def __len__(self) -> int:
        return len(self.codes)

    @cached_property
    def word_at(self) -> NDArray[np.int32]:
        """By gap."""
        numbers = np.arange(len(self.words), dtype=np.int32)
        return np.append(np.int32(0), np.repeat(numbers, self.lengths + 1))

    def within(self, left: int, right: int) -> Flags:
        """By gap: whether the minima allow it."""
        fits = self.lengths >= left + right
        steps = np.zeros(len(self) + 1, np.int8)
        steps[self.starts[fits] + left] = 1
        steps[self.ends[fits] - right + 1] = -1
        return np.cumsum(steps[:-1], dtype=np.int8).astype(bool)

    def keys(self, starts: Gaps, ends: Gaps) -> Keys:
        """A hash of each substring, which is the same in any text."""
        sums, unshift = self._rolling
        keys: Keys = (sums[ends] - sums[starts]) * unshift[starts]
        return keys

    @cached_property
    def _rolling(self) -> tuple[Keys, Keys]:
        shift, unshift = (np.full(len(self) + 1, b, np.uint64).cumprod() for b in (_BASE, _INVERSE))
        return np.append(np.uint64(0), np.cumsum(self.codes * shift[:-1])), unshift


def mixed(keys: Keys, more: NDArray[np.generic]) -> Keys:
    """A hash of two things."""
    return (keys ^ keys >> np.uint64(29)) * np.uint64(_BASE) + more.astype(np.uint64)


class Index:
    """Numbers distinct keys from 0. Any other key gets the number after the last."""

    def __init__(self, keys: Keys) -> None:
        self._keys, self.numbers = np.unique(keys, return_inverse=True)
        self.size = len(self._keys) + 1

    def find(self, keys: Keys) -> Gaps:
        order = np.argsort(keys)  # sorted keys are found several times as fast
        found = np.empty(len(keys), np.intp)
        found[order] = np.searchsorted(self._keys, keys[order])
        if len(self._keys):
            found[self._keys.take(found, mode="clip") != keys] = len(self._keys)
        return found
