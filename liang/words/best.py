"""Choose the one most reliable cut of a word.

An exception's cuts come first, since someone wrote them down. Then a joint is preferred, and then
confidence decides. Of cuts that are still equal, as all those of ordinary patterns are, the last is
taken: on unseen words it is wrong less often than the middle one, and a pattern's level is no
steady guide.
"""

from __future__ import annotations

from liang.model.breaks import EXCEPTION_LEVEL, Break, Cut


def best_break(word: str, cuts: list[Cut]) -> Break | None:
    best, highest = None, 0.0
    for cut in cuts:
        merit = 4 if cut.level == EXCEPTION_LEVEL else cut.confidence or 0.0
        if cut.joint:
            merit += 2
        if merit >= highest:
            best, highest = cut, merit
    return best.applied_to(word) if best else None
