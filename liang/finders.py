"""A finder turns one folded word into its cuts. Case, exceptions and text are not its concern."""

from __future__ import annotations

from liang.breaks import Cut
from liang.errors import LiangError
from liang.limits import LONGEST_PATTERN
from liang.matcher import engine
from liang.notation import EDGE, format_pattern, level_table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from liang.patterns import PatternSet, Weights

    # A pattern that matches: where it starts in ".word.", as written, its letters and its values.
    Found = tuple[int, str, str, Sequence[int]]


class Finder:
    """The contract, and the defaults for a finder that has no patterns."""

    left = 2  # the minima, unless the user sets others
    right = 2
    alphabet: frozenset[str] = frozenset()  # characters that belong in a word, besides letters
    takes_whole_words = False  # otherwise it gets the parts between hyphens and the like
    has_fallback = False
    trie: engine.Trie | None = None  # if set, its values alone decide unwatched words of letters
    cutoff = 0  # the least sum of weights that makes a break

    def cuts(self, word: str, left: int, right: int) -> list[Cut]:
        """In order of position, and within the minima."""
        raise NotImplementedError

    def matches(self, word: str) -> Iterator[Found]:
        """Each pattern that counts."""
        return iter(())

    def fallback(self, word: str, room: int, left: int, right: int) -> Cut | None:
        """When none of `cuts` fits a line: another, with at most `room` letters before it."""
        return None


def build_trie(
    patterns: tuple[str, ...],
    watched: tuple[str, ...],
    weights: bytes | None = None,
    merge: bool = True,
) -> engine.Trie:
    try:
        return engine.Trie(patterns, weights, merge, watched)
    except ValueError as error:
        raise LiangError(str(error)) from None


def _matches_in(table: dict[str, list[int]], word: str, has_levels: bool) -> Iterator[Found]:
    text = EDGE + word + EDGE
    for start in range(len(text)):
        for end in range(start + 1, min(start + LONGEST_PATTERN, len(text)) + 1):
            if values := table.get(letters := text[start:end]):
                yield (
                    start,
                    format_pattern(letters, values) if has_levels else letters,
                    letters,
                    values,
                )


class LevelFinder(Finder):
    """TeX's rule: at each gap the highest level wins, and an odd one breaks."""

    trie: engine.Trie

    def __init__(self, patterns: PatternSet, watched: tuple[str, ...]) -> None:
        self._patterns = patterns.patterns
        self._table: dict[str, list[int]] | None = None  # only `matches` needs it
        self.trie = build_trie(patterns.patterns, watched)
        self.alphabet = self.trie.alphabet - {EDGE}

    def cuts(self, word: str, left: int, right: int) -> list[Cut]:
        levels = self.trie.values(EDGE + word + EDGE)[1:]  # less the gap before the edge mark
        gaps = range(left, len(word) - right + 1)
        return [Cut(gap, levels[gap]) for gap in gaps if levels[gap] % 2]

    def matches(self, word: str) -> Iterator[Found]:
        if self._table is None:
            self._table = level_table(self._patterns)
        return _matches_in(self._table, word, has_levels=True)


class WeightFinder(Finder):
    """At each gap the weights are summed, and it breaks if that makes it likely enough."""

    trie: engine.Trie

    def __init__(
        self, patterns: PatternSet, weights: Weights, threshold: float, watched: tuple[str, ...]
    ) -> None:
        from array import array
        from math import ceil, log

        self._patterns, self._weights = patterns.patterns, weights
        self._table: dict[str, list[int]] | None = None
        self.trie = build_trie(patterns.patterns, watched, array("i", weights.values).tobytes())
        self.alphabet = self.trie.alphabet - {EDGE}
        cutoff = ceil(log(threshold / (1 - threshold)) * weights.scale - weights.bias)
        self.cutoff = max(-(2**31), min(cutoff, 2**31 - 1))

    def cuts(self, word: str, left: int, right: int) -> list[Cut]:
        sums = self.trie.values(EDGE + word + EDGE)[1:]
        gaps = range(left, len(word) - right + 1)
        confidence = self._weights.confidence
        return [Cut(gap, 0, confidence(sums[gap])) for gap in gaps if sums[gap] >= self.cutoff]

    def matches(self, word: str) -> Iterator[Found]:
        if self._table is None:
            self._table = self._weights.table(self._patterns)
        return _matches_in(self._table, word, has_levels=False)


def finder_for(patterns: PatternSet, threshold: float | None, watched: tuple[str, ...]) -> Finder:
    if patterns._weights:
        threshold = 0.5 if threshold is None else threshold
        return WeightFinder(patterns, patterns._weights, threshold, watched)
    if patterns._libhyphen:
        from liang.libhyphen import LibhyphenFinder

        return LibhyphenFinder(patterns, patterns._libhyphen, watched)
    return LevelFinder(patterns, watched)
