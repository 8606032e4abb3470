"""Pyphen's public interface. Change one import:

    >>> from liang.compat import pyphen
    >>> pyphen.Pyphen(lang="nl_NL").inserted("lettergrepen")
    'let-ter-gre-pen'

Or call `install`, and every program that imports Pyphen gets this module.

With `lang`, no break changes the spelling, because programs written for Pyphen (WeasyPrint is one)
take the first half of a word to be the start of it.
"""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any, Self
from unicodedata import is_normalized

import liang
from liang.cutter import Cutter, bundled_cutter, cutter_for, variant_of
from liang.errors import warn
from liang.finders.pyphen import PyphenFinder
from liang.formats import format_of, read_exceptions
from liang.formats.files import read_bytes
from liang.formats.pyphen_dic import read_as_pyphen
from liang.integrations.options import OptionError, Options, blaming
from liang.languages.installed import installed_dictionaries
from liang.languages.tags import Language, bundled, find_bundled, learned_variant
from liang.model.breaks import Cut
from liang.model.patterns import checked_exceptions
from liang.sources import resolve
from liang.words.source import Source

__all__ = ("LANGUAGES", "Pyphen", "install", "language_fallback")

VERSION = __version__ = liang.__version__

# Pyphen's names that have a region or a script.
_LOCALES = """
    af_ZA as_IN be_BY bg_BG da_DK de_AT de_CH de_DE el_GR en_GB en_US et_EE hr_HR it_IT kn_IN
    mn_MN mr_IN nb_NO nl_NL nn_NO or_IN pa_IN pl_PL pt_BR pt_PT ru_RU sa_IN sk_SK sl_SI sq_AL
    sr_Latn te_IN th_TH uk_UA
"""
# Their published patterns miss more joints than Pyphen's dictionaries do.
_LEARNED_BY_DEFAULT = ("da", "et", "sv")
# Where these programs keep the module that they imported.
_USERS_OF_PYPHEN = ("weasyprint.text.line_break", "reportlab.platypus.paragraph")


def _by_default(language: Language) -> Language:
    is_worse = language.tag in _LEARNED_BY_DEFAULT
    return learned_variant(language, "weighted") if is_worse else language


def _bundled_names() -> dict[str, str]:
    """From each name to a tag."""
    names = [*_LOCALES.split(), *(tag.replace("-", "_") for tag in bundled())]
    names += [name.partition("_")[0] for name in names]
    by_lowercase = {"en": ("en", "en-gb")}  # as in Pyphen
    for name in names:
        if language := find_bundled(name):
            by_lowercase.setdefault(name.lower(), (name, _by_default(language).tag))
    return dict(by_lowercase.values())


_TAGS = _bundled_names()
_PATHS = {name: Path(bundled()[tag].path) for name, tag in _TAGS.items()}
# Installed dictionaries serve the languages whose licence keeps them out of our package.
_INSTALLED = {
    name: Path(p) for name, p in installed_dictionaries().items() if not find_bundled(name)
}
LANGUAGES = dict(sorted((_INSTALLED | _PATHS).items()))


_AS_PYPHEN = Options(learned=False)
_installed = _AS_PYPHEN  # what `install` was last given


def install(
    *,
    learned: bool = True,
    exceptions: str | os.PathLike[str] | Sequence[str] | None = None,
    min_length: int = 0,
    joints_only: bool = False,
) -> None:
    """Make `import pyphen` give this module, for programs such as WeasyPrint and ReportLab.

    The options hold for each `Pyphen` that is made from a `lang` afterwards.
    """
    global _installed
    given = {"learned": learned, "min_length": min_length, "joints_only": joints_only}
    try:
        options = Options.checked({**given, "exceptions": exceptions})
        with blaming("exceptions"):
            named = options.exceptions
            words = read_exceptions(named) if isinstance(named, str) else checked_exceptions(named)
    except OptionError as error:
        raise liang.LiangError(f"{error.option}: {error}") from error
    _installed = replace(options, exceptions=words)
    sys.modules["pyphen"] = sys.modules[__name__]
    for name in _USERS_OF_PYPHEN:
        if name in sys.modules:
            vars(sys.modules[name])["pyphen"] = sys.modules[__name__]


def language_fallback(language: str) -> str | None:
    """The key of `LANGUAGES` that comes closest, or None."""
    keys = {key.lower(): key for key in LANGUAGES}
    name = language.lower().replace("-", "_")
    if "_x_" in name and (found := find_bundled(name)) and found.learned:
        name = found.tag.replace("-", "_")
    elif _installed.learned and find_bundled(name) == bundled()["en-gb"]:
        name = "en_gb"  # en_AU must not fall back to en, whose learned patterns are American
    while name and name not in keys:
        name = name.rpartition("_")[0]
    return keys.get(name)


class DataInt(int):
    """A position. For a change of spelling, `data` is the new letters with `=` at the break,
    where they start counting from the position, and how many letters they replace."""

    data: Any = None

    def __new__(cls, value: Any = 0, data: Any = None, reference: object = None) -> Self:
        number = super().__new__(cls, value)
        number.data = reference.data if reference and isinstance(reference, DataInt) else data
        return number


