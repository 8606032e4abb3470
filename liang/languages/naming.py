"""What a user typed for a language: a tag or a name, perhaps with a slip in it."""

from __future__ import annotations

import os
import re
from difflib import get_close_matches
from functools import cache
from unicodedata import normalize

from liang.errors import LiangError, quoted, warn
from liang.languages.tags import (
    LEARNED,
    Language,
    bundled,
    find_bundled,
    find_language,
    learned_variant,
    subtags_of,
)

_NOT_BUNDLED = {
    "cs": "czech",
    "hu": "hungarian",
    "hy": "armenian",
    "id": "indonesian",
    "lv": "latvian",
    "mk": "macedonian",
    "ro": "romanian",
}
_IN_PYPHEN = ("cs", "hu", "id", "lv", "ro")
# Where a name covers several bundled tags, or is not how the index has it.
_NAMES = """
    english en  american-english en-us  british-english en-gb  german de  greek el  modern-greek el
    norwegian no  bokmal nb  nynorsk nn  finnish fi  serbocroatian sh  serbo-croatian sh  bosnian bs
    slovene sl  friulian fur  amharic am  pinyin zh-latn
"""
_COUNTRIES = {"dk": "da", "se": "sv", "gr": "el", "ua": "uk", "ee": "et", "us": "en", "gb": "en-gb"}
_CLOSE = 0.75  # as difflib measures likeness
_LIKE_WEIGHTED = ("weighted", "learned", "learnt")


def named_language(typed: str) -> Language | None:
    """With a warning if it looks like a learned tag, and is not quite one."""
    tag = _as_tag(typed)
    subtags = subtags_of(tag)
    variant = _variant_like(subtags[-1]) if len(subtags) > 1 else None
    if variant is None or (subtags[-2:] == ["x", variant] and len(subtags) > 2):
        return find_language(tag)
    start = "-".join(subtags[:-2] if subtags[-2] == "x" else subtags[:-1])
    if plain := find_language(start):
        meant = learned_variant(plain, variant)
        advice = f"Did you mean {meant.tag}?" if meant.learned else "It has no learned ones"
        warn(f"{quoted(typed)} is no tag of ours, so it gets those of {plain.tag}. {advice}")
    return plain


def _variant_like(subtag: str) -> str | None:
    if subtag in LEARNED or len(subtag) < 5:
        return subtag if subtag in LEARNED else None
    close = _closest(subtag.removeprefix("x"), [*LEARNED, *_LIKE_WEIGHTED])
    return close and ("weighted" if close in _LIKE_WEIGHTED else close)


def _closest(typed: str, known: list[str]) -> str | None:
    return next(iter(get_close_matches(typed, known, 1, _CLOSE)), None)


def _as_tag(typed: str) -> str:
    """`English` is `en`, and `dutch-x-weighted` is `nl-x-weighted`."""
    parts = _plain(typed).split("-")
    for end in range(len(parts) if len(parts[0]) > 3 else 0, 0, -1):
        if tag := _tags_by_name().get("-".join(parts[:end])):
            rest = parts[end:]
            return "-".join([tag, *rest]) if not rest or "." not in typed else typed
    return typed


def _plain(name: str) -> str:
    letters = normalize("NFD", name[:100].strip().lower())
    return re.sub("[ _]", "-", re.sub("[\u0300-\u036f]", "", letters))


@cache
def _tags_by_name() -> dict[str, str]:
    names = {
        _plain(name): language.tag
        for language in bundled().values()
        if not language.learned
        for number, name in enumerate(language.name.split(", "))
        if not number or name.istitle()
    }
    words = _NAMES.split()
    others = {name: tag for tag, name in _NOT_BUNDLED.items()}
    return names | others | dict(zip(words[::2], words[1::2], strict=True))


def unknown_language(typed: str) -> LiangError:
    if (primary := "".join(subtags_of(_as_tag(typed))[:1])) in _NOT_BUNDLED:
        from_pyphen = "Run pip install pyphen, or install" if primary in _IN_PYPHEN else "Install"
        return LiangError(
            f"the patterns for {quoted(typed)} have no permissive licence, so they are not "
            f"bundled. {from_pyphen} LibreOffice's dictionary in /usr/share/hyphen, "
            f"or give the path of TeX's hyph-{primary}.tex"
        )
    guess = _guess(_plain(typed))
    advice = f" Did you mean {guess.tag} ({guess.name})?" if guess else ""
    return LiangError(
        f"{quoted(typed)} is neither a bundled language nor a file.{advice} "
        "The command liang languages lists them all"
    )


def _guess(typed: str) -> Language | None:
    """Any two letters are close to some tag, so a short one is only taken for a country."""
    if len(typed) <= 3:
        return find_bundled(_COUNTRIES.get(typed, ""))
    known = _tags_by_name() | {tag: tag for tag in bundled()}
    longer = (name for name in known if name.startswith(typed))
    return find_bundled(known.get(next(longer, None) or _closest(typed, list(known)) or "", ""))


def users_language() -> str:
    """For an example in a message: that of the locale, if we have it."""
    for variable in ("LC_ALL", "LC_MESSAGES", "LANG"):
        if find_bundled(locale := os.environ.get(variable, "")):
            tag = subtags_of(locale)
            return tag[0] if find_bundled(tag[0]) == find_bundled(locale) else "-".join(tag)
    return "en"
