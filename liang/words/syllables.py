"""A word's spoken syllables, as nearly as its breaks and its spelling tell.

Breaks are not syllables: patterns keep one letter from a line's edge, and leave out what they are
unsure of. So a piece with no vowel joins its neighbour, and one with two nuclei is parted.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from unicodedata import category, normalize

from liang.languages.rules import Rules
from liang.limits import LONGEST_WORD
from liang.model.letters import APOSTROPHES, VOWELS, is_letter, unicode_pattern
from liang.words.breaker import WordBreaker

_END_OF_ALPHABETS = "\u0530"  # Latin, Greek and Cyrillic; other scripts' breaks stand as they are


def syllables_of(words: WordBreaker, word: str) -> list[str]:
    """`words` has the minima that its patterns can be trusted with."""
    if len(word) > LONGEST_WORD:
        return [word]
    rules = words.rules or Rules()
    folded, typed_gaps = words.fold(word)
    breaks = [cut.position for cut in ([] if rules.is_regular else words.cuts(folded))]
    gaps: list[int] = []
    for run in unicode_pattern(rf"(?:[\p{{L}}\p{{M}}\u200c\u200d]|[{APOSTROPHES}·])+").finditer(
        folded
    ):
        start, letters = run.start(), run[0]
        inside = [gap - start for gap in breaks if 0 < gap - start < len(letters)]
        own = _with_nuclei(letters, _with_vowels(letters, inside, rules), rules)
        if any(map(str.isalpha, letters)):
            gaps += [start + gap for gap in (0, *own)]
    gaps = gaps[1:]  # what comes before the first letters goes with them
    if typed_gaps is not None:
        gaps = [typed_gaps[gap] for gap in gaps if gap in typed_gaps]
    return [word[start:end] for start, end in pairwise([0, *gaps, len(word)])]


def _carries(letter: str, rules: Rules) -> bool:
    if letter >= _END_OF_ALPHABETS and not "\u1e00" <= letter < "\u2000":
        return category(letter) != "Mn" and is_letter(letter)
    if letter in rules.consonants or letter in "йў":
        return False
    return letter in rules.syllabic or normalize("NFD", letter)[0] in VOWELS


def _with_vowels(letters: str, gaps: list[int], rules: Rules) -> list[int]:
    """A piece without one joins the piece before it, or the first joins the second."""
    kept = [
        start
        for start, end in pairwise([0, *gaps, len(letters)])
        if any(_carries(letter, rules) for letter in letters[start:end])
    ]
    return kept[1:]


def _with_nuclei(letters: str, gaps: list[int], rules: Rules) -> list[int]:
    if not rules.nucleus:
        return gaps
    pieces = pairwise([0, *gaps, len(letters)])
    return sorted({*gaps, *(gap for piece in pieces for gap in _partings(letters, *piece, rules))})


def _partings(letters: str, first: int, last: int, rules: Rules) -> Iterator[int]:
    """Of one piece, before the consonants that can start a syllable."""
    nuclei = unicode_pattern(rules.nucleus).finditer(letters, first, last)
    onsets = unicode_pattern(rf"(?:{rules.onsets}|\P{{M}}\p{{M}}*)$")
    for before, nucleus in pairwise(nuclei):
        if _carries(nucleus[0][0], rules):
            onset = onsets.search(letters, before.end(), nucleus.start())
            yield onset.start() if onset else nucleus.start()
        elif last == len(letters):  # a consonant that is a syllable: tour-is-m
            yield nucleus.start()
