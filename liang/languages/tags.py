"""The bundled and the installed languages, and which of them a tag means."""

from __future__ import annotations

import os
from dataclasses import dataclass
from functools import cache

# A wheel has the data inside the package; a checkout has it beside the package.
_PACKAGE = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
FOLDER = os.path.join(_PACKAGE, "_bundled")
if not os.path.isdir(FOLDER):
    FOLDER = os.path.join(os.path.dirname(_PACKAGE), "patterns")

# What a tag means when no bundled one starts it.
_ALIASES = {
    **{f"en-{region}": "en-gb" for region in ("uk", "au", "ie", "in", "nz", "za")},
    "en": "en-us",
    "de": "de-1996",
    "de-at-1901": "de-1901",
    "de-de-1901": "de-1901",
    "el": "el-monoton",
    "mn": "mn-cyrl",
    "no": "nb",
    "sh": "sh-latn",
    "sr-cyrl": "sh-cyrl",
    **dict.fromkeys(("am", "ti", "gez", "tig"), "mul-ethi"),
    "sr-latn": "sh-latn",
    "bs": "sh-latn",
    "zh-latn": "zh-latn-pinyin",
}
# ISO 639-2, as e-books often have it: the two-letter code, and then its longer ones.
_CODES = """
    af afr  am amh  as asm  be bel  bg bul  bn ben  bs bos  ca cat  cs ces cze  cu chu  cy cym wel
    da dan  de deu ger  el ell gre  en eng  eo epo  es spa  et est  eu eus baq  fi fin  fr fra fre
    ga gle  gl glg  gu guj  hi hin  hr hrv  hu hun  hy hye arm  ia ina  id ind  is isl ice  it ita
    ka kat geo  kn kan  la lat  lt lit  lv lav  mk mkd mac  ml mal  mn mon  mr mar  nb nob
    nl nld dut  nn nno  no nor  oc oci  or ori  pa pan  pi pli  pl pol  pt por  rm roh  ro ron rum
    ru rus  sa san  sk slk slo  sl slv  sq sqi alb  sr srp  sv swe  ta tam  te tel  th tha  ti tir
    tk tuk  tr tur  uk ukr  zh zho chi  zu zul
"""
LEARNED = ("weighted", "distilled")  # each is the end of a tag, after -x-
_HAVE_VARIANTS = ("fi", "la", "nl")
_CHARSETS = ("utf", "iso", "cp", "koi", "euc", "tis", "gb", "big5", "125")


@dataclass(frozen=True)
class Language:
    """A bundled language, with the minima that it uses unless you set others."""

    tag: str
    name: str
    left: int
    right: int
    licence: str
    version: str  # as its authors give it, or empty
    _files: tuple[str, ...]

    @property
    def path(self) -> str:
        """Its pattern file, which also holds the credits."""
        return os.path.join(FOLDER, self._files[0])

    @property
    def learned(self) -> bool:
        """Whether this project trained its patterns, which are otherwise the published ones."""
        return self.tag.partition("-x-")[2] in LEARNED


def files_of(language: Language) -> list[str]:
    """The first, and any that add to it."""
    return [os.path.join(FOLDER, file) for file in language._files]  # noqa: SLF001


@cache
def bundled() -> dict[str, Language]:
    """The languages, by lowercase tag."""
    with open(os.path.join(FOLDER, "index.tsv"), encoding="utf-8") as index:
        rows = [line.split("\t") for line in index.read().splitlines()[1:]]
    return {
        tag.lower(): Language(tag, name, int(left), int(right), licence, version, (*files.split(),))
        for tag, name, left, right, licence, version, files in rows
    }


def list_languages() -> list[Language]:
    """The bundled languages, in the order of their tags.

    >>> [(x.name, x.left, x.right) for x in list_languages() if x.tag == "en-us"]
    [('English, American spelling', 2, 3)]
    """
    return list(bundled().values())


def short_code(primary: str) -> str:
    """The two-letter code for a three-letter one; any other stays as it is."""
    codes = _CODES.split() if len(primary) == 3 else []
    if primary not in codes:
        return primary
    return next(code for code in codes[codes.index(primary) :: -1] if len(code) == 2)


def find_language(tag: str) -> Language | None:
    """A bundled one, or else one from an installed dictionary."""
    subtags = subtags_of(tag)
    if language := _bundled_language(subtags):
        return language
    if not subtags or _bundled_language(subtags[:1]):
        return None
    from liang.languages.installed import installed_dictionary  # few programs need it

    path = installed_dictionary(subtags)
    name = path and os.path.basename(path)
    return Language(subtags[0], name, 2, 2, "", "", (path,)) if path and name else None


def find_bundled(tag: str) -> Language | None:
    return _bundled_language(subtags_of(tag))


def subtags_of(tag: str) -> list[str]:
    """It takes locale names too (`nl_BE.UTF-8`, `sr_RS@latin`). Empty for what is no tag."""
    tag, _, modifier = tag.strip().lower().replace("_", "-").partition("@")
    tag, dot, charset = tag.partition(".")
    subtags = tag.split("-")
    if (dot and not charset.startswith(_CHARSETS)) or not all(map(str.isalnum, subtags)):
        return []
    return [short_code(subtags[0]), *["latn"] * (modifier == "latin"), *subtags[1:]]


def _bundled_language(subtags: list[str]) -> Language | None:
    """Subtags are dropped from the end."""
    if "x" in subtags[1:]:
        at = subtags.index("x", 1)
        if (variant := "-".join(subtags[at + 1 :])) in LEARNED:
            plain = _bundled_language(subtags[:at])
            return plain and learned_variant(plain, variant)
        if subtags[0] in _HAVE_VARIANTS:  # a slip in a variant's name must not give the plain one
            return bundled().get(f"{subtags[0]}-x-{variant}")
    if subtags[1:2] == ["latn"] and subtags[0] not in ("sh", "sr", "zh"):
        subtags = subtags[:1] + subtags[2:]
    for end in range(len(subtags), 0, -1):
        prefix = "-".join(subtags[:end])
        if language := bundled().get(prefix) or bundled().get(_ALIASES.get(prefix, "")):
            return language
    return None


def learned_variant(language: Language, variant: str) -> Language:
    """The language itself, if it has none. British English has not, since ours is American."""
    primary = language.tag.partition("-")[0]
    is_usual = _ALIASES.get(primary, primary) == language.tag
    return (is_usual and bundled().get(f"{primary}-x-{variant}")) or language
