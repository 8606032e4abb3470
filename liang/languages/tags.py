"""The bundled languages, and which of them a tag means."""

from __future__ import annotations

import os
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache

from liang.errors import LiangError, quoted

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
    "sr": "sh-cyrl",
    "sr-latn": "sh-latn",
    "bs": "sh-latn",
    "zh-latn": "zh-latn-pinyin",
}
_NOT_BUNDLED = ("cs", "hu", "hy", "id", "lv", "mk", "ro", "sk")
_CHARSETS = ("utf", "iso", "cp", "koi", "euc", "tis", "gb", "big5", "125")


@dataclass(frozen=True)
class Language:
    """A bundled language, with the minima that it uses unless you set others."""

    tag: str
    name: str
    left: int
    right: int
    licence: str
    _file: str

    @property
    def path(self) -> str:
        """Its pattern file, which also holds the credits."""
        return os.path.join(FOLDER, self._file)


@cache
def bundled() -> dict[str, Language]:
    """The languages, by lowercase tag."""
    with open(os.path.join(FOLDER, "index.tsv"), encoding="utf-8") as index:
        rows = [line.split("\t") for line in index.read().splitlines()[1:]]
    return {
        tag.lower(): Language(tag, name, int(left), int(right), licence, file)
        for tag, name, left, right, licence, file in rows
    }


def list_languages() -> list[Language]:
    """The bundled languages, in the order of their tags.

    >>> [(x.name, x.left, x.right) for x in list_languages() if x.tag == "en-us"]
    [('English, American spelling', 2, 3)]
    """
    return list(bundled().values())


def find_language(tag: str) -> Language | None:
    """Takes locale names too (`nl_BE.UTF-8`, `sr_RS@latin`), and drops subtags from the end."""
    tag, _, modifier = tag.strip().lower().replace("_", "-").partition("@")
    tag, dot, charset = tag.partition(".")
    subtags = tag.split("-")
    if (dot and not charset.startswith(_CHARSETS)) or not all(map(str.isalnum, subtags)):
        return None
    if modifier == "latin":
        subtags.insert(1, "latn")
    if "x" in subtags[1:] and any(name.startswith(f"{subtags[0]}-x-") for name in bundled()):
        # A slip in the name of one of our variants must not give the plain language.
        return bundled().get("-".join([subtags[0], *subtags[subtags.index("x", 1) :]]))
    if subtags[1:2] == ["latn"] and subtags[0] not in ("sh", "sr", "zh"):
        del subtags[1]
    while subtags:
        prefix = "-".join(subtags)
        if language := bundled().get(prefix) or bundled().get(_ALIASES.get(prefix, "")):
            return language
        subtags.pop()
    return None


def unknown_language(tag: str) -> LiangError:
    if (primary := tag.lower().replace("_", "-").partition("-")[0]) in _NOT_BUNDLED:
        return LiangError(
            f"the patterns for {quoted(tag)} have no permissive licence, so they are not bundled. "
            f"Give the path of TeX's hyph-{primary}.tex, or of LibreOffice's dictionary"
        )
    plain = (language for language in bundled().values() if "-x-" not in language.tag)
    names = {language.name.lower().split(",")[0]: language for language in plain}
    names |= {"english": bundled()["en-us"], "german": bundled()["de-1996"]}
    known = {**names, **bundled()}
    wanted = tag.lower().replace("_", "-")[:100]
    close = [name for name in known if len(wanted) > 3 and name.startswith(wanted)]
    close += get_close_matches(wanted, known, n=3, cutoff=0.6)
    close = close or get_close_matches(wanted.split("-")[0], bundled(), n=3, cutoff=0.5)
    offers = list(dict.fromkeys(f"{known[name].tag} ({known[name].name})" for name in close))
    advice = f" Did you mean {' or '.join(offers[:3])}?" if offers else ""
    return LiangError(
        f"{quoted(tag)} is neither a bundled language nor a file.{advice} "
        "The command liang languages lists them all"
    )
