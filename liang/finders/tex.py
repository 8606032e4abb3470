"""TeX's rule: at each gap the highest level wins, and an odd one breaks."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from liang.finders.base import Finder, Found, matches_in
from liang.matcher import build_trie
from liang.model.breaks import Cut
from liang.model.notation import EDGE, level_table


class LevelFinder(Finder):
    def __init__(self, patterns: tuple[str, ...], watched: tuple[str, ...]) -> None:
        self._patterns = patterns
        self.trie = build_trie(patterns, watched)
        self.alphabet = self.trie.alphabet - {EDGE}

    def cuts(self, word: str, left: int, right: int) -> list[Cut]:
        levels = self.trie.values(EDGE + word + EDGE)[1:]  # less the gap before the edge mark
        gaps = range(left, len(word) - right + 1)
        return [Cut(gap, levels[gap]) for gap in gaps if levels[gap] % 2]

    def matches(self, word: str) -> Iterator[Found]:
        return matches_in(self._table, word, has_levels=True)

    @cached_property
    def _table(self) -> dict[str, list[int]]:
        return level_table(self._patterns)
