"""Pyphen's public interface. Change one import:

    >>> from liang.compat import pyphen
    >>> pyphen.Pyphen(lang="nl_NL").inserted("lettergrepen")
    'let-ter-gre-pen'

With `lang`, no break changes the spelling, because programs written for Pyphen (WeasyPrint is one)
take the first half of a word to be the start of it.
"""

from __future__ import annotations

import os
from collections.abc import Iterator
from functools import lru_cache
from importlib.machinery import PathFinder
from pathlib import Path

import liang
from liang.hyphenator import cutter_of
from liang.languages.tags import bundled, find_language
from liang.model.breaks import Cut

__all__ = ("LANGUAGES", "Pyphen", "language_fallback")

VERSION = __version__ = liang.__version__

# Pyphen's names that have a region or a script.
_LOCALES = """
    af_ZA as_IN be_BY bg_BG da_DK de_AT de_CH de_DE el_GR en_GB en_US et_EE hr_HR it_IT kn_IN
    mn_MN mr_IN nb_NO nl_NL nn_NO or_IN pa_IN pl_PL pt_BR pt_PT ru_RU sa_IN sl_SI sr_Latn te_IN
    th_TH uk_UA
"""


def _installed_dictionaries() -> Iterator[Path]:
    """For the languages whose licence keeps them out of our package."""
    spec = PathFinder.find_spec("pyphen")
    folders = [Path(p, "dictionaries") for p in (spec and spec.submodule_search_locations) or ()]
    for folder in (*folders, Path("/usr/share/hyphen")):
        yield from sorted(folder.glob("hyph_*.dic"))


def _languages() -> dict[str, Path]:
    names = [*_LOCALES.split(), *(tag.replace("-", "_") for tag in bundled())]
    names += [name.partition("_")[0] for name in names]
    by_name = {"en": ("en", Path(bundled()["en-gb"].path))}  # as in Pyphen
    for name in names:
        if language := find_language(name):
            by_name.setdefault(name.lower(), (name, Path(language.path)))
    for path in _installed_dictionaries():
        name = path.stem.removeprefix("hyph_")
        for alias in () if find_language(name) else (name, name.partition("_")[0]):
            by_name.setdefault(alias.lower(), (alias, path))
    return dict(sorted(by_name.values()))


LANGUAGES = _languages()


def language_fallback(language: str) -> str | None:
    """The key of `LANGUAGES` that comes closest, or None."""
    keys = {key.lower(): key for key in LANGUAGES}
    name = language.lower().replace("-", "_")
    while name and name not in keys:
        name = name.rpartition("_")[0]
    return keys.get(name)


class DataInt(int):
    """A position. For a change of spelling, `data` is the new letters with `=` at the break,
    where they start counting from the position, and how many letters they replace."""

    data: tuple[str, int, int] | None = None


@lru_cache(maxsize=64)
def _cached(source: str | Path, *, left: int, right: int) -> liang.Hyphenator:
    return liang.load(source, left=left, right=right)


class Pyphen:
    def __init__(
        self,
        filename: str | os.PathLike[str] | None = None,
        lang: str | None = None,
        left: int = 2,
        right: int = 2,
        cache: bool = True,
    ) -> None:
        self._load = _cached if cache else liang.load
        self._source: str | Path
        if filename:
            self._source = Path(filename).absolute()
            self._source.stat()  # callers expect a FileNotFoundError
        elif key := language_fallback(lang or ""):
            tags = {Path(language.path): language.tag for language in bundled().values()}
            self._source = tags.get(LANGUAGES[key], LANGUAGES[key])
        else:
            raise KeyError(lang)
        self._set_minima(left, right)

    def _set_minima(self, left: int, right: int) -> None:
        self._hyphenator = self._load(self._source, left=max(left, 1), right=max(right, 1))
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
        cuts = cutter_of(self._hyphenator).cuts(word)
        return [cut for cut in cuts if cut.is_plain] if isinstance(self._source, str) else cuts

    def positions(self, word: str) -> list[DataInt]:
        """The number of letters before each break."""
        positions = []
        for cut in self._cuts(word):
            positions.append(DataInt(cut.position))
            if not cut.is_plain:
                change = f"{cut.before}={cut.after}"
                positions[-1].data = change, cut.start - cut.position, cut.end - cut.start
        return positions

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
        if isinstance(self._source, str):
            return hyphen.join(self._hyphenator.split(word))
        return self._hyphenator.show(word, hyphen)
