"""Part HTML into text, tags and the rest, where a browser would. Joined, the tokens are the input.

The standard library's parser cannot do this: it does not give back all that it was fed.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from liang.documents import names
from liang.documents.skipping import Settings, Skipping
from liang.documents.templates import HIDDEN

_SPACE = "\t\n\f\r "
# A quote matters only at the start of a value.
_ATTRIBUTE = (
    rf"[{_SPACE}/]*([^{_SPACE}/>][^{_SPACE}/>=]*)"
    rf"""(?:[{_SPACE}]*=[{_SPACE}]*("[^"]*"?|'[^']*'?|[^{_SPACE}>]*))?"""
)
_TAG = (
    rf"<(?P<name>/?[A-Za-z{HIDDEN}][^{_SPACE}/>]*+)(?>(?>{_ATTRIBUTE})*)(?P<close>[{_SPACE}/]*+)>"
)
# It matches anywhere. There is no tag at the end of the source, or at any other `<`.
_TEXT_AND_TAG = rf"(?P<text>[^<]*+)(?P<tag>{_TAG})?"
_MARKUP_START = rf"<(?:[A-Za-z/!?{HIDDEN}]|\Z)"
_TAG_START = rf"</?[A-Za-z{HIDDEN}]"
_COMMENT = r"(?s)<!--(?:-?>|.*?--!?>)"
_SCRIPT_SIGN = rf"(?i)<!(?=--)|-->|</?script(?=[{_SPACE}/>])"
_XHTML = r"(?i)<html\s[^>]*www\.w3\.org/1999/xhtml|<!DOCTYPE[^>]*XHTML|<\?xml"
_NO_QUIRKS = r"(?i)<!DOCTYPE\s+html\s*(?:>|[^>]*(?:XHTML|strict))"
_CHANGE_THE_STATE = names.RAW_TEXT | names.FOREIGN | {"html"}
_BATCH = 4096  # tokens


class Markup(NamedTuple):
    kind: str  # "start", "end", "empty" (a tag that closes itself), "comment", "doctype" or "other"
    name: str = ""
    settings: Settings | None = None


_OTHER = Markup("other")
# Some text, the source of the markup after it, and what that is. Either source may be empty.
Token = tuple[str, str, Markup]


