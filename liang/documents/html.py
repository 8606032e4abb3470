"""Hyphenate the text of an HTML document, and leave every other character as it is.

Text is hyphenated as the reader sees it: with its character references decoded, and joined across
inline tags. The marks are then put at the matching places of the source.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from html import escape, unescape
from html.entities import html5

from liang.documents.elements import OpenElements
from liang.documents.languages import Languages
from liang.documents.markup import Markup, Tokenizer

_REFERENCE = r"&(?:#[0-9]{1,20};?|#[xX][0-9a-fA-F]{1,20};?|[A-Za-z][A-Za-z0-9]{0,31};?)"
_INLINE = frozenset(
    "a abbr b cite del dfn em font i ins mark s small span strong time u wbr".split()  # noqa: SIM905
)
_ENDS_WORD = "\n"
_KEEPS_WHOLE = "\xad"


class HtmlHyphenator:
    def __init__(
        self, languages: Languages, hyphen: str, min_length: int, skip_capitalized: bool
    ) -> None:
        is_reference = hyphen.endswith(";") and re.fullmatch(_REFERENCE, hyphen)
        self._hyphen = hyphen if is_reference else escape(hyphen, quote=False)
        self._languages, self._min_length = languages, min_length
        self._skip_capitalized = skip_capitalized
        self._elements = OpenElements()
        self._context = self._elements.context
        self._cutter = languages.cutter_for(None)
        # What waits to be hyphenated: pieces of the source, each with what the reader sees of it.
        self._sources: list[str] = []
        self._seen: list[str] = []
        self._open = 0  # where the pieces start that a word may still go on from, if any does
        self._after = ""  # what the last of those is: "text", or a kind of markup

    def hyphenate(self, blocks: Iterable[str]) -> Iterator[str]:
        for tokens in Tokenizer().tokens(blocks):
            yield from self._read(tokens)
            yield self._take(self._open if self._after else len(self._seen))
        yield self._take(len(self._seen))

    def _read(self, tokens: list[tuple[str, str, Markup]]) -> Iterator[str]:
        sources, seen, elements, after = self._sources, self._seen, self._elements, self._after
        for text, source, markup in tokens:
            if text:
                if not after:
                    self._open = len(seen)
                after = "" if text[-1].isspace() else "text"
                if "&" in text or "\0" in text:
                    self._add_escaped(text)
                else:
                    sources.append(text)
                    seen.append(text)
            kind, name, _ = markup
            if name:
                elements.follow(markup)
                if elements.context is not self._context or name in ("html", "body"):
                    if finished := self._change_language(markup):
                        yield finished
                    after = after if seen else ""
                # One element right after another is as a rule a row of items.
                goes_on = after and name in _INLINE and not (after == "end" and kind == "start")
            elif source:
                goes_on = after and kind == "comment"
            else:
                continue
            sources.append(source)
            if goes_on:
                seen.append(_KEEPS_WHOLE if name == "wbr" else "")  # the author has marked it
                after = kind
            else:
                seen.append(_ENDS_WORD)
                after = ""
        self._after = after

    def _change_language(self, tag: Markup) -> str:
        """Gives all that waited for another hyphenator than the one that now applies."""
        if tag.name in ("html", "body"):
            self._languages.declare(tag.lang)
        lang, is_skipped = self._context = self._elements.context
        cutter = None if is_skipped else self._languages.cutter_for(lang)
        finished = "" if cutter is self._cutter else self._take(len(self._seen))
        self._cutter = cutter
        return finished

    def _add_escaped(self, text: str) -> None:
        for index, piece in enumerate(re.split(f"({_REFERENCE})", text)):
            if index % 2:
                length, character = _decoded(piece)
                self._sources.append(piece[:length])
                self._seen.append(character)
                piece = piece[length:]
            self._sources.append(piece)
            self._seen.append(piece.replace("\0", _KEEPS_WHOLE))  # a browser drops it

    def _take(self, count: int) -> str:
        sources, seen = self._sources[:count], self._seen[:count]
        del self._sources[:count], self._seen[:count]
        self._open = 0
        if self._cutter is None:
            return "".join(sources)
        return self._cutter.weave(
            sources, seen, self._hyphen, self._min_length, self._skip_capitalized
        )


@lru_cache(maxsize=1024)
def _decoded(candidate: str) -> tuple[int, str]:
    """How much of it is a character reference, and for what."""
    if candidate[1] != "#":  # old names need no semicolon, so letters may follow them
        name = candidate[1:]
        known = next((name[:n] for n in range(len(name), 1, -1) if name[:n] in html5), None)
        if known is None or (name.endswith(";") and known != name):
            return 0, ""
        candidate = f"&{known}"
    return len(candidate), unescape(candidate) or "\ufffd"
