"""Hyphenate XHTML as the XML that it is.

Expat says where the text of XHTML's own elements is. All else is blank in the view: CDATA,
processing instructions, the document type, and elements of other namespaces, whatever their
prefix. The result is parsed again, and is refused if anything but that text has changed.
"""

from __future__ import annotations

import codecs
import re
from contextlib import suppress
from dataclasses import replace
from html.entities import html5
from xml.parsers import expat

from liang.documents import names
from liang.documents.html import as_html_text
from liang.documents.marking import Marking
from liang.documents.skipping import Skipping
from liang.documents.views import Structure, changed_at, changed_structure, check_same, places_in

_DECLARED = r"""\ufeff?<\?xml[^>]*?encoding\s*=\s*["']([^"']+)"""
# A book's own namespace has `switch`, which holds XHTML.
_NAMESPACES = ("", "http://www.w3.org/1999/xhtml", "http://www.idpf.org/2007/ops")
_SEPARATOR = "\1"  # between a namespace and a name; XML allows it in neither
_BLANK, _KEEPS_WHOLE = " ", "\u2060"


def marked_xhtml(text: str, marking: Marking, codec: str) -> str:
    """What is not well-formed is read by HTML's rules, as a lenient reader does."""
    marking = replace(marking, hyphen=_as_declared(as_html_text(marking.hyphen, True), text, codec))
    try:
        before = _read(text, marking.skipping)
    except expat.ExpatError:
        return changed_at(places_in(text, marking, True), text, marking)
    marked = changed_at(places_in(before.view(), marking, True), text, marking)
    if marked != text:
        try:
            check_same(before.structure, _read(marked, marking.skipping).structure)
        except expat.ExpatError as error:
            raise changed_structure(error.lineno) from None
    return marked


def _read(text: str, skipping: Skipping) -> _Reading:
    try:
        return _Reading(text, skipping, _SEPARATOR)
    except expat.ExpatError:  # it may use a prefix that it does not declare
        return _Reading(text, skipping, None)


def _as_declared(hyphen: str, text: str, codec: str) -> str:
    """To a browser US-ASCII means Windows-1252, but an XML parser takes it at its word."""
    if codec.startswith(("utf-16", "utf-32")):
        return hyphen
    declared = re.match(_DECLARED, text)
    with suppress(LookupError, ValueError):
        if codecs.encode(hyphen, declared[1] if declared else "utf-8") == hyphen.encode(codec):
            return hyphen
    return hyphen.encode("ascii", "xmlcharrefreplace").decode()


class _Reading:
    def __init__(self, text: str, skipping: Skipping, separator: str | None) -> None:
        self.structure: Structure = []
        self._data, self._skipping = text.encode(), skipping
        # From which byte on the source is seen as it is (""), or as this character.
        self._fills: list[tuple[int, str]] = [(0, _BLANK)]
        self._left = 0  # how many of the open elements are, or lie in, one that is left alone
        self._is_cdata = False
        self._parser = parser = expat.ParserCreate("utf-8", separator)
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.StartCdataSectionHandler = parser.EndCdataSectionHandler = self._cdata
        parser.CharacterDataHandler = self._text
        parser.DefaultHandler = self._other  # with this one, no entity is expanded
        parser.UseForeignDTD(True)  # so &nbsp; needs no declaration
        parser.Parse(self._data, True)

    def view(self) -> str:
        ends = [*(start for start, _ in self._fills[1:]), len(self._data)]
        pieces = (
            (self._data[start:end].decode(), fill)
            for (start, fill), end in zip(self._fills, ends, strict=True)
        )
        return "".join(fill * len(piece) if fill else piece for piece, fill in pieces)

    def _fill(self, fill: str) -> None:
        if fill != self._fills[-1][1]:
            self._fills.append((self._parser.CurrentByteIndex, fill))

    def _note(self, part: object, fill: str) -> None:
        self.structure.append((self._parser.CurrentLineNumber, part))
        self._fill(_BLANK if self._left else fill)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        namespace, _, local = name.lower().rpartition(_SEPARATOR)
        settings = self._skipping.settings_of(local, attributes)
        is_skipped = local in names.RAW_TEXT or (settings and settings[1])
        if self._left or is_skipped or namespace not in _NAMESPACES or ":" in local:
            self._left += 1
        self._note((name, attributes), "")

    def _end(self, name: str) -> None:
        self._note(name, "")
        self._left -= self._left > 0

    def _cdata(self) -> None:
        self._is_cdata = not self._is_cdata
        self._note("CDATA", _BLANK)

    def _text(self, text: str) -> None:
        if self._left or self._is_cdata:
            self._note(text, _BLANK)
        else:
            self._fill("")

    def _other(self, source: str) -> None:
        if source.startswith("&"):
            self._note(source, "" if source[1:] in html5 else _KEEPS_WHOLE)
        else:
            self._note(source, "" if source.startswith("<!--") else _BLANK)
