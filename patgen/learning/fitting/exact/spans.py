"""The one pattern that makes a word right, and changes no word that is not its relative.

All words lie end to end, with the value of each gap. The pattern is a stretch of the word that
holds its wrong gaps. Wherever those letters occur, we know how far the match goes on either side:

    word     . m e e t r e e k s .       the wrong gaps are around the t
    others     . m e e t r e e k s e n   matches all of the stem, so it should follow
               . m e e t r a p           matches 4 to the left and 1 to the right: take in more
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from liang.limits import LARGEST_WEIGHT
from patgen.levels.parameters import HIGHEST_LEVEL

Places = NDArray[np.intp]
Values = NDArray[np.int64]
Flags = NDArray[np.bool_]

_SHORTEST_PATTERN = 5  # letters; a shorter one would speak of words that no vocabulary has
_LONGEST_PATTERN = 40  # letters, so that libhyphen can read its line


class Scale(Protocol):
    """How the values of a kind of patterns decide, and combine."""

    def breaks(self, values: Values) -> Flags: ...

    def amount(self, values: Values, is_break: bool) -> int | None:
        """What a pattern must give for all these to go that way, or None if it cannot."""

    def combined(self, values: Values, amount: int) -> Values: ...


class Levels:
    def breaks(self, values: Values) -> Flags:
        return (values % 2).astype(np.bool_)

    def amount(self, values: Values, is_break: bool) -> int | None:
        level = int(values[self.breaks(values) != is_break].max(initial=1 - is_break)) + 1
        return level if level <= HIGHEST_LEVEL else None

    def combined(self, values: Values, amount: int) -> Values:
        return np.maximum(values, amount)


@dataclass(frozen=True)
class Sums:
    cutoff: int
    margin: int  # past the cutoff, so that the break is a sure one

    def breaks(self, values: Values) -> Flags:
        return values >= self.cutoff

    def amount(self, values: Values, is_break: bool) -> int | None:
        worst = int(values.min() if is_break else values.max())
        weight = self.cutoff - worst + (self.margin if is_break else -self.margin)
        return weight if abs(weight) <= LARGEST_WEIGHT // 2 else None

    def combined(self, values: Values, amount: int) -> Values:
        return values + amount


@dataclass(frozen=True)
class Repair:
    """What to mend in one word. Places count from its first edge mark, and gaps from there too."""

    start: int  # of that edge mark, in the text
    length: int  # with both edge marks
    wanted: dict[int, bool]  # by wrong gap
    stem: range  # a word that has these letters in this place is a relative


class Mender:
    def __init__(self, text: str, values: Values, fixed: NDArray[np.int8], scale: Scale) -> None:
        """`fixed` is 1 where the list has a break, -1 where it has none, and otherwise 0."""
        self._text, self.values, self._fixed, self.scale = text, values, fixed, scale
        self._codes = np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.uint32)
        # Places in the order of a hash of their two letters. Sixteen bits sort in linear time.
        hashes = _hashes(self._codes)
        self._places = np.argsort(hashes, kind="stable")
        self._firsts = np.append(0, np.cumsum(np.bincount(hashes, minlength=2**16)))

    def mend(self, repair: Repair, is_cautious: bool) -> tuple[str, list[int]] | None:
        """The pattern's letters and values. A cautious one has all of the stem."""
        first, last = min(repair.wanted) - 1, max(repair.wanted) + 1
        starts, lefts, rights = self._occurrences(repair, first, last)
        is_relative = (lefts <= repair.stem.start) & (rights >= repair.stem.stop)
        amounts = self._amounts(repair, starts[is_relative])
        amounts = amounts or self._amounts(repair, np.array([repair.start]))
        if not amounts:
            return None
        is_harmed = np.zeros(len(starts), bool)
        for gap, amount in amounts.items():
            before, listed = self.values[starts + gap], self._fixed[starts + gap]
            after = self.scale.combined(before, amount)
            changes = self.scale.breaks(before) != self.scale.breaks(after)
            is_against_list = listed == (-1 if repair.wanted[gap] else 1)
            is_harmed |= is_against_list | (changes & ~is_relative & (listed == 0))
        if is_cautious:
            first, last = min(first, repair.stem.start), max(last, repair.stem.stop)
        span = _shortest_span(repair, first, last, lefts[is_harmed], rights[is_harmed])
        if span is None:
            return None
        matched = starts[(lefts <= span.start) & (rights >= span.stop)]
        for gap, amount in amounts.items():
            self.values[matched + gap] = self.scale.combined(self.values[matched + gap], amount)
        letters = self._text[repair.start + span.start : repair.start + span.stop]
        return letters, [amounts.get(gap, 0) for gap in range(span.start, span.stop + 1)]

    def _amounts(self, repair: Repair, starts: Places) -> dict[int, int] | None:
        amounts = {}
        for gap, is_break in repair.wanted.items():
            if (amount := self.scale.amount(self.values[starts + gap], is_break)) is None:
                return None
            amounts[gap] = amount
        return amounts

    def _occurrences(self, repair: Repair, first: int, last: int) -> tuple[Places, Places, Places]:
        """For each place that has the letters from `first` to `last`: where the word would start,
        and from where to where it matches."""
        codes, own = self._codes, self._codes[repair.start : repair.start + repair.length]
        hashed = int(_hashes(own[first : first + 2])[0])
        starts = self._places[self._firsts[hashed] : self._firsts[hashed + 1]] - first
        for at in range(first, last):
            starts = starts[codes.take(starts + at, mode="clip") == own[at]]
        lefts, rights = np.full(len(starts), first), np.full(len(starts), last)
        for ends, places, step in (
            (lefts, range(first - 1, -1, -1), -1),
            (rights, range(last, repair.length), 1),
        ):
            going = np.arange(len(starts))
            for at in places:
                going = going[codes.take(starts[going] + at, mode="clip") == own[at]]
                ends[going] += step
        return starts, lefts, rights


def _hashes(codes: NDArray[np.uint32]) -> NDArray[np.uint16]:
    return (codes[:-1] * 257 + codes[1:]).astype(np.uint16)


def _shortest_span(
    repair: Repair, first: int, last: int, lefts: Places, rights: Places
) -> range | None:
    """Of those that no harmed place matches. One inside the stem reaches all the relatives."""
    spans = []
    for start in range(first + 1):
        end = max(int(rights[lefts <= start].max(initial=0)) + 1, last)
        end = max(end, min(start + _SHORTEST_PATTERN, repair.stem.stop))
        if end <= repair.length and end - start <= _LONGEST_PATTERN:
            spans.append(range(start, end))

    def merit(span: range) -> tuple[bool, bool, bool, int, int]:
        is_short = len(span) < min(_SHORTEST_PATTERN, len(repair.stem))
        off_centre = abs(span.start + span.stop - first - last)
        beyond = span.stop > repair.stem.stop, span.start < repair.stem.start
        return *beyond, is_short, len(span), off_centre

    return min(spans, key=merit, default=None)
