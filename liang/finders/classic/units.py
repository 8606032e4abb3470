"""A word as the papers see it: units, and fields between the vowels.

A unit is a letter, or a group that "compression" makes one. Gaps here count units, not letters:

     r au s ch e n
    0 1  2 3  4 5 6        one field, from "au" to "e", with the gaps 2, 3 and 4
"""

from __future__ import annotations

from collections.abc import Callable, Container
from itertools import pairwise
from typing import NamedTuple
from unicodedata import normalize

Units = tuple[str, ...]

_VOWELS = "aeiouy"
_LONGEST_GROUP = 3  # letters
_LONGEST_ENTRY = 6  # units, in any table of affixes or onsets


def table(entries: str) -> frozenset[str]:
    return frozenset(entries.split())


def unaccented(word: str) -> str:
    """Letter for letter. The papers' tables have only a to z, and write "uber" for "über"."""
    return word if word.isascii() else "".join(normalize("NFD", letter)[0] for letter in word)


def is_vowel(unit: str) -> bool:
    """Any letter that the papers do not know is a consonant."""
    return unit[0] in _VOWELS


def compress(
    text: str, groups: Container[str], stays_apart: Callable[[str, int], bool] | None = None
) -> Units:
    """From the left, the longest group that starts at each letter, unless it must stay apart."""
    units, start = [], 0
    while start < len(text):
        unit = text[start : start + _LONGEST_GROUP]
        while len(unit) > 1 and (unit not in groups or (stays_apart and stays_apart(text, start))):
            unit = unit[:-1]
        units.append(unit)
        start += len(unit)
    return tuple(units)


def longest_at_start(units: Units, entries: Container[str]) -> int:
    """How many of the first units spell an entry; 0 if none do."""
    sizes = range(min(len(units), _LONGEST_ENTRY), 0, -1)
    return next((size for size in sizes if "".join(units[:size]) in entries), 0)


def longest_at_end(units: Units, entries: Container[str]) -> int:
    """How many of the last units spell an entry; 0 if none do."""
    sizes = range(min(len(units), _LONGEST_ENTRY), 0, -1)
    return next((size for size in sizes if "".join(units[-size:]) in entries), 0)


class Field(NamedTuple):
    """The stretch from one vowel of `units` to the next. It gets at most one break."""

    units: Units
    first: int  # the index of each vowel
    second: int

    @property
    def consonants(self) -> Units:
        return self.units[self.first + 1 : self.second]

    @property
    def gaps(self) -> range:
        return range(self.first + 1, self.second + 1)


def fields(units: Units) -> list[Field]:
    vowels = [index for index, unit in enumerate(units) if is_vowel(unit)]
    return [Field(units, first, second) for first, second in pairwise(vowels)]
