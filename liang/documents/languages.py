"""Which hyphenator serves the text of a document, by the language that the document gives it."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, lru_cache

from liang.cutter import Cutter
from liang.languages.tags import Language, find_language


class Languages:
    def __init__(self, given: Cutter, load: Callable[[Language], Cutter]) -> None:
        self._given, self._load = given, cache(load)
        self._given_tag = given.words.rules.tag if given.words.rules else ""

    def declare(self, lang: str | None) -> None:
        """A file of patterns is taken to be for the language of the document."""
        self._given_tag = self._given_tag or _normal(lang or "")

    def cutter_for(self, lang: str | None) -> Cutter | None:
        """Text in an unknown language is left alone."""
        if lang is None:
            return self._given
        lang = _normal(lang)
        language = _find_language(lang)
        if self._is_given(lang, language):
            return self._given
        return self._load(language) if language else None

    def _is_given(self, lang: str, language: Language | None) -> bool:
        """The user has chosen among this language's patterns, unless `lang` names other ones."""
        primary = lang.partition("-")[0]
        if not lang or primary != self._given_tag.partition("-")[0]:
            return False
        if (
            language is None
            or lang == self._given_tag
            or language.tag in (primary, self._given_tag)
        ):
            return True
        return language == _find_language(primary) and not lang.startswith(language.tag)


_find_language = lru_cache(maxsize=256)(find_language)


def _normal(lang: str) -> str:
    return lang[:100].strip().lower().replace("_", "-")
