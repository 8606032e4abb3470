"""Good, bad and missed breaks, and patgen's percentages."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Counts:
    """Each break counts for its weight. A percentage is of the list's breaks: good + missed."""

    good: int
    bad: int
    missed: int

    def _percent(self, count: int) -> float:
        return 100 * count / (self.good + self.missed) if self.good + self.missed else 0.0

    @property
    def good_percent(self) -> float:
        return self._percent(self.good)

    @property
    def bad_percent(self) -> float:
        return self._percent(self.bad)

    @property
    def missed_percent(self) -> float:
        return self._percent(self.missed)


COUNT_HEADINGS = ("good", "bad", "missed", "good %", "bad %", "missed %")


def count_cells(counts: Counts) -> list[str]:
    percents = (counts.good_percent, counts.bad_percent, counts.missed_percent)
    return [*map(str, (counts.good, counts.bad, counts.missed)), *(f"{p:.2f}" for p in percents)]
