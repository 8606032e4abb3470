"""Why a word breaks where it does: the patterns that match it, drawn under the word."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from liang.errors import LiangError, quoted
from liang.limits import LONGEST_WORD
from liang.model.breaks import marked
from liang.model.notation import EDGE, format_exception
from liang.words.breaker import WordBreaker


@dataclass(frozen=True)
class Match:
    """A pattern in a word. `values[k]` is its level or weight for the gap `start + k`."""

    pattern: str  # as in a pattern file; if weighted, its letters, "the source" or "the parts"
    letters: str
    start: int  # -1 at the edge mark before the word
    values: tuple[int, ...]


@dataclass(frozen=True)
class Explanation:
    """`values` and `winners` have an entry for each gap of `word`, from 0 to its length."""

    word: str  # as matched: lowercase and composed
    matches: tuple[Match, ...]
    values: tuple[int, ...]
    winners: tuple[Match | None, ...]  # of weighted patterns, the one that weighs most
    exception: str | None  # the entry that overrules the patterns
    result: str  # what `show` gives
    _breaks: tuple[int, ...]
    _weighted: bool
    _parts: tuple[str, ...] = ()

    def __str__(self) -> str:
        width = max((len(self._label(v)) for v in self._all_values()), default=1) or 1
        rows = [self._row(-1, EDGE + self.word + EDGE, [""] * (len(self.word) + 3), width)]
        full = len(rows[0]) + width
        for match in self.matches:
            row = self._row(match.start, match.letters, map(self._label, match.values), width)
            won = [str(gap) for gap, winner in enumerate(self.winners) if winner is match]
            notes = [match.pattern] * (self._weighted and match.pattern != match.letters)
            notes += [f"wins gap {', '.join(won)}"] * bool(won)
            rows.append(f"{row:{full}}  {'; '.join(notes)}")
        rows.append("-" * len(rows[0].rstrip()))
        rows.append(self._row(0, " " * len(self.word), map(self._label, self.values), width))
        marks = ["-" if gap in self._breaks else "" for gap in range(len(self.word) + 1)]
        rows.append(self._row(0, self.word, marks, width))
        if self._parts:
            rows.append(f"its parts are {' + '.join(self._parts)}")
        if self.exception:
            rows.append(f"the exception {self.exception} overrules the patterns")
        rows.append(self.result)
        margin = min(len(row) - len(row.lstrip()) for row in rows if row[:1] == " " and row.strip())
        return "\n".join(row.removeprefix(" " * margin).rstrip() for row in rows)

    def _all_values(self) -> list[int]:
        return [*self.values, *(value for match in self.matches for value in match.values)]

    def _label(self, value: int) -> str:
        return "" if not value else f"{value:+}" if self._weighted else str(value)

    @staticmethod
    def _row(start: int, letters: str, gaps: Iterable[str], width: int) -> str:
        cells = (
            gap.center(width) + letter for gap, letter in zip(gaps, letters + " ", strict=True)
        )
        return " " * ((start + 1) * (width + 1)) + "".join(cells)


def explain(breaker: WordBreaker, word: str) -> Explanation:
    if len(word) > LONGEST_WORD:
        raise LiangError(f"{quoted(word)} has over {LONGEST_WORD:,} letters, so it stays whole")
    folded = breaker.fold(word)[0]
    weighted = breaker.source.is_weighted
    parts = list(breaker.parts(folded))
    matches = tuple(
        Match(pattern, letters, offset + start - 1, tuple(values))
        for offset, part in parts
        for start, pattern, letters, values in breaker.finder.matches(part)
        if any(values)
    )
    gaps = [_decide(matches, gap, len(folded), weighted) for gap in range(len(folded) + 1)]
    exceptions = [
        format_exception(part, cuts)
        for part in dict.fromkeys([folded, *(part for _, part in parts)])
        if (cuts := breaker.exception_for(part)) is not None
    ]
    seams = [offset + gap for offset, part in parts for gap in breaker.finder.seams(part)]
    return Explanation(
        word=folded,
        matches=matches,
        values=tuple(value for value, _ in gaps),
        winners=tuple(winner for _, winner in gaps),
        exception=" ".join(exceptions) or None,
        result=marked(word, breaker.cuts(word), "-"),
        _breaks=tuple(cut.position for cut in breaker.cuts(folded)),
        _weighted=weighted,
        _parts=tuple(folded[a:b] for a, b in pairwise([0, *sorted(seams), len(folded)]) if seams),
    )


def _decide(
    matches: Sequence[Match], gap: int, length: int, weighted: bool
) -> tuple[int, Match | None]:
    votes = [
        (match.values[gap - match.start], match)
        for match in matches
        if 0 <= gap - match.start < len(match.values) and match.values[gap - match.start]
    ]
    if not votes or gap in (0, length):
        return 0, None
    value, winner = max(votes, key=lambda vote: abs(vote[0]))
    return sum(value for value, _ in votes) if weighted else value, winner
