"""At each gap the weights are summed, and it breaks if that makes it likely enough."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, lru_cache

from liang.finders.base import Finder, Found, matches_in
from liang.matcher import engine
from liang.model.breaks import Cut
from liang.model.notation import EDGE
from liang.model.patterns import PatternData


class WeightFinder(Finder):
    def __init__(
        self,
        trie: engine.Trie,
        head: PatternData,  # for its settings
        threshold: float | None,
        read_patterns: Callable[[], PatternData],  # only `matches` needs them
        joint_trie: engine.Trie | None,  # unless `trie` has those weights too
    ) -> None:
        weights = head.weights
        assert weights
        self.trie, self.weights, self._read_patterns = trie, weights, read_patterns
        self._confidence = lru_cache(maxsize=1024)(weights.confidence)
        threshold = 0.5 if threshold is None else threshold
        self.alphabet = self.trie.alphabet - {EDGE}
        cutoff = weights.least_sum(threshold)
        self.cutoff = max(-(2**31), min(cutoff, 2**31 - 1))  # the least sum that makes a break
        self.joint_trie = joint_trie
        self.joint_cutoff = -head.joints.weights.bias if head.joints else 0
        self.tells_joints = head.joints is not None

    def sums(self, text: str, left: int, right: int) -> Sequence[int]:
        """By gap of words that lie between edge marks."""
        return self.trie.values(text)

    def joint_sums(self, text: str) -> Sequence[int]:
        return self.joint_trie.values(text) if self.joint_trie else self.trie.joint_values(text)

    def cuts(self, word: str, left: int, right: int) -> list[Cut]:
        sums = self.sums(EDGE + word + EDGE, left, right)[1:]
        gaps = range(left, len(word) - right + 1)
        confidence = self._confidence
        return [Cut(gap, 0, confidence(sums[gap])) for gap in gaps if sums[gap] >= self.cutoff]

    def joints(self, word: str, left: int, right: int) -> list[int]:
        sums = self.joint_sums(EDGE + word + EDGE)[1:]
        return [gap for gap in range(1, len(word)) if sums[gap] >= self.joint_cutoff]

    def matches(self, word: str) -> Iterator[Found]:
        return matches_in(self._table, word, has_levels=False)

    @cached_property
    def _table(self) -> dict[str, list[int]]:
        data = self._read_patterns()
        assert data.weights
        return data.weights.table(data.patterns)
