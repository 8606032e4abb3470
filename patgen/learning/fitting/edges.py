"""What the edges of words say about breaks inside words.

A substring that begins many words is likely to begin a part of a compound too, and one that ends
many words to end a part. The solver learns how far to trust such hints, from nothing up, and the
result is added to the candidates' outer weights. So they cost nothing when the patterns are used.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from patgen.learning.fitting.candidates import FEATURES, LONGEST, Candidates, Floats, Gaps
from patgen.wordlist.substrings import Ids

_LENGTHS = range(3, LONGEST + 1)
_SCALE = 0.3  # beside that of a pattern's own weight
_COLUMNS = [[FEATURES.index((n, side * n)) for n in _LENGTHS] for side in (0, 1)]


@dataclass(frozen=True)
class Hints:
    """A kind of hint is a side, a length, and one of three signs: that the candidate is at that
    edge of a word, how often, and that it is a word."""

    counts: NDArray[np.uint16]  # by side and candidate
    is_word: NDArray[np.bool_]  # by candidate
    lengths: NDArray[np.int8]
    blend: Floats  # from all the kinds to those that the solver sees

    def at(self, features: Ids) -> Floats:
        """For each gap, the hints that the solver sees."""
        signs = [self._signs(side, features[:, _COLUMNS[side]]) for side in (0, 1)]
        return np.stack(signs, axis=1).reshape(len(features), -1) @ self.blend

    def add_to(self, weights: Floats, candidates: Gaps, trust: Floats) -> None:
        by_kind = (self.blend @ trust).reshape(2, len(_LENGTHS), 3)
        for side in (0, 1):
            hinted = candidates[self.counts[side, candidates] > 0]
            lengths = self.lengths[hinted]
            worth = self._signs(side, hinted) * by_kind[side, lengths - _LENGTHS.start]
            weights[hinted, side * lengths] += worth.sum(axis=1)

    def blended(self, trust: Floats) -> Hints:
        """All kinds as one, in the proportions that a fit has found. One is faster to fit."""
        direction = trust[:, None] / max(float(np.linalg.norm(trust)), 1e-9)
        return replace(self, blend=self.blend @ direction)

    def _signs(self, side: int, candidates: Ids | Gaps) -> Floats:
        counts = self.counts[side][candidates].astype(np.float32)
        return np.stack([counts > 0, np.log1p(counts) / 2, self.is_word[candidates]], axis=-1)


def edge_hints(candidates: Candidates, starts: Gaps) -> Hints:
    """`starts` has the place of each word, and where another would lie."""
    begins, ends = starts[:-1], starts[1:] - 1
    counts, is_word = np.zeros((2, candidates.count), np.uint16), np.zeros(candidates.count, bool)
    for length in _LENGTHS:
        numbers, fits = candidates.starting_at[length], ends - begins >= length
        is_word[numbers[begins[ends - begins == length]]] = True
        for side, places in enumerate((begins[fits], ends[fits] - length)):
            found, times = np.unique(numbers[places], return_counts=True)
            counts[side, found] = times.clip(max=2**16 - 1)
    counts[:, 0] = is_word[0] = False
    every_kind = np.eye(2 * len(_LENGTHS) * 3, dtype=np.float32) * _SCALE
    return Hints(counts, is_word, candidates.lengths, every_kind)
