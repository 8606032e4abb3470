"""Each language's own rules, by the beginning of its tag. `rules.py` says what a row can hold, and
docs/languages.md gives the sources."""

from __future__ import annotations

from dataclasses import replace

from liang.languages import ca, nl
from liang.languages.rules import Rules

_LATIN_CONSONANTS = "bcdfghjklmnpqrstvwxzçñßšž'"
_STRESS_MARKS = {"\u0301": "", "\u0300": "", "ѐ": "е", "Ѐ": "е", "ѝ": "и", "Ѝ": "и"}
_ANY_LETTER = r"\p{L}"
_CZECH = Rules(
    repeats_hyphen_before=_ANY_LETTER, never_ends_line=tuple("aikosuvz"), syllabic="rlŕĺ"
)
_SERBIAN = Rules(digraphs=("lj", "nj", "dž"), repeats_hyphen_before=_ANY_LETTER, syllabic="rр")

# English: an e is silent at the end of a piece and before its ending, but not in ta-ble, box-es or
# want-ed. The m of tourism and rhythm, the n of didn't, and Mc each carry a syllable.
_SILENT_E = r"(?<![^aeiouylrw]l)(?:u?e(?:'s|')?|(?<![csxzg]|[cs]h)u?es|(?<=g)ues|(?<![dt])u?ed)$"
_ENGLISH_VOWELS = rf"(?!{_SILENT_E})(?:[aeiouà-ü]|y(?![aeiou]))[aeiouyà-ü]*"
_ENGLISH_SYLLABIC = r"(?<=[aeiouy]s|th)m(?=s?$)|(?<=[dstzv])n(?='t$)|^mc"
# A word with no vowel is spelt out, unless it is a sound such as hmm or shh.
_ENGLISH_SYLLABIC += (
    r"|(?<=^[b-df-hj-np-tv-xz]*)(?!.*(?:h|mm|st|rr|zz)$)[b-df-hj-np-tv-xz](?=[b-df-hj-np-tv-xz]*$)"
)
_LEARNED_ENGLISH = Rules(
    consonants=_LATIN_CONSONANTS, nucleus=f"{_ENGLISH_VOWELS}|{_ENGLISH_SYLLABIC}"
)
# The published patterns also leave out most breaks between two vowels: ra-di-o.
_ENGLISH = replace(
    _LEARNED_ENGLISH, nucleus=rf"(?<![cgstxln])i(?=[aou])|{_LEARNED_ENGLISH.nucleus}"
)

RULES = {
    "ca": Rules(never_broken=("l-l",), read_as={"ŀ": "l·", "Ŀ": "l·"}, respelling=ca.RESPELLING),
    "cs": _CZECH,
    "cy": Rules(syllabic="wŵ"),
    "da": Rules(
        consonants=_LATIN_CONSONANTS,
        nucleus="aa|[aeo]u|[ao]i|ei(?![an])|ay|oy|i(?=o)o|[aeiouyæøåà-ü]",
        trusts_edges=False,
    ),
    "de": Rules(
        prose=r"(?<=^\p{Lu}\p{L}*)(?:(?:_i|I|_I)(?=nnen|n$|NNEN|N$)|(?<=\p{Lu})ß(?=\p{Lu}))",
        prose_signs="_Iß",
        nucleus="(?<!q(?=u))(?:aa|ee|oo|ie|[ae][iuy]|äu|[aeiouyäöüé])",
        trusts_edges=False,
    ),
    "en": _ENGLISH,
    "en-x-distilled": _LEARNED_ENGLISH,
    "en-x-weighted": _LEARNED_ENGLISH,
    "es": Rules(repeats_hyphen_before=r"\p{Ll}"),  # not in a compound name
    "fr": Rules(never_ends_line=("«", "‹"), never_starts_line="?!;:»›"),
    "gl": Rules(repeats_hyphen_before=_ANY_LETTER),
    "hr": Rules(repeats_hyphen_before=_ANY_LETTER, syllabic="r"),
    "is": Rules(nucleus="au|e[iy]|[aeiouyáéíóúýæö]", trusts_edges=False),
    "mk": Rules(syllabic="р"),
    "mul-ethi": Rules(shows_hyphen=False, prefers_whole_words=True),
    "nl": Rules(
        consonants=_LATIN_CONSONANTS,
        never_broken=("ei-j",),
        respelling=nl.RESPELLING,
        nucleus=r"(?:[iue](?=[ao]s?$)|[aeiouyà-ü](?:[aeiouy]|(?<=i)j)*)(?<!qu)",
        trusts_edges=False,
    ),
    "pl": Rules(repeats_hyphen_before=_ANY_LETTER, never_ends_line=tuple("aiouwz")),
    "pt": Rules(repeats_hyphen_before=_ANY_LETTER),
    "ru": Rules(
        read_as=_STRESS_MARKS,
        consonants="бвгджзйклмнпрстфхцчшщъь",
        never_ends_line=tuple("авикосу"),
        nucleus="[аеёиоуыэюя]",
    ),
    "sh": _SERBIAN,
    "sk": _CZECH,
    "sl": Rules(repeats_hyphen_before=_ANY_LETTER, syllabic="r"),
    "sr": _SERBIAN,
    "ta": Rules(shows_hyphen=False),
    "th": Rules(never_starts_line="ๆ"),
    "tr": Rules(read_as={"I": "ı", "İ": "i"}, ends_line_after="'’"),
    "uk": Rules(read_as=_STRESS_MARKS, breaks_after_apostrophe=True, nucleus="[аеєиіїоуюя]"),
}
