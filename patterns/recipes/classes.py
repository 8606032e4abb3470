"""Whole classes of words that the first patterns get wrong, since their list lacks or errs on them.

Each function gives new breaks for the words that it would change.
"""

from __future__ import annotations

import re
from collections.abc import Mapping

import liang

Counts = Mapping[str, float]
Breaks = dict[str, list[int]]

_SHORTEST_TAIL, _SHORTEST_PART = 6, 3  # letters
_COMMONER = 3  # times, so that the word alone is the better witness
_VOWEL = "[aeiouyà-æè-ïò-öø-ý]"
_LONE_CONSONANT = re.compile(f"(?<={_VOWEL})[bdfgklmnprstvz](?={_VOWEL})")
_STEM_AND_ENDING = re.compile(r"(\w*[aeiou]\w?(?:[cflnprsx]t|[lnr]d|[lnrs]k|[lmrs]p))(er|est|ing)")


def last_parts(words: Counts, ours: liang.Hyphenator) -> Breaks:
    """A compound's last word breaks as it does alone: `kli-maat-ver-an-de-ring`."""
    found = {}
    for word, count in words.items():
        breaks = ours.breaks(word) if len(word) > _SHORTEST_TAIL + _SHORTEST_PART else []
        own = [each.position for each in breaks]
        joints = [each.position for each in breaks if each.joint]
        gap = max((at for at in joints if len(word) - at >= _SHORTEST_TAIL), default=0)
        # Alone, a first syllable of one letter has no break.
        if gap and gap + 1 not in own and words.get(word[gap:], 0) > _COMMONER * count:
            new = [at for at in own if at <= gap] + [gap + n for n in ours.positions(word[gap:])]
            if new != own and len(new) >= len(own) and set(joints) <= set(new):
                found[word] = new
    return found


def unbroken_syllables(
    words: Counts, ours: liang.Hyphenator, published: liang.Hyphenator, english: Counts
) -> Breaks:
    """Two syllables with no break between them get that of the published patterns, unless two words
    might meet elsewhere, or an e be silent. These are mostly foreign names, so only a break before
    a lone consonant is taken: `Eu-ro-pe-se`."""
    found = {}
    for word in words:
        own, added = ours.positions(word), []
        for consonant in _LONE_CONSONANT.finditer(word):
            start, end = consonant.span()
            if any(start - 1 <= gap <= end for gap in own):
                continue
            if word[end] == "e" and _ends_english(word[: end + 1], english):
                continue
            meetings = [gap for gap in (start, end) if _are_words(word[:gap], word[gap:], words)]
            if start in published.positions(word) and start in (meetings or [start]):
                added.append(start)
        if added:
            found[word] = sorted([*own, *added])
    return found


def _are_words(head: str, tail: str, words: Counts) -> bool:
    return all(len(part) >= _SHORTEST_PART and part in words for part in (head, tail))


def _ends_english(letters: str, english: Counts) -> bool:
    return any(letters[start:] in english for start in range(len(letters) - _SHORTEST_PART))


def english_endings(words: Counts, ours: liang.Hyphenator) -> Breaks:
    """An ending is parted from a stem in two consonants: `fast-er`. That the stem takes a second
    ending shows that it is one, where `mas-ter` has none. The g of `lon-ger` is heard."""
    found = {}
    for word in words:
        form = _STEM_AND_ENDING.fullmatch(word)
        if form and (stem := form[1]) in words and f"{stem}e" not in words:
            others = {"er": ["est"], "est": ["er"], "ing": ["ed", "s"]}[form[2]]
            new = [at for at in ours.positions(word) if re.search("[aeiouy]", stem[at:])]
            if all(stem + other in words for other in others):
                found[word] = [*new, len(stem)]
    return {word: new for word, new in found.items() if new != ours.positions(word)}
