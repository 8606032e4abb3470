"""Part HTML into text, tags and the rest, where a browser would. Joined, the tokens are the input.

The standard library's parser cannot do this: it does not give back all that it was fed.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

_SPACE = "\t\n\f\r "
# A quote matters only at the start of a value.
_ATTRIBUTE = re.compile(
    rf"""[{_SPACE}/]*(?:(?P<end>>)|(?P<name>[^{_SPACE}/>][^{_SPACE}/>=]*)
    (?:[{_SPACE}]*=[{_SPACE}]*(?P<value>"[^"]*"?|'[^']*'?|[^{_SPACE}>]*))?)""",
    re.VERBOSE,
)
_TAG_START = re.compile(rf"<(/?)([A-Za-z][^{_SPACE}/>]*)")
_MARKUP_START = re.compile(r"<(?:[A-Za-z/!?]|\Z)")
_COMMENT = re.compile(r"<!--(?:-?>|.*?--!?>)", re.DOTALL)
# A browser would end this at the first >, but it is a template's code, which no browser gets.
_PHP_START = re.compile(rf"<\?(?:php|[={_SPACE}])", re.IGNORECASE)
_RAW_TEXT = {"script", "style", "textarea", "title", "xmp", "iframe", "noembed", "noframes"}
_SCRIPT_SIGN = re.compile(rf"<!(?=--)|-->|</?script(?=[{_SPACE}/>])", re.IGNORECASE)
_FOREIGN = {"svg", "math"}


class Token(NamedTuple):
    source: str
    kind: str  # "text", "start", "end", "empty" (a tag that closes itself) or "other"
    name: str = ""
    lang: str | None = None


class Tokenizer:
    def __init__(self) -> None:
        self._raw_text_of = ""  # the element whose end tag alone ends what follows
        self._is_xml = False
        self._foreign_depth = 0

    def tokens(self, blocks: Iterable[str]) -> Iterator[Token]:
        """Text may come as several tokens, which then part at white space."""
        waiting: list[str] = []
        size = retry_at = 0
        for block in blocks:
            waiting.append(block)
            size += len(block)
            if size >= retry_at:  # a token of many blocks is not scanned again for each
                source, at = "".join(waiting), 0
                while at < len(source) and (token := self._next(source, at, is_all=False)):
                    yield token
                    at += len(token.source)
                waiting, size = [source[at:]], len(source) - at
                retry_at = 2 * size
        source, at = "".join(waiting), 0
        while at < len(source):
            token = self._next(source, at, is_all=True) or Token(source[at:], "other")
            yield token
            at += len(token.source)

    def _next(self, source: str, at: int, is_all: bool) -> Token | None:
        """None if the token goes on past the end of `source`."""
        if self._raw_text_of:
            end = _raw_text_end(source, at, self._raw_text_of)
            if end < 0:
                return None
            self._raw_text_of = ""
            if end > at:
                return Token(source[at:end], "other")
        markup = _MARKUP_START.search(source, at)
        if not markup or markup.start() > at:
            if markup and markup.end() < len(source):
                end = markup.start()
            else:
                end = len(source) if is_all else max(source.rfind(c, at) for c in _SPACE) + 1
                end = min(end, markup.start()) if markup and len(markup[0]) > 1 else end
            return Token(source[at:end], "text") if end > at else None
        if tag := _TAG_START.match(source, at):
            return self._tag(source, tag)
        if source.startswith("<!--", at):
            comment = _COMMENT.match(source, at)
            return Token(comment[0], "other") if comment else None
        self._is_xml = self._is_xml or source.startswith("<?xml", at)
        is_data = source.startswith("<![CDATA[", at) and (self._is_xml or self._foreign_depth)
        closer = "]]>" if is_data else "?>" if _PHP_START.match(source, at) else ">"
        end = source.find(closer, at)
        return Token(source[at : end + len(closer)], "other") if end >= 0 else None

    def _tag(self, source: str, tag: re.Match[str]) -> Token | None:
        at = tag.end()
        languages: dict[str, str] = {}
        while (attribute := _ATTRIBUTE.match(source, at)) and not attribute["end"]:
            if attribute["name"].lower() in ("lang", "xml:lang"):
                languages.setdefault(
                    attribute["name"].lower(), (attribute["value"] or "").strip("\"'")
                )
            at = attribute.end()
        if not attribute:
            return None
        name, text = tag[2].lower(), source[tag.start() : attribute.end()]
        if tag[1]:
            self._foreign_depth -= name in _FOREIGN and self._foreign_depth > 0
            return Token(text, "end", name)
        if attribute[0].endswith("/>") and (
            self._is_xml or self._foreign_depth or name in _FOREIGN
        ):
            return Token(text, "empty", name)
        self._foreign_depth += name in _FOREIGN
        if name in _RAW_TEXT or name == "plaintext":
            self._raw_text_of = name
        return Token(text, "start", name, languages.get("lang", languages.get("xml:lang")))


def _raw_text_end(source: str, at: int, name: str) -> int:
    if name == "plaintext":
        return -1
    if name != "script":
        end = re.compile(rf"</{name}[{_SPACE}/>]", re.IGNORECASE).search(source, at)
        return end.start() if end else -1
    # After <!--, a script may hold a whole script element, whose end tag is not its own.
    depth = 0
    for sign in _SCRIPT_SIGN.finditer(source, at):
        if sign[0] == "-->":
            depth = 0
        elif sign[0] == "<!":
            depth = depth or 1
        elif sign[0][1] != "/":
            depth = depth and 2
        elif depth < 2:
            return sign.start()
        else:
            depth = 1
    return -1
