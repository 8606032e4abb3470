"""Hyphenate the text of an HTML document, and leave every other character as it is.

Text is hyphenated as the reader sees it: with its character references decoded, and joined across
inline tags. The marks are then put at the matching places of the source.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from html import escape, unescape
from html.entities import html5
from itertools import accumulate

from liang.hyphenator import Hyphenator
from liang.languages import Language, find_language
from liang.sources import load, shared
from liang.text.elements import OpenElements
from liang.text.markup import Token, Tokenizer

_REFERENCE = re.compile(
    r"&(?:#[0-9]{1,20};?|#[xX][0-9a-fA-F]{1,20};?|([A-Za-z][A-Za-z0-9]{0,31};?))"
)
_INLINE = frozenset(
    "a abbr b cite del dfn em font i ins mark s small span strong time u wbr".split()  # noqa: SIM905
)
_MARK = "\0"  # a browser drops it from text, so no text that we hyphenate needs it


class HtmlHyphenator:
    def __init__(
        self, hyphenator: Hyphenator, hyphen: str, min_length: int, skip_capitalized: bool
    ) -> None:
        self._given = hyphenator
        is_reference = hyphen.endswith(";") and _REFERENCE.fullmatch(hyphen)
        self._hyphen = hyphen if is_reference else escape(hyphen, quote=False)
        self._min_length, self._skip_capitalized = min_length, skip_capitalized
        rules = hyphenator._breaker.rules
        self._given_tag = rules.tag if rules else ""
        self._by_tag: dict[str, Hyphenator] = {}

    def hyphenate(self, blocks: Iterable[str]) -> Iterator[str]:
        elements = OpenElements()
        run: list[Token] = []  # text that a word may go on through, and the markup inside it
        hyphenator = self._for(None)
        for token in Tokenizer().tokens(blocks):
            previous = hyphenator
            if token.name:
                elements.follow(token)
                if token.name in ("html", "body") and not self._given_tag:
                    # A file of patterns is taken to be for the language of the page.
                    self._given_tag = _normal(token.lang or "")
                hyphenator = None if elements.is_skipped else self._for(elements.lang)
            if run and (hyphenator is not previous or not _continues(run[-1], token)):
                yield self._hyphenate_run(run, previous)
                run = []
            if token.kind == "text" or run:
                run.append(token)
            else:
                yield token.source
            if run and token.kind == "text" and token.source[-1].isspace():
                yield self._hyphenate_run(run, hyphenator)
                run = []
        yield self._hyphenate_run(run, hyphenator)

    def _for(self, lang: str | None) -> Hyphenator | None:
        """Text in an unknown language is left alone."""
        if lang is None:
            return self._given
        lang = _normal(lang)
        language = find_language(lang)
        if self._is_given(lang, language):
            return self._given
        if language and language.tag not in self._by_tag:
            left, right = self._given._chosen_minima
            loaded = (
                load(language.tag, left=left, right=right)
                if left or right
                else shared(language.tag)
            )
            self._by_tag[language.tag] = loaded
        return self._by_tag[language.tag] if language else None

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
        return language == find_language(primary) and not lang.startswith(language.tag)

    def _hyphenate_run(self, run: list[Token], hyphenator: Hyphenator | None) -> str:
        source = "".join(token.source for token in run)
        if hyphenator is None or not run:
            return source
        pieces = [piece for token in run for piece in _pieces(token)]
        seen = "".join(text for _, text in pieces).replace(_MARK, "\xad")
        hyphenated = hyphenator.hyphenate(
            seen, _MARK, min_length=self._min_length, skip_capitalized=self._skip_capitalized
        )
        if seen == source:
            return hyphenated.replace(_MARK, self._hyphen)
        return "".join(self._restored(pieces, hyphenated))

    def _restored(self, pieces: list[tuple[str, str]], hyphenated: str) -> Iterator[str]:
        gaps = accumulate(map(len, hyphenated.split(_MARK)[:-1]))
        gap, start = next(gaps, -1), 0
        for source, seen in pieces:
            done = 0
            while start <= gap < start + len(seen):
                if seen == source or gap == start:  # never inside a reference
                    yield source[done : gap - start] + self._hyphen
                    done = gap - start
                gap = next(gaps, -1)
            yield source[done:]
            start += len(seen)


def _normal(lang: str) -> str:
    return lang[:100].strip().lower().replace("_", "-")


def _continues(last: Token, token: Token) -> bool:
    """Whether a word can go on. One element right after another is as a rule a row of items."""
    if token.name:
        return token.name in _INLINE and not (last.kind == "end" and token.kind == "start")
    return token.kind == "text" or token.source.startswith("<!--")


def _pieces(token: Token) -> Iterator[tuple[str, str]]:
    """Pieces of the source, each with what the reader sees of it."""
    if token.kind != "text":
        yield token.source, "\xad" * (token.name == "wbr")  # the author has marked this word
        return
    source, done = token.source, 0
    for match in _REFERENCE.finditer(source):
        reference, name = match[0], match[1]
        if name:  # old names need no semicolon, so letters may follow them
            known = next((name[:n] for n in range(len(name), 1, -1) if name[:n] in html5), None)
            if known is None or (name.endswith(";") and known != name):
                continue
            reference = f"&{known}"
        yield source[done : match.start()], source[done : match.start()]
        yield reference, unescape(reference) or "\ufffd"
        done = match.start() + len(reference)
    yield source[done:], source[done:]
