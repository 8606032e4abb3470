"""What a source says of each gap of a word."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache

from liang.cutter import Cutter
from liang.finders.weighted import WeightFinder
from liang.model.notation import EDGE
from patgen.judging.changes import open_gaps

_REACH = 2  # letters on either side that make a gap's context


@dataclass(frozen=True, slots=True)
class Opinion:
    breaks: tuple[int, ...]
    joints: tuple[int, ...]
    chances: tuple[float, ...]  # of a break, by gap. Only weighted patterns have them


def opinions_of(cutter: Cutter) -> Callable[[str], Opinion]:
    """A list cannot change letters: it has be-ëindigen, and no break for oma-tje."""
    finder = cutter.words.finder
    confidence = cache(finder.weights.confidence) if isinstance(finder, WeightFinder) else None

    def chances_in(word: str, breaks: tuple[int, ...]) -> tuple[float, ...]:
        if not (confidence and isinstance(finder, WeightFinder)):
            return ()
        chances = [float(gap in breaks) for gap in range(len(word))]
        if cutter.words.exception_for(word) is None:
            sums = finder.sums(EDGE + word + EDGE, cutter.words.left, cutter.words.right)[1:]
            for gap in open_gaps(cutter, word):
                if (sums[gap] >= finder.cutoff) == (gap in breaks):  # or else a rule has decided
                    chances[gap] = confidence(sums[gap])
        return tuple(chances)

    def opinion(word: str) -> Opinion:
        cuts = [cut for cut in cutter.cuts(word) if cut.start == cut.position and not cut.before]
        breaks = tuple(cut.position for cut in cuts)
        joints = tuple(cut.position for cut in cuts if cut.joint)
        return Opinion(breaks, joints, chances_in(word, breaks))

    return opinion


class Habits:
    """How often a source breaks between the same letters. It stands in for a confidence."""

    def __init__(self, cutter: Cutter, opinions: Iterable[tuple[str, Opinion]]) -> None:
        self._cutter = cutter
        self._seen: Counter[str] = Counter()
        self._broken: Counter[str] = Counter()
        for word, opinion in opinions:
            self._seen.update(_context(word, gap) for gap in open_gaps(cutter, word))
            self._broken.update(_context(word, gap) for gap in opinion.breaks)

    def chances(self, word: str, opinion: Opinion) -> tuple[float, ...]:
        chances = [float(gap in opinion.breaks) for gap in range(len(word))]
        for gap in open_gaps(self._cutter, word):
            context = _context(word, gap)
            chances[gap] = min(self._broken[context] / self._seen[context], 1)
        return tuple(chances)


def _context(word: str, gap: int) -> str:
    return f"{word[max(gap - _REACH, 0) : gap]} {word[gap : gap + _REACH]}"
