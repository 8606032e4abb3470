"""Text of any size, a block at a time, by the rules of `encodings.py`. Line ends are kept."""

from __future__ import annotations

import codecs
import sys
import zlib
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from gzip import GzipFile
from io import BufferedIOBase, BytesIO
from itertools import chain
from typing import cast

from liang.errors import LiangError
from liang.formats.encodings import (
    T1,
    assume_western,
    byte_order_mark,
    codec_name,
    decode,
    invalid_byte,
    is_code_page,
    marked_encoding,
    overruled,
    unicode_encoding,
    warn_of_utf8,
)
from liang.formats.files import cannot, not_text, read_bytes, too_large
from liang.formats.html_encoding import declared_encoding
from liang.limits import LARGEST_FILE, LONGEST_LINE

_BLOCK = 1 << 18
_GZIP = b"\x1f\x8b"


def name_of(path: str) -> str:
    return "standard input" if path == "-" else path


def read_blocks(path: str) -> Iterator[bytes]:
    """Each as soon as it is there, so that a pipe gets its answer at once."""
    if path == "-" and sys.stdin is None:
        raise LiangError("cannot read it: it is closed", name_of(path))
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
            while block := cast(BufferedIOBase, file).read1(_BLOCK):
                yield block
    except OSError as error:
        raise cannot("read", name_of(path), error) from None


def read_text_or_input(path: str, encoding: str | None) -> str:
    """All at once, and unpacked if it is gzipped. The path `-` is standard input."""
    if path != "-":
        data = read_bytes(path, unless=_GZIP)
    else:
        data = _within_limit(read_blocks(path), name_of(path))
    if data.startswith(_GZIP):
        data = _within_limit(_unpacked(data, name_of(path)), name_of(path))
    return decode(data, name_of(path), encoding)


def _within_limit(blocks: Iterable[bytes], name: str) -> bytes:
    data = bytearray()
    for block in blocks:
        data += block
        if len(data) > LARGEST_FILE:
            raise too_large(name)
    return bytes(data)


def _unpacked(data: bytes, name: str) -> Iterator[bytes]:
    try:
        with GzipFile(fileobj=BytesIO(data)) as file:
            yield from iter(lambda: file.read(_BLOCK), b"")
    except (OSError, EOFError, zlib.error):
        raise LiangError("it is gzipped, but damaged or cut short", name) from None


def _first_block(blocks: Iterator[bytes], size: int) -> bytes:
    first = b""
    while len(first) < size and (size > 4 or b"\n" not in first) and (block := next(blocks, b"")):
        first += block
    return first


def _decoder(codec: str) -> codecs.IncrementalDecoder:
    return codecs.getincrementaldecoder("latin-1" if codec == "t1" else codec)()


def _decode_blocks(
    blocks: Iterator[bytes], name: str, known: str | None, code_page: str | None = None
) -> Iterator[str]:
    """With no `known` encoding, the first text beyond ASCII settles it: UTF-8, or else a code
    page, which is guessed unless it is given."""
    codec, is_settled = known or "utf-8", bool(known)
    decoder = _decoder(codec)
    line = 1
    for block in chain(filter(None, blocks), [b""]):
        held = decoder.getstate()[0]
        try:
            try:
                text = decoder.decode(block, final=not block)
            except UnicodeDecodeError:
                if is_settled or (not code_page and unicode_encoding(held + block, name)):
                    raise
                codec = code_page or assume_western(held + block, name, line)
                decoder = _decoder(codec)
                text = decoder.decode(held + block)
        except UnicodeError as error:
            raise invalid_byte(error, codec, name, line) from None
        if "\0" in text:
            raise not_text(name, line + text.count("\n", 0, text.index("\0")))
        if not (is_settled or text.isascii()):
            is_settled = True
            if code_page and codec != code_page:
                warn_of_utf8(code_page, name)
        line += text.count("\n")
        yield text.translate(T1) if codec == "t1" else text


def read_stream(path: str, encoding: str | None) -> Iterator[str]:
    given = encoding and codec_name(encoding)
    blocks = read_blocks(path)
    first = _first_block(blocks, 4)
    code_page = given if given and is_code_page(given) else None
    known = byte_order_mark(first) or (None if code_page else given or marked_encoding(first))
    return _decode_blocks(chain([first], blocks), name_of(path), known, code_page)


def decode_document(
    blocks: Iterator[bytes], name: str, encoding: str | None, markup: str = ""
) -> tuple[Iterator[str], str]:
    """The text, and the encoding in which to write it back. `markup` is "html" or "xml" for a
    document that may declare its own."""
    given = encoding and codec_name(encoding)
    first = _first_block(blocks, _BLOCK)
    # Less a letter that the end of the block may have cut in two.
    whole = first.rstrip(bytes(range(128, 256))) if len(first) >= _BLOCK else first
    codec = byte_order_mark(first) or overruled(whole, name, given) or marked_encoding(first)
    if codec in ("utf-16", "utf-32"):  # with a fixed order, the mark passes through as a character
        codec += "-be" if first.startswith((codecs.BOM_UTF16_BE, b"\0")) else "-le"
    if not codec:
        proven = unicode_encoding(first, name)
        declared = declared_encoding(first, markup == "xml") if markup else None
        declared = None if declared == "utf-8" else declared
        codec = (declared or proven) if first.isascii() else (proven or declared)
        codec = codec or assume_western(first, name)
    return _decode_blocks(chain([first], blocks), name, codec), codec


def lines_of(blocks: Iterable[str], name: str) -> Iterator[list[str]]:
    """The whole lines of each block, without their ends."""
    rest, line, after_return = "", 1, False
    for block in filter(None, blocks):
        block = block.removeprefix("\n") if after_return else block.removeprefix("\ufeff")
        after_return = block.endswith("\r")
        *lines, rest = (rest + block).replace("\r\n", "\n").replace("\r", "\n").split("\n")
        # Only the first can have grown over several blocks.
        if len(lines[0] if lines else rest) > LONGEST_LINE:
            cause = f"the line is longer than the limit of {LONGEST_LINE:,} characters"
            raise LiangError(cause, name, line)
        line += len(lines)
        yield lines
    if rest:
        yield [rest]
