"""Brandt Corstius and Broerse (1968), "Automatisch scheiden van Zweedse lettergrepen"."""

from __future__ import annotations

from liang.finders.classic.corstius import Corstius
from liang.finders.classic.units import Field, Units, is_vowel, table

_SHORTEST_PREFIXED_STEM = 5  # units
_SECOND_MEMBERS = table("ut in")  # of a compound, after an s


class Swedish(Corstius):
    groups = table("ai au ee ei ie oi oo ou ui  ch ng")
    suffixes = table(
        """
        ka ra ke ta ig  rat lat rad nar som kar rar lek sta ska dag het jet
        land slag stad  grund klart aktig strom
        """
    )
    prefixes = table(
        """
        be ut in es di  syd for lag ost lang per fol dis sam ytt dar buk sod sak tus dig upp pro
        verk fort form dags bets folk satt siff vagg lags lagg tros tags
        bergs freds svars mansk skogs
        """
    )
    onsets = table("pr tr kr bl br dr sc th fl fr sv sl gj sk sch sj tj  spr str skr")

    def stays_apart(self, text: str, start: int) -> bool:
        return start == 1 and is_vowel(text[0]) and text.startswith("ng", 1)

    def prefix_size(self, stem: Units, syllable: int) -> int:
        return super().prefix_size(stem, syllable) if len(stem) >= _SHORTEST_PREFIXED_STEM else 0

    def field_gap(self, field: Field, word: Units) -> int | None:
        stem, first, second = field
        consonants = field.consonants
        if consonants[-1:] == ("s",) and "".join(stem[second : second + 2]) in _SECOND_MEMBERS:
            return second
        if consonants[-1:] == ("ng",) or consonants == ("x",):
            return second
        ends_in_ings = stem[first : first + 3] == ("i", "ng", "s")
        ends_in_ions = first > 1 and stem[first - 1 : first + 3] == ("i", "o", "n", "s")
        if ends_in_ings or ends_in_ions:
            return first + 3
        return super().field_gap(field, word)

    def onset_size(self, field: Field) -> int:
        """Two more clusters are onsets, but only after another consonant."""
        before, pair = field.consonants[-3:-2], "".join(field.consonants[-2:])
        if (pair == "st" and before) or (pair == "pl" and before == ("s",)):
            return 2
        return super().onset_size(field)
