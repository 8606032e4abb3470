"""Drop the cuts that a language's table forbids. An exception's cuts are left as they were written.

A field is a run of gaps with no vowel between them. A piece lacks a vowel if a part of a word
breaks twice in one field, or at all in its first or its last:

    v e r s m a r k t
     0 1 1 1 1 2 2 2        the fields; ver-s-markt has two breaks in 1
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import accumulate, groupby

from liang.languages.rules import Breaker, Rules
from liang.model.breaks import EXCEPTION_LEVEL, Cut


def allowed_cuts(word: str, cuts: list[Cut], rules: Rules, breaker: Breaker) -> list[Cut]:
    own = [cut for cut in cuts if cut.level != EXCEPTION_LEVEL]
    if not own:
        return cuts
    dropped = set(_inside_units(word, rules.never_broken))
    if not (dropped or rules.digraphs) and word.isalpha() and _all_have_vowels(word, cuts, rules):
        return cuts
    for start, part in breaker.parts(word) if rules.digraphs or rules.consonants else ():
        inside = [
            c for c in own if 0 < c.position - start < len(part) and c.position not in dropped
        ]
        if rules.digraphs:
            dropped.update(_too_near_an_edge(part, start, inside, rules.digraphs, breaker))
        if rules.consonants:
            dropped.update(_making_bare_pieces(part, start, inside, rules.consonants))
    return [cut for cut in cuts if cut.level == EXCEPTION_LEVEL or cut.position not in dropped]


def _all_have_vowels(word: str, cuts: list[Cut], rules: Rules) -> bool:
    start = 0
    for cut in cuts:
        if not word[start : cut.position].strip(rules.consonants):
            return False
        start = cut.position
    return bool(word[start:].strip(rules.consonants))


def _inside_units(word: str, units: tuple[str, ...]) -> Iterable[int]:
    for unit in units:
        at = word.find(letters := unit.replace("-", ""))
        while at >= 0:
            yield at + unit.index("-")
            at = word.find(letters, at + 1)


def _too_near_an_edge(
    part: str, start: int, cuts: list[Cut], digraphs: tuple[str, ...], breaker: Breaker
) -> Iterable[int]:
    def letters(text: str) -> int:
        return len(text) - sum(map(text.count, digraphs))

    for cut in cuts:
        gap = cut.position - start
        if letters(part[:gap]) < breaker.left or letters(part[gap:]) < breaker.right:
            yield cut.position


def _making_bare_pieces(part: str, start: int, cuts: list[Cut], consonants: str) -> Iterable[int]:
    """Of the cuts in one field the surest stays, if they have a confidence."""
    fields = [0, *accumulate(letter not in consonants for letter in part)]
    for field, group in groupby(cuts, lambda cut: fields[cut.position - start]):
        rivals = list(group)
        if 0 < field < fields[-1] and (len(rivals) == 1 or rivals[0].confidence is not None):
            rivals.remove(max(rivals, key=lambda cut: cut.confidence or 0))
        yield from (cut.position for cut in rivals)
