"""What counts as a letter and as a cluster, and the form in which patterns are written."""

from __future__ import annotations

import re
from functools import cache
from typing import TYPE_CHECKING
from unicodedata import category, normalize

if TYPE_CHECKING:
    import regex

APOSTROPHES = "'\u2019"
LETTER_APOSTROPHE = "\u02bc"  # a letter to Unicode, and to the patterns that know it
ONE_APOSTROPHE = {0x2019: "'", 0x02BC: "'"}
_USUAL = bytes([*range(ord("A")), *range(ord("Z") + 1, 128)])
VOWELS = "aeiouyæøœıəαεηιουωаеиоуыэюяъієөүә"  # of three alphabets, less their accented forms
HYPHENS = "-\u2010\u2011"


@cache
def unicode_pattern(pattern: str) -> regex.Pattern[str]:
    """`regex` takes longer to import than a language to load, and most words do without it."""
    import regex

    return regex.compile(pattern)


def is_letter(character: str) -> bool:
    """Marks and zero-width joiners are part of the letter before them."""
    return character.isalpha() or category(character)[0] == "M" or character in "\u200c\u200d"


def fold(text: str) -> str:
    """Lowercase and composed. Also for words with marks at their breaks, and for patterns."""
    if len(text) > 1000 and _is_folded(text):
        return text
    if "Σ" in text:  # before a mark, Python would take it for the end of a word
        text = re.sub(r"Σ(?=[-0-9*.·‧•–=|~¦<>\xad]+[^\W\d])", "σ", text)
    # Python lowercases a dotted capital I to two characters, which no pattern holds.
    return normalize("NFC", normalize("NFC", text).replace("İ", "i").lower())


def _is_folded(text: str) -> bool:
    """A quick yes for a long text in the Latin script, going by its few unusual characters."""
    unusual = text.encode("utf-8", "replace").translate(None, _USUAL).decode()
    return all(
        character < "\u0300" and character.lower() == character for character in set(unusual)
    )


def clusters(text: str) -> list[str]:
    """What a reader sees as single characters: Unicode's extended grapheme clusters."""
    found: list[str] = unicode_pattern(r"\X").findall(text)
    return found


def has_simple_clusters(text: str) -> bool:
    """A quick test that each character is a cluster: nothing below U+0300 joins another."""
    return text.isascii() or max(text) < "\u0300"
