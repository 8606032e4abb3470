"""Brandt Corstius and Broerse (1968), "Automatisch scheiden van Amerikaans-Engelse lettergrepen".

Nothing is compressed, so each unit is a letter.
"""

from __future__ import annotations

import re

from liang.finders.classic.bigrams import english_bigrams
from liang.finders.classic.corstius import Corstius
from liang.finders.classic.units import Field, Units, table

_MOST_CONSONANTS_FOR_BIGRAMS = 2

# The first that matches comes off the stem, with a break before it. "s?" allows for a plural.
_SPOKEN_ENDINGS = tuple(
    re.compile(f"(?:{ending})$")
    for ending in (
        r"(?<=ch|ss)es",  # church-es
        r"[cs]es",  # pla-ces
        r"([dbgtfp]l|cr)es?",  # ta-ble
        r"[dt]ers?",  # wa-ter
        r"(?<=([^aeiouy]))\1(ed|est|ers?|ings?)",  # run-ning
        r"((?<=[dbgtfp])l|(?<=c)r)(est|ers?|ings?)",  # simp-lest
        r"(?<=[dt])ed|est|ings?",  # want-ed, walk-ing
    )
)
# Failing those, this comes off without a break, so that its e does not count as a vowel.
_SILENT_ENDING = re.compile(r"(?:ed|es|e|s)$")


class American(Corstius):
    left = right = 2

    suffixes = table(
        """
        ic ly  ism ize ice man gic ric cal out
        less ness cian nian cion gion tion sion cial sial tial self ment  thing
        """
    )
    prefixes = table("ab ac ad at ep en un  can cap car col mis per")
    onsets = table("br cr dr fr pr tr wr gr  bl fl cl pl gl  ch ph th wh  kn sc st  str thr sph")

    def strip_end(self, units: Units) -> tuple[Units, list[int]]:
        units, gaps = super().strip_end(units)
        text = "".join(units)
        for ending in _SPOKEN_ENDINGS:
            if match := ending.search(text):
                return units[: match.start()], [match.start(), *gaps]
        match = _SILENT_ENDING.search(text)
        return units[: match.start()] if match else units, gaps

    def suffix_gaps(self, units: Units) -> list[int]:
        gaps = super().suffix_gaps(units)
        # The ending "-ces" goes before the plural of the suffix "ice".
        if not gaps and units[-1:] == ("s",) and units[-3:] != ("c", "e", "s"):
            return super().suffix_gaps(units[:-1])
        return gaps

    def prefix_size(self, stem: Units, syllable: int) -> int:
        return super().prefix_size(stem, syllable) if syllable == 0 else 0

    def field_gap(self, field: Field, word: Units) -> int | None:
        if len(field.consonants) > _MOST_CONSONANTS_FOR_BIGRAMS:
            return super().field_gap(field, word)
        bigrams, text = english_bigrams(), "".join(word)
        gap = max(field.gaps, key=lambda gap: bigrams.value(text, gap))
        return gap if field.consonants or bigrams.value(text, gap) >= bigrams.threshold else None
