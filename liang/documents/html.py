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
from liang.documents.control_flow import ControlFlow
from liang.documents.elements import OpenElements
from liang.documents.marking import NO_LANGUAGE, SOFT_HYPHEN, Marking
from liang.documents.markup import Markup, Token, Tokenizer
from liang.documents.templates import HIDDEN_BLOCK, HIDDEN_INHERITANCE, around_templates
from liang.errors import LiangError

_REFERENCE = r"&(?:#[0-9]{1,20};?|#[xX][0-9a-fA-F]{1,20};?|[A-Za-z][A-Za-z0-9]{0,31};?)"
_XML_ENTITY = r"&\w++[-.:][\w.:-]*+;"  # &copy-holder; does not start with &copy
_ENDS_WORD = "\n"
_KEEPS_WHOLE = SOFT_HYPHEN


def marked_html(blocks: Iterable[str], marking: Marking, is_xml: bool = False) -> Iterator[str]:
    return around_templates(blocks, _Page(marking, is_xml).marked, is_page=True)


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
        self._flow = ControlFlow()
        self._is_watched = False  # by either of those two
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
                if (
                    text[0].isdigit()
                    or self._is_watched
                    or HIDDEN_INHERITANCE in text
                    or HIDDEN_BLOCK in text
                ):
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
        top = self._elements.top
        is_note = text.isdigit() and bool(self._elements.depths["a"])
        is_left = is_note or (self._inherits and not top.depth)
        has_flow = (self._flow.is_active or HIDDEN_BLOCK in text) and not top.context.is_skipped
        for part, is_code in self._flow.parts(text, top) if has_flow else [(text, False)]:
            if is_left or is_code:
                self._sources.append(part)
                self._seen.append(_ENDS_WORD)
            else:
                self._add_escaped(part)
        self._is_watched = self._inherits or self._flow.is_active
        return "" if is_left or text[-1].isspace() else "text"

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
        for index, piece in enumerate(re.split(f"({_XML_ENTITY}|{_REFERENCE})", text)):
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
        marking, tally = self._marking, self._marking.tally
        if isinstance(self._cutter, bool):
            cleared = list(map(_without_marks, sources, seen))
            if tally:
                pieces = zip(sources, seen, cleared, strict=True)
                tally.marks += sum(
                    text.count(SOFT_HYPHEN) for old, text, new in pieces if old != new
                )
            return "".join(cleared)
        woven = self._cutter.weave(
            sources, seen, self._hyphen, marking.min_length, marking.skip_capitalized
        )
        if tally:
            tally.note_text(self._cutter, "".join(seen))
            tally.note_growth(len(woven) - sum(map(len, sources)), self._hyphen)
        return woven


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
