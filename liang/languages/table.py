"""Each language's own rules, by the beginning of its tag. `rules.py` says what a row can hold, and
docs/rules.md gives the sources."""

from __future__ import annotations

from dataclasses import replace

from liang.languages import ca, nl, nuclei
from liang.languages.rules import Rules

_CONSONANTS = nuclei.consonants()
_STRESS_MARKS = {"\u0301": "", "\u0300": "", "ѐ": "е", "Ѐ": "е", "ѝ": "и", "Ѝ": "и"}
_ANY_LETTER = r"\p{L}"
_CZECH = Rules(
    consonants=nuclei.consonants(but="rlŕĺm"),
    repeats_hyphen_before=_ANY_LETTER,
    never_ends_line=tuple("aikosuvz"),
    syllabic="rlŕĺ",
)
_SERBIAN = Rules(
    consonants=nuclei.consonants(but="rlрл"),
    digraphs=("lj", "nj", "dž"),
    repeats_hyphen_before=_ANY_LETTER,
    syllabic="rр",
)
_LEARNED_ENGLISH = Rules(consonants=_CONSONANTS, nucleus=nuclei.ENGLISH)
# The published patterns also leave out most breaks between two vowels: ra-di-o.
_ENGLISH = replace(
    _LEARNED_ENGLISH, nucleus=rf"(?<![cgstxln])i(?=[aou])|{_LEARNED_ENGLISH.nucleus}"
)

# In these, every syllable has a vowel, and that is their only rule.
_WITH_VOWELS = "af be bg eo et eu fi fur ga hsb hu ia id la lt lv mn nb nn oc pms rm ro sq sv tk"

RULES = {
    **dict.fromkeys(_WITH_VOWELS.split(), Rules(consonants=_CONSONANTS)),
    "ca": Rules(
        consonants=_CONSONANTS,
        never_broken=("l-l",),
        read_as={"ŀ": "l·", "Ŀ": "l·"},
        respelling=ca.RESPELLING,
    ),
    "cs": _CZECH,
    "cy": Rules(consonants=nuclei.consonants(but="w"), syllabic="wŵ"),
    "da": Rules(
        consonants=_CONSONANTS,
        nucleus="aa|[aeo]u|[ao]i|ei(?![an])|ay|oy|i(?=o)o|[aeiouyæøåà-ü]",
        trusts_edges=False,
    ),
    "de": Rules(
        consonants=_CONSONANTS,
        prose=r"(?<=^\p{Lu}\p{L}*)(?:(?:_i|I|_I)(?=nnen|n$|NNEN|N$)|(?<=\p{Lu})ß(?=\p{Lu}))",
        prose_signs="_Iß",
        nucleus=nuclei.GERMAN,
        onsets=nuclei.GERMAN_ONSETS,
        trusts_edges=False,
    ),
    "el": Rules(consonants=nuclei.GREEK_CONSONANTS),
    "en": _ENGLISH,
    "en-x-distilled": _LEARNED_ENGLISH,
    "en-x-weighted": _LEARNED_ENGLISH,
    "es": Rules(
        consonants=_CONSONANTS,
        repeats_hyphen_before=r"\p{Ll}",  # not in a compound name
        nucleus=nuclei.SPANISH,
        onsets=nuclei.SPANISH_ONSETS,
        is_regular=True,
    ),
    "fr": Rules(
        consonants=_CONSONANTS,
        nucleus=nuclei.FRENCH,
        onsets=nuclei.FRENCH_ONSETS,
        is_regular=True,
        never_ends_line=("«", "‹"),
        never_starts_line="?!;:»›",
    ),
    "gl": Rules(consonants=_CONSONANTS, repeats_hyphen_before=_ANY_LETTER),
    "grc": Rules(consonants=nuclei.GREEK_CONSONANTS),
    "hr": Rules(consonants=_SERBIAN.consonants, repeats_hyphen_before=_ANY_LETTER, syllabic="r"),
    "is": Rules(consonants=_CONSONANTS, nucleus="au|e[iy]|[aeiouyáéíóúýæö]", trusts_edges=False),
    "it": Rules(
        consonants=_CONSONANTS,
        nucleus=nuclei.ITALIAN,
        onsets=nuclei.ITALIAN_ONSETS,
        is_regular=True,
    ),
    "ka": Rules(consonants=nuclei.GEORGIAN_CONSONANTS),
    "kmr": Rules(consonants=nuclei.consonants(also="y")),
    "mk": Rules(consonants=nuclei.consonants(but="р"), syllabic="р"),
    "mul-ethi": Rules(shows_hyphen=False, prefers_whole_words=True),
    "nl": Rules(
        consonants=_CONSONANTS,
        never_broken=("ei-j",),
        respelling=nl.RESPELLING,
        nucleus=r"(?:[iue](?=[ao]s?$)|[aeiouyà-ü](?:[aeiouy]|(?<=i)j)*)(?<!qu)",
        trusts_edges=False,
    ),
    "pl": Rules(
        consonants=_CONSONANTS, repeats_hyphen_before=_ANY_LETTER, never_ends_line=tuple("aiouwz")
    ),
    "pt": Rules(consonants=_CONSONANTS, repeats_hyphen_before=_ANY_LETTER),
    "ru": Rules(
        read_as=_STRESS_MARKS,
        consonants="бвгджзйклмнпрстфхцчшщъь",
        never_ends_line=tuple("авикосу"),
        nucleus="[аеёиоуыэюя]",
    ),
    "sh": _SERBIAN,
    "sk": _CZECH,
    "sl": Rules(
        consonants=nuclei.consonants(but="r"), repeats_hyphen_before=_ANY_LETTER, syllabic="r"
    ),
    "sr": _SERBIAN,
    "ta": Rules(shows_hyphen=False),
    "th": Rules(never_starts_line="ๆ"),
    "tr": Rules(
        consonants=nuclei.consonants(also="y"), read_as={"I": "ı", "İ": "i"}, ends_line_after="'’"
    ),
    "uk": Rules(
        consonants=_CONSONANTS,
        read_as=_STRESS_MARKS,
        breaks_after_apostrophe=True,
        nucleus="[аеєиіїоуюя]",
    ),
}
