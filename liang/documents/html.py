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

from liang.cutter import Cutter
from liang.documents import names
from liang.documents.elements import OpenElements
from liang.documents.marking import NO_LANGUAGE, SOFT_HYPHEN, Marking
from liang.documents.markup import Markup, Token, Tokenizer
from liang.documents.templates import HIDDEN_INHERITANCE, around_templates
from liang.errors import LiangError

_REFERENCE = r"&(?:#[0-9]{1,20};?|#[xX][0-9a-fA-F]{1,20};?|[A-Za-z][A-Za-z0-9]{0,31};?)"
_ENDS_WORD = "\n"
_KEEPS_WHOLE = SOFT_HYPHEN


def marked_html(blocks: Iterable[str], marking: Marking, is_xml: bool = False) -> Iterator[str]:
    return around_templates(blocks, _Page(marking, is_xml).marked)


def as_html_text(hyphen: str, is_xml: bool = False) -> str:
    """One character reference stays one. XML knows few by name."""
    if not (hyphen.endswith(";") and re.fullmatch(_REFERENCE, hyphen)):
        return escape(hyphen, quote=False)
    if is_xml and hyphen[1:] in html5:
        return "".join(f"&#{ord(character)};" for character in html5[hyphen[1:]])
    return hyphen


class _Page:
    def __init__(self, marking: Marking, is_xml: bool) -> None:
        self._marking, self._languages = marking, marking.languages
        self._hyphen = as_html_text(marking.hyphen, is_xml)
        self._tokenizer, self._elements = Tokenizer(marking.skipping, is_xml), OpenElements()
        self._context = self._elements.top.context
        self._inherits = False  # a template's blocks may then go into a title or an attribute
        self._has_language = not self._languages or self._languages.given is not None
        # What serves the text: None leaves it alone, and True takes its soft hyphens out.
        self._cutter: Cutter | bool | None = self._languages.given if self._languages else True
        # What waits to be hyphenated: pieces of the source, each with what the reader sees of it.
        self._sources: list[str] = []
        self._seen: list[str] = []
        self._open = 0  # where the pieces start that a word may still go on from, if any does
        self._after = ""  # what the last of those is: "text", or a kind of markup

    def marked(self, blocks: Iterable[str]) -> Iterator[str]:
        for tokens in self._tokenizer.tokens(blocks):
            yield from self._read(tokens)
            yield self._take(self._open if self._after else len(self._seen))
        if not self._has_language:
            raise LiangError(NO_LANGUAGE)
        yield self._take(len(self._seen))

    def _read(self, tokens: list[Token]) -> Iterator[str]:
        sources, seen, elements, after = self._sources, self._seen, self._elements, self._after
        for text, source, markup in tokens:
            if text:
                if elements.formatting and not elements.formatting[-1].depth:
                    elements.before_text()
                    if elements.top.context is not self._context:
                        yield self._change_context()
                        after = after if seen else ""
                if not after:
                    self._open = len(seen)
                if text[0].isdigit() or self._inherits or HIDDEN_INHERITANCE in text:
                    after = self._add_unusual(text)
                else:
                    after = "" if text[-1].isspace() else "text"
                    if "&" in text or "\0" in text:
                        self._add_escaped(text)
                    else:
                        sources.append(text)
                        seen.append(text)
            kind, name, _ = markup
            if name:
                elements.follow(markup)
                if elements.top.context is not self._context:
                    if finished := self._change_context(markup):
                        yield finished
                    after = after if seen else ""
                # One element right after another is as a rule a row of items.
                goes_on = (
                    after and name in names.INLINE and not (after == "end" and kind == "start")
                )
            elif source:
                goes_on = after and kind == "comment"
                elements.has_quirks &= kind != "doctype"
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

    def _add_unusual(self, text: str) -> str:
        """Gives what the pieces then end in."""
        self._inherits = self._inherits or HIDDEN_INHERITANCE in text
        is_note = text.isdigit() and self._elements.depths["a"]
        if is_note or (self._inherits and not self._elements.top.depth):
            self._sources.append(text)
            self._seen.append(_ENDS_WORD)
            return ""
        self._add_escaped(text)
        return "" if text[-1].isspace() else "text"

    def _change_context(self, tag: Markup | None = None) -> str:
        """Gives all that waited for another hyphenator than the one that now applies."""
        lang, is_skipped, is_off = self._context = self._elements.top.context
        if self._languages and tag and tag.name in ("html", "body"):
            self._languages = self._languages.for_document(lang)
        self._has_language |= bool(lang)
        cutter: Cutter | bool | None = None
        if not (is_skipped or is_off):
            cutter = self._languages.cutter_for(lang) if self._languages else True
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
        if isinstance(self._cutter, bool):
            return "".join(map(_without_marks, sources, seen))
        marking = self._marking
        return self._cutter.weave(
            sources, seen, self._hyphen, marking.min_length, marking.skip_capitalized
        )


def _without_marks(source: str, seen: str) -> str:
    if SOFT_HYPHEN not in seen:
        return source
    if len(source) == len(seen):
        return source.replace(SOFT_HYPHEN, "")
    return "" if source.startswith("&") else source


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
