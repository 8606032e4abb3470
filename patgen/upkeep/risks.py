"""How likely each gap of a word is to be wrong, as the first source breaks it.

The numbers are rough odds. They only order the words, and are never shown.
"""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence
from functools import cache
from itertools import pairwise

from patgen.judging.syllables import is_vowel
from patgen.upkeep.opinions import Opinion

_ANY_BREAK, _ANY_GAP = 0.002, 0.0001  # for the errors that nothing points to
_DISSENT = 0.4  # of a source that has no confidence
_AGAINST_HABIT = 0.1
_ODD_PIECE = 0.1
_MISSED_JOINT = 0.05
_SHORTEST_PART = 4  # letters of a compound's word

_is_vowel = cache(is_vowel)


def risks_in(
    word: str,
    gaps: range,
    opinions: Sequence[Opinion],
    chances: Sequence[float],
    vocabulary: Container[str],
) -> dict[int, float]:
    """For the `gaps` within the minima. `chances` are the weighted sources', or else habits."""
    breaks = opinions[0].breaks
    is_weighed = any(opinion.chances for opinion in opinions)
    risks = {}
    for gap in gaps:
        against = abs((gap in breaks) - chances[gap])
        risks[gap] = (_ANY_BREAK if gap in breaks else _ANY_GAP) + (
            against if is_weighed else _AGAINST_HABIT * against**2
        )
    for other in opinions[1:]:
        for gap in risks.keys() & set(breaks).symmetric_difference(other.breaks):
            risks[gap] += _DISSENT / (len(opinions) - 1)
    if not is_weighed:
        for gap in risks.keys() & _odd_gaps(word, breaks):
            risks[gap] += _ODD_PIECE
        for gap in risks.keys() & _missed_joints(word, breaks, vocabulary):
            risks[gap] += _MISSED_JOINT
    return risks


def _odd_gaps(word: str, breaks: tuple[int, ...]) -> Iterator[int]:
    """A piece with no vowel is likely a bad break, and one with two syllables a missed break."""
    vowels = [at for at, letter in enumerate(word) if _is_vowel(letter)]
    for start, end in pairwise([0, *breaks, len(word)]) if vowels else ():
        own = [at for at in vowels if start <= at < end]
        if not own:
            yield start or end
        yield from (second - 1 for first, second in pairwise(own) if second > first + 1)


def _missed_joints(word: str, breaks: tuple[int, ...], vocabulary: Container[str]) -> list[int]:
    """Where two words meet, if there is no break at any such place."""
    gaps = range(_SHORTEST_PART, len(word) - _SHORTEST_PART + 1)
    meetings = [gap for gap in gaps if word[:gap] in vocabulary and word[gap:] in vocabulary]
    return [] if any(gap in breaks for gap in meetings) else meetings
