"""Several sources that have each given their opinion on the words of a vocabulary."""

from __future__ import annotations

from collections.abc import Container, Iterator, Mapping, Sequence
from functools import cached_property

from liang.cutter import Cutter
from patgen.judging.changes import open_gaps
from patgen.upkeep.opinions import Habits, opinions_of
from patgen.upkeep.ordering import Stake, by_worth
from patgen.upkeep.risks import risks_in


class Panel:
    def __init__(
        self, cutters: Sequence[Cutter], counts: Mapping[str, float], settled: Container[str]
    ) -> None:
        """`counts` has every word, and those that are not `settled` are asked about."""
        self.cutters, self.counts = cutters, counts
        self.is_weighted = any(cutter.words.source.is_weighted for cutter in cutters)
        asking = [opinions_of(cutter) for cutter in cutters]
        words = (word for word in counts if word[1:] and word not in settled)
        self.opinions = {word: [ask(word) for ask in asking] for word in words}

    def chances(self, word: str) -> Sequence[float]:
        """Of a break, by gap: the mean of the weighted sources, or else the first one's habits."""
        opinions = self.opinions[word]
        given = [opinion.chances for opinion in opinions if opinion.chances]
        if len(given) > 1:
            return [sum(chances) / len(given) for chances in zip(*given, strict=True)]
        return given[0] if given else self._habits.chances(word, opinions[0])

    def weakest(self, word: str) -> int:
        """The gap that is likeliest to be wrong."""
        return self._stakes[word].weakest

    def by_worth(self) -> Iterator[str]:
        return by_worth(self._stakes)

    @cached_property
    def _stakes(self) -> dict[str, Stake]:
        stakes = {}
        for word, opinions in self.opinions.items():
            gaps = open_gaps(self.cutters[0], word)
            risks = risks_in(word, gaps, opinions, self.chances(word), self.counts)
            weakest = max(risks, key=risks.__getitem__, default=1)
            stakes[word] = Stake(self.counts[word], sum(risks.values()), weakest)
        return stakes

    @cached_property
    def _habits(self) -> Habits:
        return Habits(self.cutters[0], ((word, each[0]) for word, each in self.opinions.items()))
