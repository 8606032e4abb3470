"""Where a word's parts meet, and what that means for its breaks. `reading.h` does the same.

A field is a run of gaps with no vowel between them. A seam takes its field from the source's break:

    b u s s k o r t
         -               the source
           =             the seam
"""

from __future__ import annotations

from functools import cached_property
from itertools import accumulate

from liang.model.notation import EDGE
from liang.model.parts import (
    FIRST,
    JOINT,
    LATER,
    LONGEST_READ,
    MARKS,
    PREFIX,
    SHORTEST_PART,
    SURE,
    Parts,
)

Reading = tuple[int, dict[int, str]]  # its score, and the mark at each seam


class PartTrie:
    def __init__(
        self,
        symbols: str,
        nodes: bytes,
        doubts: tuple[int, int],
        consonants: str,
        sieve: bytes,
        least: int,
        /,
    ) -> None:
        self._parts = Parts(symbols, nodes, doubts, consonants, (), sieve, least)
        self._parts.check()

    @cached_property
    def _table(self) -> dict[str, int]:
        return self._parts.table()

    def weigh(
        self, word: str, levels: bytes, left: int, right: int, /
    ) -> tuple[list[int], dict[int, str]]:
        """The odds of a break before each letter, and the mark at each seam. The source's `levels`
        are odd before each letter where it breaks."""
        if len(levels) != len(word) or min(left, right) < 1:
            raise ValueError("each letter needs a level, and the minima start at 1")
        parts, allowed = self._parts, range(left, len(word) - right + 1)
        *fields, last = accumulate((c not in parts.consonants for c in word), initial=0)
        inner = [gap for gap, field in enumerate(fields) if 0 < field < last]
        odds, breaks = [-SURE] * len(word), [g for g in inner if levels[g] % 2 and g in allowed]
        for gap in breaks:
            if sum(fields[other] == fields[gap] for other in breaks) == 1:
                odds[gap] = SURE
        if len(word) > LONGEST_READ:
            return odds, {}

        starts = [gap for gap in inner if SHORTEST_PART <= gap <= len(word) - SHORTEST_PART]
        old, sums = {gap: (0, 0) for gap in starts if levels[gap] % 2}, parts.sums_in_sieve(word)
        new = {gap: parts.doubts for gap in starts if sums[gap] >= parts.least}
        score, seams = self._best(word, new | old)
        without = score if seams.keys() <= old.keys() else self._best(word, old)[0]
        for seam in filter(allowed.__contains__, sorted(seams)):
            odds[seam] = SURE if seam in old else min((score - without) // 2 + 1, SURE)
            beside = [seam + 1] * (left > 1) + [seam - 1] * (right > 1 and seams[seam] == JOINT)
            for gap in set(breaks) - set(seams):
                if odds[gap] == SURE and (fields[gap] == fields[seam] or gap in beside):
                    odds[gap] = -odds[seam]
        return odds, seams

    def _best(self, word: str, costs: dict[int, tuple[int, int]]) -> Reading:
        """Of the readings whose seams all have a cost."""
        word = word.translate(dict.fromkeys(map(ord, MARKS), "\0"))
        best: dict[int, Reading] = {}  # from each start to the end
        for start in sorted([0, *costs], reverse=True):
            text = (LATER if start else FIRST) + word[start:]
            ends = range(len(FIRST) + 1, len(text) + 1)
            spelt = [0, *accumulate(self._weight(text[:end]) for end in ends)]
            readings: list[Reading] = [(spelt[-1] + self._weight(text + EDGE), {})]
            for end in sorted(end for end in best if end - start >= SHORTEST_PART):
                part, (rest, seams) = text[: len(FIRST) + end - start], best[end]
                for mark, cost in zip((JOINT, PREFIX), costs[end], strict=True):
                    own = spelt[end - start] + self._weight(part + mark) - cost
                    readings.append((own + rest, {end: mark} | seams))
            best[start] = max(readings, key=lambda reading: reading[0])
        return best[0]

    def _weight(self, text: str) -> int:
        """Of the patterns that end where it does."""
        table = self._table
        return sum(table.get(text[start:], 0) for start in range(len(text)))