class Tokenizer:
    def __init__(self, skipping: Skipping, is_xml: bool) -> None:
        self._skipping, self.is_xml = skipping, is_xml
        self._raw_text_of = ""  # the element whose end tag alone ends what follows
        self._foreign_depth = 0
        self._source, self._at = "", 0
        self._plain_tags: dict[str, Markup] = {}  # those that mean the same wherever they stand

    def tokens(self, blocks: Iterable[str]) -> Iterator[list[Token]]:
        """In batches. Text may come as several tokens, which then part at white space."""
        waiting: list[str] = []
        size = retry_at = 0
        for block in blocks:
            waiting.append(block)
            size += len(block)
            if size >= retry_at:  # a token of many blocks is not scanned again for each
                yield from self._batches("".join(waiting), is_all=False)
                waiting, size = [self._source[self._at :]], len(self._source) - self._at
                retry_at = 2 * size
        yield from self._batches("".join(waiting), is_all=True)
        yield [("", self._source[self._at :], _OTHER)]

    def _batches(self, source: str, is_all: bool) -> Iterator[list[Token]]:
        self._source, self._at = source, 0
        is_stuck = False
        while not is_stuck:
            tokens: list[Token] = []
            while len(tokens) < _BATCH and not is_stuck:
                if not self._raw_text_of:
                    self._read_tags(tokens)
                if len(tokens) < _BATCH:
                    is_stuck = self._at == len(source) or not self._read_other(tokens, is_all)
            self._plain_tags.clear()
            yield tokens

    def _read_tags(self, tokens: list[Token]) -> None:
        """Text and tags in turn, up to anything else."""
        plain_tags = self._plain_tags
        for found in islice(re.compile(_TEXT_AND_TAG).finditer(self._source, self._at), _BATCH):
            text, tag = found.group(1, 2)
            if tag is None:
                self._at = found.start()
                return
            if (markup := plain_tags.get(tag)) and not self._foreign_depth:
                tokens.append((text, tag, markup))
            else:
                tokens.append((text, tag, self._markup_of(found)))
                if self._raw_text_of:
                    break
        self._at = found.end()

    def _markup_of(self, found: re.Match[str]) -> Markup:
        tag, name, close = found.group("tag", "name", "close")
        name = name.lower()
        if name[0] == "/":
            markup = Markup("end", name[1:])
            self._foreign_depth -= markup.name in names.FOREIGN and self._foreign_depth > 0
        else:
            if name in names.LEAVE_FOREIGN and not self.is_xml:
                self._foreign_depth = 0
            if name == "html" and re.match(_XHTML, tag):
                self.is_xml = True
            is_foreign = self._foreign_depth or name in names.FOREIGN
            if close.endswith("/") and (self.is_xml or is_foreign):
                return Markup("empty", name)
            attributes = _attributes_of(found) if self._skipping.needs_attributes(tag) else {}
            markup = Markup("start", name, self._skipping.settings_of(name, attributes))
            self._foreign_depth += name in names.FOREIGN
            if name in names.RAW_TEXT:
                self._raw_text_of = name
        if not (close or markup.name in _CHANGE_THE_STATE):
            self._plain_tags[tag] = markup
        return markup

    def _read_other(self, tokens: list[Token], is_all: bool) -> bool:
        """False if the token goes on past the end of the source."""
        source, at = self._source, self._at
        if self._raw_text_of:
            end = _raw_text_end(source, at, self._raw_text_of)
            if end < 0:
                return False
            self._raw_text_of = ""
            tokens.append(("", source[at:end], _OTHER))
        elif (end := _text_end(source, at, is_all)) > at:
            tokens.append((source[at:end], "", _OTHER))
        elif (end := self._markup_end(source, at)) > at:
            kind = "comment" if source.startswith("<!--", at) else "other"
            kind = "doctype" if re.compile(_NO_QUIRKS).match(source, at, end) else kind
            self.is_xml = self.is_xml or bool(re.compile(_XHTML).match(source, at, end))
            tokens.append(("", source[at:end], Markup(kind)))
        else:
            return False
        self._at = end
        return True

    def _markup_end(self, source: str, at: int) -> int:
        """Of what is no tag, or -1. A tag gets here only if it is cut off."""
        if not re.compile(_MARKUP_START).match(source, at):
            return -1
        if re.compile(_TAG_START).match(source, at):
            return -1
        if source.startswith("<!--", at):
            comment = re.compile(_COMMENT).match(source, at)
            return comment.end() if comment else -1
        is_data = source.startswith("<![CDATA[", at) and (self.is_xml or self._foreign_depth)
        closer = "]]>" if is_data else ">"
        end = source.find(closer, at)
        return end + len(closer) if end >= 0 else -1


def _text_end(source: str, at: int, is_all: bool) -> int:
    markup = re.compile(_MARKUP_START).search(source, at)
    if markup and (markup.start() == at or markup.end() < len(source)):
        return markup.start()
    end = len(source) if is_all else max(source.rfind(space, at) for space in _SPACE) + 1
    return min(end, markup.start()) if markup and len(markup[0]) > 1 else end


def _attributes_of(tag: re.Match[str]) -> dict[str, str]:
    """Of two with one name the first counts. A template's value is not known yet."""
    found = re.compile(_ATTRIBUTE).findall(tag.string, tag.end("name"), tag.start("close"))
    return {
        name.lower().replace(HIDDEN, ""): value.strip("\"'").replace(HIDDEN, " ")
        for name, value in reversed(found)
        if HIDDEN not in value or "lang" not in name.lower()
    }


def _raw_text_end(source: str, at: int, name: str) -> int:
    if name == "plaintext":
        return -1
    if name != "script":
        end = re.compile(rf"</{name}[{_SPACE}/>]", re.IGNORECASE).search(source, at)
        return end.start() if end else -1
    # After <!--, a script may hold a whole script element, whose end tag is not its own.
    depth = 0
    for sign in re.compile(_SCRIPT_SIGN).finditer(source, at):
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
