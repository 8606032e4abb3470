"""The method that Brandt Corstius and Broerse's three hyphenators share.

1. Compress groups of letters into units.
2. Take suffixes off the end, for as long as there is one. What remains is the stem.
3. Break each field of the stem, from the left: after a prefix, or else before the longest
   onset, or else before the last consonant.

A language fills in the tables, and overrides the steps for which its paper has special rules.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import accumulate

from liang.finders.base import Finder
from liang.finders.classic.units import (
    Field,
    Units,
    compress,
    fields,
    is_vowel,
    longest_at_end,
    longest_at_start,
    unaccented,
)
from liang.model.breaks import Cut


class Corstius(Finder):
    left = right = 1  # these are syllables, found without regard for typography

    groups: frozenset[str] = frozenset()
    suffixes: frozenset[str]
    prefixes: frozenset[str]
    onsets: frozenset[str]  # clusters of consonants that can start a syllable

    def cuts(self, word: str, left: int, right: int) -> list[Cut]:
        units = compress(unaccented(word), self.groups, self.stays_apart)
        stem, suffix_gaps = self.strip_end(units)
        # What looks like a suffix may hold the word's first vowel: "sl-ice".
        first_vowel = next((i for i, unit in enumerate(units) if is_vowel(unit)), len(units))
        gaps = [*self.stem_gaps(stem, units), *(gap for gap in suffix_gaps if gap > first_vowel)]
        positions = list(accumulate(map(len, units), initial=0))
        cuts = (self.cut_at(word, positions[gap]) for gap in gaps)
        return [cut for cut in cuts if cut.fits(len(word), left, right)]

    def stays_apart(self, text: str, start: int) -> bool:
        """Whether the group at `start` is an exception to compression."""
        return False

    def strip_end(self, units: Units) -> tuple[Units, list[int]]:
        """The stem, and the breaks after it."""
        gaps: list[int] = []
        while found := self.suffix_gaps(units):
            units, gaps = units[: found[0]], found + gaps
        return units, gaps

    def suffix_gaps(self, units: Units) -> list[int]:
        """The break before the last suffix, and any inside it."""
        size = longest_at_end(units, self.suffixes)
        return [len(units) - size] if size else []

    def stem_gaps(self, stem: Units, word: Units) -> Iterator[int]:
        syllable = prefix_end = 0
        for field in fields(stem):
            if syllable >= prefix_end:  # otherwise this is a prefix's second syllable
                prefix_end = syllable + self.prefix_size(stem, syllable)
            gap = prefix_end if prefix_end in field.gaps else self.field_gap(field, word)
            if gap is not None:
                yield gap
                syllable = gap

    def prefix_size(self, stem: Units, syllable: int) -> int:
        """The units of the prefix at the start of a syllable; 0 if there is none."""
        return longest_at_start(stem[syllable:], self.prefixes)

    def field_gap(self, field: Field, word: Units) -> int | None:
        """The break in a field of the stem, if it has one. `word` includes the suffixes."""
        return field.second - (self.onset_size(field) or min(len(field.consonants), 1))

    def onset_size(self, field: Field) -> int:
        return longest_at_end(field.consonants, self.onsets)

    def cut_at(self, word: str, position: int) -> Cut:
        return Cut(position)
