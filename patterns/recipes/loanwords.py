"""English words in another language, which keep their own syllables.

    up-da-te -> up-date      soft-wa-re-pak-ket -> soft-ware-pak-ket      but up-da-ten stays

The host's breaks stay where they part two syllables, since consonants go by the host's rules. A
word is English if English uses it at least as much, and spells more like it than the host does.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import pairwise
from math import inf, log
from zlib import crc32

import liang
from patterns.recipes.classes import Breaks, Counts

_SHORTEST, _SHORTEST_PART = 4, 4  # letters
_REVIEWED = 20_000  # of the commonest words. Among them, natives are named in `corrections/`
_LEAST_ODDS, _LEAST_UNREVIEWED = 1.0, 6.0  # as log-odds: among those, and beyond
# The hosts have these from French and Latin, and sound their e. And -ed is a host's ending too.
_SHARED_ENDING = re.compile(r"[aeiouy].*(?:[aiou][cdglnrstvz]|[ae]nc|ett|ell|ess|iqu)es?$|ed$")
_COMMON = 10_000_000  # uses in the English frequencies, as about 6,000 words have
_QUOTED = 8000  # English words that any language quotes, whether its vocabulary has them or not
_MODELLED_WORDS = 60_000
_VOWELS = re.compile("(?<!q)(?:[aeiouyà-ü]|(?<=q)u)+")
_DIGRAPHS = ("ea", "oa")  # ia and io are two syllables in these hosts
_SILENT_E = re.compile("[aeiouy][b-df-hj-np-tv-z]{1,2}u?es?$")
_ENDINGS = ("s", "'s")


class Spelling:
    """Each letter's chance after the three before it."""

    def __init__(self, words: Iterable[str]) -> None:
        self._counts: Counter[str] = Counter()
        for word in map("...{}.".format, words):
            for length in (1, 2, 3, 4):
                self._counts.update(word[at : at + length] for at in range(len(word) - length + 1))
        self._counts[""] = sum(n for letters, n in self._counts.items() if len(letters) == 1)

    def log_chance(self, word: str) -> float:
        word, total = f"...{word}.", 0.0
        for at in range(3, len(word)):
            chance = 1 / 40
            for first in range(at, at - 4, -1):
                seen, before = self._counts[word[first : at + 1]], self._counts[word[first:at]]
                chance = (seen + 8 * chance) / (before + 8)
            total += log(chance)
        return total


def english_words(host: Counts, english: Counts) -> list[str]:
    """A common name that English frequencies lack, such as a brand, may be two of its words."""

    def commonest(counts: Counts) -> list[str]:
        return sorted(counts, key=lambda word: (-counts[word], crc32(word.encode())))

    ranked, scale = commonest(host), sum(host.values()) / sum(english.values())
    theirs = Spelling(commonest(english)[:_MODELLED_WORDS])
    ours = Spelling(
        word
        for word in ranked[:_MODELLED_WORDS]
        if not may_be_english(word, english) or host[word] > 5 * scale * english.get(word, inf)
    )

    def odds(word: str) -> float:
        use = log(english[word] * scale / host[word]) if word in english and host.get(word) else -1
        return theirs.log_chance(word) - ours.log_chance(word) + min(max(use, -2), 2)

    def is_sure(word: str, is_reviewed: bool) -> bool:
        if is_reviewed or word not in english:
            return is_reviewed and odds(word) > _LEAST_ODDS
        is_shared = _SHARED_ENDING.search(word) and not _ends_in_word(word, english)
        return odds(word) > _LEAST_UNREVIEWED and not is_shared

    reviewed = {word for word in ranked[:_REVIEWED] if host[word]}
    return [
        word
        for word in dict.fromkeys([*ranked, *commonest(english)[:_QUOTED]])
        if len(word) >= _SHORTEST and word.isascii() and word.isalpha()
        if may_be_english(word, english) and is_sure(word, word in reviewed)
    ]


def may_be_english(word: str, english: Counts) -> bool:
    gaps = range(_SHORTEST_PART, len(word) - _SHORTEST_PART + 1)
    return word in english or any(word[:gap] in english and word[gap:] in english for gap in gaps)


def _ends_in_word(word: str, english: Counts) -> bool:
    """As `base-line` does, and `mo-du-le` does not."""
    gaps = range(_SHORTEST_PART, len(word) - _SHORTEST_PART + 1)
    return any(word[:gap] in english and english.get(word[gap:], 0) > _COMMON for gap in gaps)


def as_borrowed(word: str, host: liang.Hyphenator, english: liang.Hyphenator) -> list[int]:
    breaks, start = set(host.positions(word)), 0
    for syllable in english.syllables(word):
        if vowels := list(_VOWELS.finditer(syllable)):
            is_silent = len(vowels) > 1 and vowels[-1][0] in ("e", "ue")
            if is_silent or vowels[0][0] in _DIGRAPHS:
                first = vowels[0].end() if vowels[0][0] not in _DIGRAPHS else vowels[0].start() + 1
                breaks -= set(range(start + first, start + vowels[-1].end()))
            # Nothing may stand between a silent e and the syllable that it lengthens.
            if is_silent and (end := start + len(syllable)) < len(word) - 1:
                breaks = _moved(word, breaks, end)
        start += len(syllable)
    for each in english.breaks(word) if sorted(breaks) != host.positions(word) else ():
        breaks = _moved(word, breaks, each.position) if each.joint else breaks
    return sorted(breaks)


def has_silent_e(word: str, breaks: list[int]) -> bool:
    pieces = (word[start:end] for start, end in pairwise([0, *breaks, len(word)]))
    return any(map(_SILENT_E.search, pieces))


def _moved(word: str, breaks: set[int], gap: int) -> set[int]:
    """The gap, in place of any break that no vowel parts from it."""
    return {gap} | {at for at in breaks if _VOWELS.search(word[min(at, gap) : max(at, gap)])}


def with_relatives(loans: Breaks, words: Counts, host: liang.Hyphenator) -> Breaks:
    """Their plurals, and their compounds with words of the host."""
    found = dict(loans)
    for word in words:
        if word not in loans and (breaks := next(_readings(word, loans, words, host), None)):
            found[word] = breaks
    return found


def _readings(
    word: str, loans: Breaks, words: Counts, host: liang.Hyphenator
) -> Iterator[list[int]]:
    def is_part(part: str) -> bool:
        return len(part) >= _SHORTEST_PART and (part in loans or words.get(part, -1) >= words[word])

    def breaks(part: str) -> list[int]:
        return loans[part] if part in loans else host.positions(part)

    def is_joint(gap: int) -> bool:
        return any(each.joint and each.position == gap for each in host.breaks(word))

    for ending in _ENDINGS:
        if word.endswith(ending) and word.removesuffix(ending) in loans:
            yield loans[word.removesuffix(ending)]
    for gap in range(_SHORTEST_PART, len(word) - _SHORTEST_PART + 1):
        head, tail = word[:gap], word[gap:]
        if (head in loans or tail in loans) and is_part(head) and is_part(tail) and is_joint(gap):
            yield [*breaks(head), gap, *(gap + at for at in breaks(tail))]
