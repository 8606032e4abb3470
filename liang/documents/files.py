"""One file of any kind, to a stream or to a file that is replaced whole."""

from __future__ import annotations

import os
import sys
from codecs import iterencode
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from io import BufferedReader
from itertools import chain
from typing import BinaryIO, cast

from liang.documents.content import why_not_prose
from liang.documents.html import marked_html
from liang.documents.kinds import KINDS, kind_of, why_left
from liang.documents.marking import Marking
from liang.documents.tally import Tally
from liang.documents.wrong_language import warn_of_wrong_language
from liang.documents.xhtml import marked_xhtml
from liang.errors import LiangError, quoted, warn
from liang.formats.files import is_same_file, replacing
from liang.formats.streams import decode_document, name_of, read_blocks, read_stream
from liang.limits import LARGEST_CHAPTER


class _Unchanged(Exception):
    """Leaves a draft unused."""


def check_kind(kind: str | None, known: tuple[str, ...] = KINDS) -> None:
    if kind not in (None, *known):
        raise LiangError(f"there is no kind {quoted(str(kind))}; give {', '.join(known)}")


def marked_text(blocks: Iterable[str], kind: str, marking: Marking) -> Iterator[str]:
    if kind == "text":
        return marking.plain_text(blocks)
    if kind == "html":
        return marked_html(blocks, marking)
    from liang.documents.markdown import marked_markdown  # only now, as its parser is heavy

    text = _up_to_limit(blocks)
    if len(text) > LARGEST_CHAPTER:
        raise LiangError(f"it is over the limit of {LARGEST_CHAPTER >> 20} MiB for Markdown")
    return iter([marked_markdown(text, marking)])


class Document:
    """A file, or `-`. Its kind is the one `named`; or else its ending tells, or else its content.

    Writing gives a tally, or None for a file that is not prose and is left as it is.
    """

    def __init__(
        self, path: str, named: str | None, marking: Marking, encoding: str | None
    ) -> None:
        self._path, self._name, self._encoding = path, name_of(path), encoding
        self._tally = Tally()
        self._marking = replace(marking, tally=self._tally)
        self._blocks = read_blocks(path)
        self._is_read_once = False
        self._kind = named or kind_of(path)
        if self._kind:
            cause = None if self._kind in KINDS else why_left(self._kind)
        else:
            self._kind, cause = "text", why_not_prose(self._start())
        if cause:
            warn(cause, self._name)
            self._kind = None

    def _start(self) -> bytes:
        """Of standard input, no more than is there, so that a pipe gets its answer at once."""
        if self._path == "-":
            with suppress(OSError, AttributeError):  # reading it will say what is wrong
                return cast(BufferedReader, sys.stdin.buffer).peek()
            return b""
        start = next(self._blocks, b"")
        self._blocks = chain([start], self._blocks)
        self._is_read_once = not os.path.isfile(self._path)
        return start

    def write_file(self, output: str) -> Tally | None:
        is_in_place = is_same_file(self._path, output)
        if is_in_place and not self._kind:
            return None
        mode_of = self._path if os.path.isfile(self._path) else None
        with suppress(_Unchanged), drafting(output, mode_of) as draft:
            self.write(draft)
            if is_in_place and not self._tally.marks:  # a book would still be packed anew
                raise _Unchanged
        return self._tally if self._kind else None

    def check(self) -> Tally | None:
        """Does all but write."""
        with open(os.devnull, "wb") as nowhere:
            return self.write(nowhere) if self._kind else None

    def write(self, output: BinaryIO, keeps_encoding: bool = True) -> Tally | None:
        """Markup always keeps its encoding."""
        if not self._kind:
            output.writelines(self._blocks)
            return None
        try:
            if self._kind == "epub":
                from liang.documents.epub import write_marked_epub  # only now: zipfile is heavy

                write_marked_epub(self._path, output, self._marking)
            elif self._kind == "html" or keeps_encoding or self._is_read_once:
                self._write_encoded(output, self._kind)
            else:
                blocks = read_stream(self._path, self._encoding)
                for text in marked_text(blocks, self._kind, self._marking):
                    output.write(text.encode("utf-8", "surrogateescape"))
                    output.flush()
        except LiangError as error:
            raise LiangError(error.cause, error.path or self._name, error.line) from None
        warn_of_wrong_language(self._tally, self._name)
        self._tally.changed += [self._name] * (self._tally.marks > 0)
        return self._tally

    def _write_encoded(self, output: BinaryIO, kind: str) -> None:
        markup = "html" if kind == "html" else ""
        blocks, codec = decode_document(self._blocks, self._name, self._encoding, markup)
        if codec == "t1":
            raise LiangError("T1 has no soft hyphen. Save the file as UTF-8")
        start = next(blocks, "")
        blocks = chain([start], blocks)
        is_xml = start.lstrip("\ufeff").startswith("<?xml")
        if markup and (is_xml or self._path.lower().endswith((".xhtml", ".xht"))):
            pieces = self._marked_xml(blocks, codec)
        else:
            pieces = marked_text(blocks, kind, self._marking)
        try:
            errors = "strict" if kind == "text" else "xmlcharrefreplace"
            output.writelines(iterencode(pieces, codec, errors))
        except UnicodeEncodeError as error:
            lacking = ascii(error.object[error.start])
            raise LiangError(f"its encoding, {codec}, has no {lacking}. Save it as UTF-8") from None

    def _marked_xml(self, blocks: Iterator[str], codec: str) -> Iterable[str]:
        text = _up_to_limit(blocks)
        if len(text) <= LARGEST_CHAPTER:
            return [marked_xhtml(text, self._marking, codec)]
        warn(f"it is over {LARGEST_CHAPTER >> 20} MiB, so it is read as HTML, not XML", self._name)
        return marked_html(chain([text], blocks), self._marking, True)


@contextmanager
def drafting(path: str, mode_of: str | None) -> Iterator[BinaryIO]:
    """As `replacing`, which a signal can stop between closing its draft and renaming it."""
    draft = None
    try:
        with replacing(path, mode_of) as draft:
            yield draft
    except BaseException:
        if draft and draft.name != path:  # a device has no draft
            with suppress(OSError):
                os.remove(draft.name)
        raise


def _up_to_limit(blocks: Iterable[str]) -> str:
    """All of it, or else the blocks that reach just past the limit."""
    kept, size = [], 0
    for block in blocks:
        kept.append(block)
        if (size := size + len(block)) > LARGEST_CHAPTER:
            break
    return "".join(kept)
