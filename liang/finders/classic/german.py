"""Brandt Corstius and Broerse (1967), "Automatisch scheiden van Duitse lettergrepen"."""

from __future__ import annotations

from liang.finders.classic.corstius import Corstius
from liang.finders.classic.units import Field, Units, longest_at_end, table
from liang.model.breaks import Cut

_INFLECTIONS = table("e s es er em en")
_NOT_AFTER_HER = table("z b i d r")  # Herz, Herbst, Hering, Herd, Herr
_COMPOUND_SEAMS = table("san sab sar sal nan nab nar nal")  # Kindes-alter, Spitzen-arbeit
_SHORTEST_MEMBER = 4  # units on each side of a seam's "a"


class German(Corstius):
    groups = table("aa ai au ay  ee ei eu ey  ie  oa oi oo ou oy  ui  ch sz qu")
    suffixes = table("heit keit lich lein los tum lig ler weis tag  ling arzt land  angst abend")
    prefixes = table(
        """
        er an aus un ein ab auf in um ur ex
        ver vor ent dar her hin nach emp hier zer mit ost  durch fort ruck
        unter inter nieder wieder gegen uber ober aber abend lebens bundes
        """
    )
    onsets = table(
        """
        bl br dr fl fr gl gr kl kn kr ph pl pr sch sp st tr zw chr
        pfl schl schm schn schr schw spr str
        """
    )

    def stays_apart(self, text: str, start: int) -> bool:
        """Where the first e probably ends a prefix: ge-endet and be-eilen, but Erdbee-ren."""
        around, letters_after = text[max(start - 1, 0) : start + 2], len(text) - start - 2
        return around == "gee" or (around == "bee" and letters_after >= 4)

    def suffix_gaps(self, units: Units) -> list[int]:
        if gaps := super().suffix_gaps(units):
            return gaps
        end = len(units) - longest_at_end(units, _INFLECTIONS)
        gaps = super().suffix_gaps(units[:end])
        # An inflection with a vowel is a syllable, and takes the last consonant: freund-li-che.
        return [*gaps, end - 1] if gaps and units[end] == "e" else gaps

    def prefix_size(self, stem: Units, syllable: int) -> int:
        size = super().prefix_size(stem, syllable)
        prefix, rest = "".join(stem[syllable : syllable + size]), stem[syllable + size :]
        if prefix == "her" and rest and rest[0] in _NOT_AFTER_HER:
            return 0
        if prefix == "mit" and rest[:2] == ("t", "w"):
            return size + 1
        return size

    def field_gap(self, field: Field, word: Units) -> int | None:
        stem, first, second = field
        if not field.consonants:
            vowels = stem[first] + stem[second]
            if vowels == "io" or (first == 0 and vowels in ("yo", "ya")):
                return None
        elif not self.onset_size(field) and _is_presumed_compound(field):
            return second
        return super().field_gap(field, word)

    def cut_at(self, word: str, position: int) -> Cut:
        if word[position - 1 : position + 1] == "ck":
            return Cut(position).respelled(position - 1, position, "k", "")
        return Cut(position)


def _is_presumed_compound(field: Field) -> bool:
    stem, _, vowel = field
    return (
        min(vowel, len(stem) - vowel - 1) >= _SHORTEST_MEMBER
        and "".join(stem[vowel - 1 : vowel + 2]) in _COMPOUND_SEAMS
    )
