"""The source's breaks, changed only where a word's parts meet. Weights are added to that."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from math import floor
from operator import sub

from liang.finders.base import Found
from liang.finders.weighted import WeightFinder
from liang.matcher import build_trie, engine
from liang.model.notation import EDGE
from liang.model.parts import JOINT, STEPS, SURE
from liang.model.patterns import PatternData


class PartFinder(WeightFinder):
    def __init__(
        self,
        trie: engine.Trie,
        head: PatternData,
        threshold: float | None,
        read_patterns: Callable[[], PatternData],
        joint_trie: engine.Trie | None,
        watched: tuple[str, ...],  # with the weighted patterns, so that C knows where those count
    ) -> None:
        super().__init__(trie, head, threshold, read_patterns, joint_trie)
        parts = head.parts
        assert parts
        self.part_trie = engine.PartTrie(
            parts.symbols, parts.nodes, parts.doubts, parts.consonants, parts.sieve, parts.least
        )
        self.source_trie = build_trie(parts.source, watched) if parts.source else None
        self.alphabet |= self.source_trie.alphabet - {EDGE} if self.source_trie else set()
        self._even, step = self.weights.least_sum(0.5), self.weights.scale / STEPS
        self.worth = {odds: self._even + floor(odds * step) for odds in range(-SURE, SURE + 1)}

    def sums(self, text: str, left: int, right: int) -> Sequence[int]:
        sums = list(super().sums(text, left, right))
        for start, odds, _ in self._weighed(text, left, right):
            for gap, own in enumerate(odds, start):
                if self.source_trie:
                    sums[gap] += self.worth[own]
                elif (own > 0) != (sums[gap] >= self._even):
                    sums[gap] = self.worth[own]
        return sums

    def joint_sums(self, text: str) -> Sequence[int]:
        sums = list(super().joint_sums(text))
        for start, _, seams in self._weighed(text, 1, 1):
            for gap, mark in seams.items():
                sums[start + gap] += 2 * self.joint_cutoff * (mark == JOINT)
        return sums

    def seams(self, word: str) -> dict[int, str]:
        return next(self._weighed(EDGE + word + EDGE, 1, 1))[2]

    def matches(self, word: str) -> Iterator[Found]:
        """The source and the parts each count as one pattern, of the whole word."""
        text, inner = EDGE + word + EDGE, slice(2, len(word) + 1)
        weights = self.trie.values(text)[inner]
        given = list(map(sub, self.sums(text, self.left, self.right)[inner], weights))
        if self.source_trie:
            levels = self.source_trie.values(text)[inner]
            source = [self.worth[SURE if level % 2 else -SURE] for level in levels]
            yield 1, "the source", word, [0, *source, 0]
            given = list(map(sub, given, source))
        yield 1, "the parts", word, [0, *given, 0]
        yield from super().matches(word)

    def _weighed(
        self, text: str, left: int, right: int
    ) -> Iterator[tuple[int, list[int], dict[int, str]]]:
        """For each word: where it starts, its odds and its seams."""
        if self.source_trie:
            levels = bytes(self.source_trie.values(text))
        else:
            levels = bytes(total >= self._even for total in self.trie.values(text))
        start = 0
        for word in text.split(EDGE):
            if word:
                own = levels[start : start + len(word)]
                yield start, *self.part_trie.weigh(word, own, left, right)
            start += len(word) + 1
