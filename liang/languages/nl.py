"""Dutch words that change when they are broken.

be-eindigen    a trema only shows where a syllable starts, and the hyphen now shows that
oma-tje        the vowel was doubled only to keep it long before -tje; so was café's ee
baby-tje       the apostrophe before a suffix goes
Zeijl-stra     eij is one vowel
"""

from __future__ import annotations

import os
import re
from functools import cache

from liang.languages.rules import Breaker, Respelling
from liang.languages.tags import FOLDER
from liang.model.breaks import Cut
from liang.model.notation import EDGE

# How a stem's last vowel is spelt before -tje, and how it is spelt by itself.
STEM_VOWELS = {"aa": "a", "oo": "o", "uu": "u", "ie": "i", "ee": "é"}
STEMS_FILE = os.path.join(FOLDER, "nl-diminutives.tsv")
ANY_START = "*"
_SHORTEST_START = 2

# The old spelling of ei in names is matched as ij; but not in ge-ijkt, or mei-juffer.
_OLD_EI = r"(?:(?<![bg])|(?=eij(?:e|in)))eij(?![aou])"
# The patterns leave Dijk-stra whole, and give Turks-tra.
_FRISIAN_NAME = r"[aeiouy][b-df-hj-np-rtv-xz]+(?=stra$)"
_WITHOUT_TREMA = dict(zip("äëïöü", "aeiou", strict=True))
_VOWELS = "aeiouyáàâäéèêëíîïóôöúûü"
_SUFFIXES = {
    *("tje", "tjes", "je", "jes", "etje", "etjes", "ertje", "ertjes"),
    *("er", "ers", "ster", "sters", "en", "ende", "de", "den", "te", "ten", "loos", "loze"),
}


def has_vowel_stem(body: str, verdicts: dict[str, bool]) -> bool:
    """Whether `body` + tje comes from a word that ends in one vowel: pianoo, but not stoomboo.

    The word's own entry decides, or else the entry for its longest ending.
    """
    if body in verdicts:
        return verdicts[body]
    for start in range(len(body)):
        verdict = verdicts.get(ANY_START + body[start:])
        if verdict is not None:
            return verdict and not 0 < start < _SHORTEST_START
    return False


@cache
def _bundled_verdicts() -> dict[str, bool]:
    with open(STEMS_FILE, encoding="utf-8") as file:
        rows = [line.split("\t") for line in file.read().splitlines() if line[0] != "#"]
    return {body: verdict == "yes" for body, verdict in rows}


def _revise(word: str, cuts: list[Cut], breaker: Breaker) -> list[Cut]:
    if "eij" in word and breaker.exception_for(word) is None and (old := re.search(_OLD_EI, word)):
        e = old.start()
        return [cut.shifted(cut.position > e) for cut in breaker.cuts(word[:e] + word[e + 1 :])]
    if "stra" in word and breaker.exception_for(word) is None:
        cuts = _with_frisian_endings(word, cuts, breaker)
    if not word.isascii():
        cuts = _without_tremas(word, cuts)
    if ("tje" in word or "'" in word) and breaker.exception_for(word) is None:
        for start, part in breaker.parts(word.replace("'", " ")):
            if breaker.exception_for(part) is None:
                cuts = _with_diminutive(part, start, cuts, breaker)
                cuts = _with_suffix(word, part, start, cuts, breaker)
    return cuts


RESPELLING = Respelling(
    "be-eindigen, oma-tje and baby-tje",
    _revise,
    watched=(*(f"{vowel}tje" for vowel in STEM_VOWELS), f"stra{EDGE}"),
    no_plain_break_before="".join(_WITHOUT_TREMA),
    added_at="'",
)


def _with_frisian_endings(word: str, cuts: list[Cut], breaker: Breaker) -> list[Cut]:
    for start, part in breaker.parts(word.replace("'", " ")):
        name = re.search(_FRISIAN_NAME, part)
        if name and breaker.exception_for(part) is None:
            cut = Cut(name.end())
            fits, cut = cut.fits(len(part), breaker.left, breaker.right), cut.shifted(start)
            if fits and all(other.position != cut.position for other in cuts):
                near = range(start + name.start() + 1, start + len(part))
                cuts = _inserted(cut, [other for other in cuts if other.position not in near])
    return cuts


def _without_tremas(word: str, cuts: list[Cut]) -> list[Cut]:
    revised = []
    for cut in cuts:
        gap = cut.position
        if not cut.is_plain or word[gap] not in _WITHOUT_TREMA:
            revised.append(cut)
        elif word[gap - 1] in _VOWELS:  # after a consonant it may be an umlaut, which must stay
            revised.append(cut.respelled(gap, gap + 1, "", _WITHOUT_TREMA[word[gap]]))
    return revised


def _with_diminutive(part: str, offset: int, cuts: list[Cut], breaker: Breaker) -> list[Cut]:
    body, suffix, rest = part.rpartition("tje")
    if not suffix or body[-2:] not in STEM_VOWELS or rest[:1] not in ("", "s"):
        return cuts
    if not has_vowel_stem(body, _bundled_verdicts()):
        return cuts
    gap = len(body)
    cut = Cut(gap).respelled(gap - 2, gap, STEM_VOWELS[body[-2:]], "").trimmed(part)
    # Patterns take the t for the stem's, as in poot-je, or split the doubled vowel.
    kept = [other for other in cuts if abs(other.position - offset - gap) > 1]
    return (
        _inserted(cut.shifted(offset), kept)
        if cut.fits(len(part), breaker.left, breaker.right)
        else kept
    )


def _with_suffix(word: str, part: str, start: int, cuts: list[Cut], breaker: Breaker) -> list[Cut]:
    if part not in _SUFFIXES or word[start - 1 : start] != "'" or len(part) < breaker.right:
        return cuts
    stem = word[: start - 1].rpartition("-")[2]
    if len(stem) < breaker.left or not stem.isalnum():
        return cuts
    return _inserted(Cut(start).respelled(start - 1, start, "", ""), cuts)


def _inserted(cut: Cut, cuts: list[Cut]) -> list[Cut]:
    return sorted([*cuts, cut], key=lambda each: each.position)