def _cutter_for(source: str | Path) -> Cutter:
    if isinstance(source, str):
        return bundled_cutter(bundled()[source])
    path = os.fspath(source)
    is_dictionary = format_of(path, read_bytes(path, is_text=False)) == ".dic"
    return cutter_for(Source(read_as_pyphen(path)) if is_dictionary else resolve(source, None))


_cached = lru_cache(maxsize=64)(_cutter_for)


def _source_for(key: str) -> str | Path:
    if LANGUAGES[key] != _PATHS.get(key):  # a program may have put its own file there
        return Path(LANGUAGES[key])
    if _installed.learned and (language := find_bundled(key)):
        return learned_variant(language, "weighted").tag
    return _TAGS[key]


@lru_cache(maxsize=64)  # ReportLab asks anew for each paragraph
def _with_options(cutter: Cutter, options: Options, key: str) -> tuple[Cutter, int]:
    """And the length of the shortest word that may break."""
    if options.joints_only and not cutter.words.finder.tells_joints:
        warn(f"the patterns for the language {key!r} cannot tell joints, so it is left alone")
        return cutter, sys.maxsize
    if options.exceptions or options.joints_only:
        cutter = variant_of(cutter, exceptions=options.exceptions, joints_only=options.joints_only)
    return cutter, options.min_length


class Pyphen:
    _min_length = 0

    def __init__(
        self,
        filename: str | os.PathLike[str] | None = None,
        lang: str | None = None,
        left: int = 2,
        right: int = 2,
        cache: bool = True,
    ) -> None:
        source: str | Path
        key = None
        if filename:
            source = Path(filename).absolute()
            source.stat()  # callers expect a FileNotFoundError
        elif key := language_fallback(lang or ""):
            source = _source_for(key)
        else:
            raise KeyError(lang)
        self._is_bundled = isinstance(source, str)
        self._cutter = (_cached if cache else _cutter_for)(source)
        if key and _installed != _AS_PYPHEN:
            self._cutter, self._min_length = _with_options(self._cutter, _installed, key)
        self._set_minima(left, right)

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_cutter": self._cutter.words.source, "_within": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _cutter=cutter_for(state["_cutter"]))
        self._set_minima(self._left, self._right)

    def _set_minima(self, left: int, right: int) -> None:
        self._within = variant_of(self._cutter, left=max(left, 1), right=max(right, 1))
        self._left, self._right = left, right

    @property
    def left(self) -> int:
        return self._left

    @left.setter
    def left(self, left: int) -> None:
        self._set_minima(left, self._right)

    @property
    def right(self) -> int:
        return self._right

    @right.setter
    def right(self, right: int) -> None:
        self._set_minima(self._left, right)

    def _cuts(self, word: str) -> list[Cut]:
        if len(word) < self._min_length:
            return []
        words = self._within.words
        if not isinstance(words.finder, PyphenFinder):
            cuts = self._within.cuts(word)
            return [cut for cut in cuts if cut.is_plain] if self._is_bundled else cuts
        # Pyphen only lowercases a word, and counts the positions in what that gives.
        lower = word.lower()
        if len(lower) == len(word) and is_normalized("NFC", word) and is_normalized("NFC", lower):
            cuts = self._within.cuts(lower)
        else:
            cuts = words.finder.cuts(lower, words.left, words.right + len(lower) - len(word))
        if word.isupper():
            return [c.respelled(c.start, c.end, c.before.upper(), c.after.upper()) for c in cuts]
        return cuts

    def positions(self, word: str) -> list[DataInt]:
        """The number of letters before each break."""
        return [
            DataInt(cut.position)
            if cut.is_plain
            else DataInt(
                cut.position,
                (f"{cut.before}={cut.after}", cut.start - cut.position, cut.end - cut.start),
            )
            for cut in self._cuts(word)
        ]

    def iterate(self, word: str) -> Iterator[tuple[str, str]]:
        """The two halves at each break, the last break first."""
        for cut in reversed(self._cuts(word)):
            yield word[: cut.start] + cut.before, cut.after + word[cut.end :]

    __call__ = iterate

    def wrap(self, word: str, width: int, hyphen: str = "-") -> tuple[str, str] | None:
        """The longest first half that fits, with its hyphen, and the second half."""
        halves = ((before + hyphen, after) for before, after in self.iterate(word))
        return next((pair for pair in halves if len(pair[0]) <= width), None)

    def inserted(self, word: str, hyphen: str = "-") -> str:
        """The word with `hyphen` at each break."""
        if len(word) < self._min_length:
            return word
        if self._is_bundled:
            return hyphen.join(self._within.split(word))
        if not isinstance(self._within.words.finder, PyphenFinder):
            return self._within.show(word, hyphen)
        letters = list(word)
        for cut in reversed(self._cuts(word)):  # where two changes overlap, the first has its way
            letters[cut.start : cut.end] = (
                [hyphen] if cut.is_plain else cut.before + hyphen + cut.after
            )
        return "".join(letters)
