"""What carries a syllable, and what starts one, in the languages whose spelling tells.

Each is a regular expression on the lowercase word. `table.py` gives them to their languages.
"""

from __future__ import annotations

_LATIN = "bcdfghjklmnpqrstvwxzçñßšž'ćčĉďđðĝğģĥĵķĺľļłńňņŕřśŝşșťţțŭþźż"
_CYRILLIC = "бвгджзйклмнпрстфхцчшщьґўђјљњћџѓќѕ"
GREEK_CONSONANTS = "βγδζθκλμνξπρσςτφχψϐϲ"
GEORGIAN_CONSONANTS = "ბგდვზთკლმნპჟრსტფქღყშჩცძწჭხჯჰ"


def consonants(but: str = "", also: str = "") -> str:
    """Those of the Latin and the Cyrillic alphabet, `but` for the ones that can be a nucleus."""
    return "".join(letter for letter in _LATIN + _CYRILLIC + also if letter not in but)


# English: an e is silent at the end of a piece and before its ending, but not in ta-ble, box-es or
# want-ed. The m of tourism and rhythm, the n of didn't, and Mc each carry a syllable.
_SILENT_E = r"(?<![^aeiouylrw]l)(?:u?e(?:'s|')?|(?<![csxzg]|[cs]h)u?es|(?<=g)ues|(?<![dt])u?ed)$"
_ENGLISH_VOWELS = rf"(?!{_SILENT_E})(?:[aeiouà-ü]|y(?![aeiou]))[aeiouyà-ü]*"
_ENGLISH_SYLLABIC = r"(?<=[aeiouy]s|th)m(?=s?$)|(?<=[dstzv])n(?='t$)|^mc"
# A word with no vowel is spelt out, unless it is a sound such as hmm or shh.
_ENGLISH_SYLLABIC += (
    r"|(?<=^[b-df-hj-np-tv-xz]*)(?!.*(?:h|mm|st|rr|zz)$)[b-df-hj-np-tv-xz](?=[b-df-hj-np-tv-xz]*$)"
)
ENGLISH = f"{_ENGLISH_VOWELS}|{_ENGLISH_SYLLABIC}"

GERMAN = "(?<!q(?=u))(?:eau|aa|ee|oo|ie|[ae][iuy]|äu|o[uy]|(?!^y[aeiou])[aeiouyäöüé])"
GERMAN_ONSETS = "sch|ck|[cpt]h|[bcdfgkpt]r|[bcfgkp]l|qu"

# Spanish: a, e, o and any accented i or u are strong, and no two of those share a syllable. The
# weak i and u join a neighbour, even across an h. The u of que, qui, gue and gui is silent.
_WEAK = r"(?:i(?!h?[ií])|[uü](?!h?[uú]))"
_BEFORE_VOWEL = "(?![aeiouáéíóú])"
_OFF_GLIDE = rf"(?:h?[iu]{_BEFORE_VOWEL}|y{_BEFORE_VOWEL})"
SPANISH = (
    r"(?!(?<=[qg])u[eiéí])"
    rf"(?:(?:{_WEAK}h?)*[aeoáéó]{_OFF_GLIDE}?|(?:i[uú]|[uü][ií]|uy{_BEFORE_VOWEL})(?![aeoáéó])"
    rf"|[iuüíú]|y{_BEFORE_VOWEL})"
)
SPANISH_ONSETS = r"ch|ll|rr|(?<!^su)br|[cdfgkpt]r|[bcfgkp]l|[qg]u"

# Italian: the same without the h. An i between two vowels starts a syllable: no-io-so.
ITALIAN = r"[iu]*[aeoàèéòó](?:[iu](?![aeiouàèéìòóù]))?|i[uù]|u[iì]|[iuìíùúy]"
ITALIAN_ONSETS = r"s?(?:[cg]h|gn|[bcdfgptv]r|[bcfgp]l)|s[bcdfgklmnpqrtv]"

# French: vowels share a nucleus, but for é, è or a trema after a, e or o, a vowel after é, a before
# o and o before a; and i, u or ou stand alone after a cluster such as tr (cri-er, but bruit).
_FRENCH_VOWEL = "[aeiouàâèéêëîïôùûüœæ]"
FRENCH = (
    r"(?!(?<=q)u[a-zà-ÿœ]|(?<=g)u[eéèêiîa])"
    rf"(?:(?<=[bcdfgptv][lr])(?:i(?=[aeéèêo])(?!es?$|ent$)|o?u(?=[aéèo]|e[lrtu]))"
    rf"|(?:(?:i|o?u|(?<=g)e(?=[aâo]))(?={_FRENCH_VOWEL})(?![ïë]))*"
    r"(?:eau|[oœ]e?[uùû]|œi?|o[oiî]|[ae][iîuû]|ee|[aeiouàâèéêëîïôùûüæ])(?:i(?=l))?(?:e(?=s?$|nt$))?"
    rf"|y(?!{_FRENCH_VOWEL})(?!(?<={_FRENCH_VOWEL}y)$))"
)
FRENCH_ONSETS = r"[cpt]hr|[cpts]h|gn|[bcdfgkptv]r|[bcfgkp]l|[qg]u"
