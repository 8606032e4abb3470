"""Which hyphenator serves the text of a document, by the language that the document gives it."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache

from liang.cutter import Cutter
from liang.languages.tags import LEARNED, Language, find_language, learned_variant, short_code


class Languages:
    """`load` gives None for a language that is to be left alone."""

    def __init__(
        self, given: Cutter | None, load: Callable[[Language], Cutter | None], learned: bool = False
    ) -> None:
        self.given, self._load, self._learned = given, load, learned
        self._given_tag = given.words.rules.tag if given and given.words.rules else ""
        variant = self._given_tag.partition("-x-")[2]
        self._variant = "weighted" if learned else variant if variant in LEARNED else ""

    @property
    def chosen_tag(self) -> str:
        """Empty if the user chose a file of patterns, or nothing."""
        return self._given_tag

    def is_chosen(self, lang: str) -> bool:
        """Whether it is the language of `chosen_tag`, in whatever region or spelling."""
        lang = _normal(lang)
        language = _find_language(lang)
        primaries = {tag.partition("-")[0] for tag in (lang, language.tag if language else lang)}
        return self._given_tag.partition("-")[0] in primaries

    def for_document(self, own: str | None) -> Languages:
        """For one that says what its language is. That serves if the user chose none, and a file
        of patterns is taken to be for it."""
        if self._given_tag or not own:
            return self
        declared = Languages(self.given or self.cutter_for(own), self._load, self._learned)
        declared._given_tag = declared._given_tag or _normal(own)
        return declared

    def cutter_for(self, lang: str | None) -> Cutter | None:
        """Text in an unknown language is left alone."""
        if lang is None:
            return self.given
        lang = _normal(lang)
        language = _find_language(lang)
        if self._is_given(lang, language):
            return self.given
        if language and self._variant:
            language = learned_variant(language, self._variant)
        if language and language.tag == self._given_tag:
            return self.given
        return self._load(language) if language else None

    def _is_given(self, lang: str, language: Language | None) -> bool:
        """The user has chosen among this language's patterns, unless `lang` names other ones."""
        primary = lang.partition("-")[0]
        if not lang or primary != self._given_tag.partition("-")[0]:
            return False
        if language is None or lang == self._given_tag or language.tag == primary:
            return True
        return language == _find_language(primary) and not lang.startswith(language.tag)


_find_language = lru_cache(maxsize=256)(find_language)


def _normal(lang: str) -> str:
    primary, dash, rest = lang[:100].strip().lower().replace("_", "-").partition("-")
    return short_code(primary) + dash + rest
