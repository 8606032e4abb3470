"""The order in which answers help most.

An answer is worth the errors that it is likely to take out of running text: those of its word, and
of the forms that `fix` mends with it. So a stem comes before its forms, which are then worth less.
"""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Container, Iterator, Mapping
from dataclasses import dataclass
from itertools import islice

_SHORTEST_STEM = 5  # letters; a shorter word begins others by chance
_LONGEST_ENDING = 3
_AFTER_ITS_STEM = 0.2  # what is left of a form's worth
_APART = 4  # other words between two that are alike
_LOOK_AHEAD = 200  # words, for one that is not alike
_ALIKE_START, _ALIKE_END, _ALIKE_AROUND = 4, 6, 3  # letters


@dataclass(frozen=True, slots=True)
class Stake:
    """What hangs on one word."""

    count: float  # in running text
    risk: float  # the errors that it is likely to have
    weakest: int  # the gap that is likeliest to be wrong


def by_worth(stakes: Mapping[str, Stake]) -> Iterator[str]:
    worth = {word: stake.count * stake.risk for word, stake in stakes.items()}
    stems = {word: stem for word in stakes if (stem := _stem_of(word, stakes))}
    for word in sorted(stems, key=len, reverse=True):
        base = stakes[stems[word]]
        if base.risk and base.weakest == stakes[word].weakest:  # the same doubt, so one answer
            worth[stems[word]] += worth[word] * (1 - _AFTER_ITS_STEM)
            worth[word] *= _AFTER_ITS_STEM
    ranked = sorted(stakes, key=lambda word: (-worth[word], -stakes[word].count))
    return _spread(deque(ranked), stakes)


def _stem_of(word: str, known: Container[str]) -> str | None:
    ends = range(len(word) - 1, max(len(word) - _LONGEST_ENDING, _SHORTEST_STEM) - 1, -1)
    return next((word[:end] for end in ends if word[:end] in known), None)


def _spread(waiting: deque[str], stakes: Mapping[str, Stake]) -> Iterator[str]:
    """Each time the first word that is like none of the last few."""
    recent: deque[tuple[str, ...]] = deque()
    held: Counter[str] = Counter()
    while waiting:
        ahead = (_traits(word, stakes[word].weakest) for word in islice(waiting, _LOOK_AHEAD))
        place = next((at for at, traits in enumerate(ahead) if not any(map(held.get, traits))), 0)
        word = waiting[place]
        del waiting[place]
        recent.append(_traits(word, stakes[word].weakest))
        held.update(recent[-1])
        if len(recent) > _APART:
            held.subtract(recent.popleft())
        yield word


def _traits(word: str, gap: int) -> tuple[str, ...]:
    """Forms share their start; compounds their end, or the letters around the doubt."""
    around = f"{word[max(gap - _ALIKE_AROUND, 0) : gap]} {word[gap : gap + _ALIKE_AROUND]}"
    return f"<{word[:_ALIKE_START]}", f"{word[-_ALIKE_END:]}>", around
