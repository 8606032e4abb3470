"""All that speaks for or against a break at a gap, as a row of numbers for the judge.

- The linear model's score, here and at the gaps nearby.
- How well the word splits into two known parts, here and nearby.
- How the related words break at this place: the longest known word that this one starts with,
  ends with, or holds.
- How often the list breaks in like surroundings: after this first part, before this last part, or
  in a stem with this ending. A listed word is judged by the other folds of the list alone.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from patgen.learning.fitting.candidates import Floats, Gaps
from patgen.learning.fitting.text import Flags, Index, Keys, Text, mixed
from patgen.learning.teacher.lexicon import NONE, Lexicon, Parts
from patgen.learning.teacher.linear import FOLDS

LISTED = 2.0  # what is believed of a listed word's gap; a score counts for at most 1.5
_NEAR = (-2, -1, 1, 2)
_DOUBTFUL = 1.3  # of a score
FAIR_SPLIT = 3.0  # such as two parts that each have two other uses


@dataclass(frozen=True)
class Reading:
    """A text, with what the lexicon says of it."""

    text: Text
    parts: Parts
    as_head: Floats  # by gap: the logarithm of the uses of all before it
    as_tail: Floats
    split: Floats  # by gap: how good a joint it would be
    best_split: Floats  # by word


def read(lexicon: Lexicon, text: Text) -> Reading:
    is_known = text is lexicon.known
    parts = lexicon.parts if is_known else lexicon.parts_of(text)
    gaps = np.flatnonzero(parts.is_head | parts.is_tail)
    as_head, as_tail, split = np.zeros((3, len(text)), np.float32)
    as_head[gaps], as_tail[gaps] = np.log1p(lexicon.uses(text, parts, gaps, is_known))
    is_plausible = (parts.is_head | (as_head > 1)) & parts.is_tail
    split[is_plausible] = (1 + as_head + as_tail)[is_plausible]
    return Reading(text, parts, as_head, as_tail, split, np.maximum.reduceat(split, text.starts))


class Evidence:
    def __init__(
        self,
        lexicon: Lexicon,
        known: Reading,
        listed: Gaps,
        beliefs: Floats,
        folds: NDArray[np.int8],
        is_nucleus: Flags,
    ) -> None:
        """`listed` are the gaps that the list teaches, and `folds` theirs. `beliefs` has what is
        believed of each gap of the known words, and `is_nucleus` goes by code point."""
        self._lexicon, self._is_nucleus = lexicon, is_nucleus
        self._tallies = [
            _Tally(keys, beliefs[listed] > 0, folds)
            for keys in self._surroundings(known, listed, beliefs)
        ]

    def doubtful(self, reading: Reading, gaps: Gaps, scores: Floats, beliefs: Floats) -> Gaps:
        """Those of the gaps at which the linear model is unsure, or the lexicon contradicts it."""
        own, split = scores[gaps], reading.split
        is_doubtful = (abs(own) < _DOUBTFUL) | ((split[gaps] > FAIR_SPLIT) & (own < 0))
        for step in (-1, 1):
            is_doubtful |= (split[gaps + step] > split[gaps].clip(FAIR_SPLIT)) & (own > 0)
        for word, start in self._relatives(reading, gaps):
            is_doubtful |= self._belief(word, gaps - start, beliefs) * own < -_DOUBTFUL
        doubtful: Gaps = gaps[is_doubtful]
        return doubtful

    def rows(
        self, reading: Reading, gaps: Gaps, scores: Floats, beliefs: Floats, fold: int | None
    ) -> Floats:
        columns = list(self._columns(reading, gaps, scores, beliefs))
        surroundings = self._surroundings(reading, gaps, beliefs)
        for tally, keys in zip(self._tallies, surroundings, strict=True):
            columns += tally.columns(keys, fold)
        return np.array(columns, np.float32).T

    def _columns(
        self, reading: Reading, gaps: Gaps, scores: Floats, beliefs: Floats
    ) -> Iterator[NDArray[np.generic]]:
        text, parts, lengths = reading.text, reading.parts, self._lexicon.lengths
        holders = text.word_at[gaps]
        starts, ends = text.starts[holders], text.ends[holders]
        yield from (scores[gaps], np.log(gaps - starts), np.log(ends - gaps))
        yield from (reading.as_head[gaps], reading.as_tail[gaps], reading.split[gaps])
        yield from (parts.is_head[gaps], parts.is_tail[gaps])
        yield reading.best_split[holders] - reading.split[gaps]
        for step in (0, *_NEAR):
            near = (gaps + step).clip(starts, ends)
            if step:
                yield from (scores[near].clip(-2, 2), reading.split[near] - reading.split[gaps])
                yield self._is_nucleus.take(text.codes[near - (step > 0)], mode="clip")
            if abs(step) < 2:
                yield np.log1p(lengths[parts.ending[near]])
                yield np.log1p(lengths[parts.beginning[near]])
        for word, start in self._relatives(reading, gaps):
            before, after = gaps - start, start + lengths[word] - gaps
            belief = self._belief(word, before, beliefs)
            margin = np.log1p(np.minimum(before, after).clip(0)) * (word != NONE)
            yield from (belief, belief * margin, margin, lengths[word] / (ends - starts))

    def _relatives(self, reading: Reading, gaps: Gaps) -> list[tuple[Gaps, Gaps]]:
        """For each gap: a known word, and where that starts in the text."""
        text, parts = reading.text, reading.parts
        holders = text.word_at[gaps]
        first, last = parts.first[holders], parts.last[holders]
        return [
            (first.astype(np.intp), text.starts[holders]),
            (last.astype(np.intp), text.ends[holders] - self._lexicon.lengths[last]),
            (parts.around[gaps].astype(np.intp), parts.around_from[gaps].astype(np.intp)),
        ]

    def _belief(self, word: Gaps, position: Gaps, beliefs: Floats) -> Floats:
        is_inside = (position > 0) & (position < self._lexicon.lengths[word])
        places = self._lexicon.known.starts[word] + position
        return beliefs.take(places, mode="clip") * is_inside

    def _surroundings(self, reading: Reading, gaps: Gaps, beliefs: Floats) -> Iterator[Keys]:
        text, parts = reading.text, reading.parts
        starts, ends = text.starts[text.word_at[gaps]], text.ends[text.word_at[gaps]]
        for more in (0, 1, 3):
            yield mixed(text.keys(starts, np.minimum(gaps + more, ends + 1)), gaps - starts)
            yield mixed(text.keys(np.maximum(gaps - more, starts - 1), ends), ends - gaps)
        yield parts.ending[gaps].astype(np.uint64)
        yield parts.beginning[gaps].astype(np.uint64)
        stem = parts.first[text.word_at[gaps]].astype(np.intp)
        stem_end = starts + self._lexicon.lengths[stem]
        in_stem = np.sign(self._belief(stem, gaps - starts, beliefs)).astype(np.int64)
        for letters in (0, 2):
            ending = text.keys(np.maximum(stem_end - letters, starts), ends)
            yield mixed(ending, (gaps - stem_end).clip(-6, 6) * 4 + in_stem)


class _Tally:
    """How often the list's gaps with each key break, by fold."""

    def __init__(self, keys: Keys, is_break: Flags, folds: NDArray[np.int8]) -> None:
        self._index = Index(keys)
        self._counts = np.zeros((self._index.size, FOLDS, 2), np.uint16)
        cells = np.ravel_multi_index((self._index.numbers, folds, is_break), self._counts.shape)
        found, counts = np.unique(cells, return_counts=True)
        self._counts.ravel()[found] = counts.clip(max=2**16 - 1)
        del self._index.numbers

    def columns(self, keys: Keys, fold: int | None) -> list[Floats]:
        by_fold = self._counts[self._index.find(keys)].astype(np.float32)
        counts = by_fold.sum(axis=1) - (0 if fold is None else by_fold[:, fold])
        return [np.log((counts[:, 1] + 0.3) / (counts[:, 0] + 0.3)), np.log1p(counts.sum(axis=1))]
