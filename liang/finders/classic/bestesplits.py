"""Van Vliet (1972), "Bestesplits1", for Dutch, with its errata.

It looks for one break, the safest. Three phases, each riskier than the last, go through the fields
from the end of the word, and the first break that reaches the minima wins.
"""

from __future__ import annotations

from collections.abc import Iterator
from unicodedata import normalize

from liang.finders.base import Finder
from liang.finders.classic.units import Field, compress, fields, table, unaccented
from liang.model.breaks import Cut

# The errata: the rest of a longer word is not looked at.
_MOST_LETTERS = 50
_MOST_SYLLABLES = 20

# It stands before its vowel, as a consonant of its own. This sign is no letter, so no word has it.
_DIAERESIS = "¨"

_GROUPS = table(
    """
    aa ee oo uu  ae ai au ay ei eu ey ie ij oe oi ou oy ui uy
    aai aay aau eeu eui ieu oei oeu oey ooi ooy oui  ch qu
    """
)

# Pairs of consonants. Any that is in none of these four tables is safe to break.
_FAIRLY_SAFE = table("hm hn gh ms pj")
_ONSETS = table("cl cr kl kr kw bl br dr pl pr sch vl vr wr zw chl chr")
_SAFE_BEFORE_VOWEL = table(
    "ck fd ft gd lk ld lf lg lm lp ls md nk nd ng ns nt rk rd rg rm rn rp ts cht"
)
_NEVER = table("kn ks ds dw fl fr fs gl gr gs ph ps rs sh sl sm sn sp st squ tj th tr tw")
_UNSAFE = _FAIRLY_SAFE | _ONSETS | _SAFE_BEFORE_VOWEL | _NEVER
_PRONOUNCEABLE = _ONSETS | table("pj kn dw fl fr gl gr ph sh sl sm sn sp squ th tr tw")

_NEVER_END_A_SYLLABLE = table("j v z")
_NEVER_OPEN = table("aa oo uu")  # an open syllable spells these with one letter
_MAYBE_PREFIXES = table("ven ter nog der ver hier van")  # ve-ren, but ver-enigd


class Bestesplits(Finder):
    has_fallback = True

    def cuts(self, word: str, left: int, right: int) -> list[Cut]:
        cut = _safest_cut(word, left, right)
        return [cut] if cut else []

    def fallback(self, word: str, room: int, left: int, right: int) -> Cut | None:
        """Try again on the first half and one letter more, until the break is early enough."""
        cut = _safest_cut(word, left, right)
        while cut and cut.position > room:
            # Whatever the user's minimum, leaving two letters is what moves the break forward.
            cut = _safest_cut(word[: cut.position + 1], left, 2)
        return cut


def _safest_cut(word: str, left: int, right: int) -> Cut | None:
    spelt = "".join(
        _DIAERESIS * _has_diaeresis(letter) + unaccented(letter) for letter in word[:_MOST_LETTERS]
    )
    units = compress(spelt, _GROUPS)
    last_to_first = fields(units)[: _MOST_SYLLABLES - 1][::-1]
    for phase in (_first_phase, _second_phase, _third_phase):
        for field in last_to_first:
            if (gap := phase(field)) is not None:
                cut = _cut_at(word, sum(len(unit) for unit in units[:gap] if unit != _DIAERESIS))
                if cut.fits(len(word), left, right):
                    return cut
    return None


def _has_diaeresis(letter: str) -> bool:
    return normalize("NFD", letter)[1:] == "\N{COMBINING DIAERESIS}"


def _cut_at(word: str, position: int) -> Cut:
    """After a hyphen, a vowel has no need of its diaeresis."""
    if _has_diaeresis(word[position]):
        return Cut(position).respelled(position, position + 1, "", unaccented(word[position]))
    return Cut(position)


def _pairs(field: Field) -> Iterator[tuple[int, str]]:
    """Each pair of consonants, from the right, and the gap inside it.

    They stop after a pair that cannot start a syllable: any break further left would leave that
    pair in an onset.
    """
    for gap in reversed(field.gaps[1:-1]):
        pair = field.units[gap - 1] + field.units[gap]
        if _DIAERESIS not in pair:  # the errata: it gives no break, and hinders none
            yield gap, pair
            if pair not in _PRONOUNCEABLE:
                return


def _first_phase(field: Field) -> int | None:
    return next((gap for gap, pair in _pairs(field) if pair not in _UNSAFE), None)


def _second_phase(field: Field) -> int | None:
    for gap, pair in _pairs(field):
        if pair in _FAIRLY_SAFE or (pair in _SAFE_BEFORE_VOWEL and gap == field.second - 1):
            return gap
        if pair in _ONSETS:
            start = gap - 1
            pair_before = field.units[start - 1] + field.units[start]
            if start == field.first + 1 or pair_before in _FAIRLY_SAFE:
                return start  # ge-zworen, gram-schap
            if pair_before in _ONSETS:
                return start - 1  # ge-schrift
    return None


def _third_phase(field: Field) -> int | None:
    if len(field.consonants) != 1:
        return None
    units, first, second = field
    vowel, consonant = units[first:second]
    if consonant in _NEVER_END_A_SYLLABLE:
        return first + 1
    if consonant == "x" or vowel == "ee":  # mee-tellen, but meet-apparaat
        return None
    if vowel in _NEVER_OPEN:
        return second
    if "".join(units[max(first - 1, 0) : second]) in _MAYBE_PREFIXES:
        return None
    return first + 1
