"""Text of any size, a block at a time, by the rules of `encodings.py`. Line ends are kept."""

from __future__ import annotations

import codecs
import sys
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from io import BufferedIOBase
from itertools import chain
from typing import cast

from liang.errors import LiangError
from liang.formats.encodings import (
    T1,
    assume_western,
    codec_name,
    invalid_byte,
    marked_encoding,
    not_text,
    unicode_encoding,
)
from liang.formats.files import cannot
from liang.limits import LONGEST_LINE

_BLOCK = 1 << 18


def name_of(path: str) -> str:
    return "standard input" if path == "-" else path


def read_blocks(path: str) -> Iterator[bytes]:
    """Each as soon as it is there, so that a pipe gets its answer at once."""
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
            while block := cast(BufferedIOBase, file).read1(_BLOCK):
                yield block
    except OSError as error:
        raise cannot("read", name_of(path), error) from None


def decode_blocks(blocks: Iterator[bytes], name: str, encoding: str | None) -> Iterator[str]:
    first = next(blocks, b"")
    if len(first) < 4 and b"\n" not in first:
        first += next(blocks, b"")
    marked = marked_encoding(first) if encoding is None or first[:1] >= b"\xef" else None
    codec = codec_name(marked or encoding or "utf-8")
    is_settled = bool(marked or encoding)  # ASCII so far could still turn out to be a code page
    decoder = codecs.getincrementaldecoder("latin-1" if codec == "t1" else codec)()
    line = 1
    for block in chain([first], blocks, [b""]):
        held = decoder.getstate()[0]
        try:
            try:
                text = decoder.decode(block, final=not block)
            except UnicodeDecodeError:
                if is_settled or unicode_encoding(held + block, name):
                    raise
                codec = assume_western(held + block, name, line)
                decoder = codecs.getincrementaldecoder(codec)()
                text = decoder.decode(held + block)
        except UnicodeError as error:
            raise invalid_byte(error, codec, name, line) from None
        if "\0" in text:
            raise not_text(name, line + text.count("\n", 0, text.index("\0")))
        is_settled = is_settled or not text.isascii()
        line += text.count("\n")
        yield text.translate(T1) if codec == "t1" else text


def read_stream(path: str, encoding: str | None) -> Iterator[str]:
    return decode_blocks(read_blocks(path), name_of(path), encoding)


def lines_of(blocks: Iterable[str], name: str) -> Iterator[list[str]]:
    """The whole lines of each block, without their ends."""
    rest, line, after_return = "", 1, False
    for block in filter(None, blocks):
        block = block.removeprefix("\n") if after_return else block
        after_return = block.endswith("\r")
        *lines, rest = (rest + block).replace("\r\n", "\n").replace("\r", "\n").split("\n")
        line += len(lines)
        if len(rest) > LONGEST_LINE:
            cause = f"the line is longer than the limit of {LONGEST_LINE:,} characters"
            raise LiangError(cause, name, line)
        yield lines
    if rest:
        yield [rest]
