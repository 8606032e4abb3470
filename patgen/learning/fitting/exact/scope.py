"""From the wrong gaps of listed words to a pattern for each, for breaks and for joints alike."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass

from liang.conversion.adding import Table
from liang.limits import LARGEST_COMPACT_WEIGHT, LONGEST_COMPACT
from liang.model.notation import EDGE
from liang.words.breaker import WordBreaker
from patgen.judging.syllables import is_vowel

_SHORTEST_PART = 6  # letters; a shorter word lies inside others by chance
_SHORTEST_STEM = 5  # and a shorter one begins others by chance
_LONGEST_ENDING = 2
_ENOUGH_WORDS = 20_000  # a smaller vocabulary cannot show what a short pattern would harm

Found = dict[str, tuple[str, list[int]]]  # by word: a pattern's letters and values


@dataclass(frozen=True)
class Scope:
    """The words that a pattern may meet."""

    words: list[str]  # the listed ones first
    stems: dict[str, str]  # of the listed ones
    is_cautious: bool
    longest_stem: int | None = None

    @classmethod
    def of(cls, listed: list[str], vocabulary: list[str]) -> Scope:
        known = set(vocabulary)
        stems = {word: _stem_of(word, known) for word in listed}
        return cls(list(dict.fromkeys([*listed, *vocabulary])), stems, len(known) < _ENOUGH_WORDS)

    @classmethod
    def alone(cls, listed: list[str]) -> Scope:
        """No other word follows, as English `place` would spoil Swedish `pla-ce-ra`. A pattern is
        the whole word, or as much of it as a .wtrie holds."""
        return cls(listed, dict.fromkeys(listed, ""), True, LONGEST_COMPACT)


@dataclass(frozen=True)
class Gauge:
    """The values that patterns give the gaps of a text, and what those mean."""

    values: Callable[[str], Sequence[int]]
    cutoff: int | None = None  # for sums of weights; None for levels
    margin: int = 0


def find_patterns(
    breaker: WordBreaker,
    gauge: Gauge,
    targets: Mapping[str, Mapping[int, bool]],
    wrong: Collection[str],
    scope: Scope,
) -> Found:
    """`targets` say of the listed words' gaps which are to be marked. An earlier word's pattern may
    make a later one's needless."""
    import numpy as np  # only now, so that `import patgen` stays light

    from patgen.learning.fitting.exact import spans

    text = _as_matched(breaker, list(targets), scope.words)
    given = gauge.values(text)
    values = np.array(memoryview(given) if isinstance(given, bytes) else given, np.int64)
    fixed, starts, start = np.zeros(len(values), np.int8), {}, 0
    for word, target in targets.items():
        for gap, is_marked in target.items():
            fixed[start + 1 + gap] = 1 if is_marked else -1
        starts[word] = start
        start += len(word) + 1
    scale = spans.Levels() if gauge.cutoff is None else spans.Sums(gauge.cutoff, gauge.margin)
    mender, found = spans.Mender(text, values, fixed, scale), {}
    for word, start in starts.items():
        if word not in wrong:
            continue
        gaps = slice(start, start + len(word) + 2)
        is_wrong = fixed[gaps] == np.where(scale.breaks(values[gaps]), -1, 1)
        wanted = {int(gap): bool(fixed[start + gap] > 0) for gap in np.flatnonzero(is_wrong)}
        if not wanted:
            continue
        stem = _stem_places(word, scope.stems[word], wanted)
        if (longest_stem := scope.longest_stem) and len(stem) > longest_stem:
            middle = (min(wanted) + max(wanted) - longest_stem + 1) // 2
            first = min(max(middle, stem.start), stem.stop - longest_stem)
            stem = range(first, first + longest_stem)
        pattern = mender.mend(spans.Repair(start, len(word) + 2, wanted, stem), scope.is_cautious)
        if pattern and EDGE not in pattern[0][1:-1]:
            found[word] = pattern
    return found


def beyond_a_wtrie(found: Found, table: Table) -> set[str]:
    """The words whose patterns it could only hold by rounding all weights, or not at all."""
    return {
        word
        for word, (letters, _) in found.items()
        if len(letters) > LONGEST_COMPACT
        or max(map(abs, table.get(letters, [0]))) > LARGEST_COMPACT_WEIGHT
    }


def merged(found: Collection[tuple[str, list[int]]], is_weighted: bool) -> Table:
    table: Table = {}
    for letters, values in found:
        pairs = zip(table.get(letters, [0] * len(values)), values, strict=True)
        table[letters] = list(map(sum if is_weighted else max, pairs))
    return table


def _stem_of(word: str, known: Collection[str]) -> str:
    """The shortest known word that it is with an ending, or else the word."""
    cuts = range(max(len(word) - _LONGEST_ENDING, _SHORTEST_PART), len(word))
    return next((word[:cut] for cut in cuts if word[:cut] in known), word)


def _as_matched(breaker: WordBreaker, listed: list[str], words: list[str]) -> str:
    """End to end between edge marks, with one for all that parts a word."""
    text = EDGE.join(["", *listed, *words, ""])
    for character in set(text):
        is_read_whole = character in breaker.finder.alphabet or character.isalpha()
        if not breaker.is_in_part(character) or (character in "-'" and not is_read_whole):
            text = text.replace(character, EDGE)
    return text


def _stem_places(word: str, stem: str, gaps: Collection[int]) -> range:
    """What a relative shares, counting the first edge mark. Another part or an ending moves the
    breaks beyond the outer vowels, so a word that is wrong there has no relatives on that side."""
    vowels = [at for at, letter in enumerate(word, 1) if is_vowel(letter)] or [0, len(word) + 1]
    has_heads = len(stem) >= _SHORTEST_PART and min(gaps) > vowels[0]
    if len(stem) < _SHORTEST_STEM or max(gaps) > vowels[-1]:
        return range(has_heads, len(word) + 2)
    next_vowel = next(at for at in vowels if at >= max(gaps))
    return range(has_heads, min(max(len(stem), next_vowel) + 1, len(word) + 2))
