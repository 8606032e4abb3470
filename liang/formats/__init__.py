"""Bytes to `PatternData` and back. Each format is a module in the table below, with:

    read(data, path, encoding) -> PatternData
    write(patterns, path) -> {path: data}, for patterns that `conversion/` has made fit

A name picks the format. Where it does not, a reader goes by the content.
"""

from __future__ import annotations

import os
from importlib import import_module
from typing import Protocol, cast

from liang.errors import LiangError
from liang.formats import plain, tex, wtrie
from liang.formats.encodings import marked_encoding
from liang.formats.files import StrPath, check_writable, read_bytes
from liang.model.patterns import PatternData, PatternSet, pattern_set


class Format(Protocol):
    def read(self, data: bytes, path: str, encoding: str | None) -> PatternData: ...

    def write(self, patterns: PatternData, path: str) -> dict[str, bytes]: ...


# Each module is imported when it is needed. An extension is written by `oxt.write_extension`.
FORMATS = {
    ".tex": "tex",
    ".pat.txt": "plain",
    ".dic": "dic",
    ".wpat": "wpat",
    ".wtrie": "wtrie",
    ".json": "hypher",
    ".oxt": "oxt",
}
WEIGHTED = (".wpat", ".wtrie")
_BINARY = (".oxt", ".wtrie")
_CHARSETS = ("utf-8", "iso8859-", "iso-8859-", "koi8-", "microsoft-", "windows-", "cp125", "tis620")


def format_for(ending: str) -> Format:
    return cast(Format, import_module(f"{__name__}.{FORMATS[ending]}"))


def format_of(path: str, data: bytes) -> str:
    return _format_by_name(path) or _format_by_content(data)


def holds_patterns(path: str) -> bool:
    """Or else it may be a word list, in which few words have a digit."""
    if _format_by_name(path) or path.lower().endswith(plain.EXCEPTIONS):
        return True
    data = read_content(path)
    if _format_by_content(data) != ".pat.txt":
        return True
    text = data[: 1 << 16].decode(marked_encoding(data) or "latin-1", "replace")
    entries = plain.without_comments(text).split()
    inside = sum(any(map(str.isdigit, each)) and not set(each) & set("-;,") for each in entries)
    return 4 * inside > 3 * len(entries)


def _format_by_name(path: str) -> str | None:
    return next((ending for ending in FORMATS if path.lower().endswith(ending)), None)


def _format_by_content(data: bytes) -> str:
    if data.startswith(wtrie.NAME):
        return ".wtrie"
    text = data.decode(marked_encoding(data) or "latin-1", "replace").lower().lstrip("\ufeff \r\n")
    if text.startswith("liang-wpat"):
        return ".wpat"
    if text.startswith(_CHARSETS):
        return ".dic"
    if any(command in text for command in ("\\patterns", "\\hyphenation", "\n\\input")):
        return ".tex"
    return ".dic" if any(_is_only_libhyphens(line) for line in text.split("\n")) else ".pat.txt"


def _is_only_libhyphens(line: str) -> bool:
    return line.startswith("nextlevel") or "=" in line.partition("%")[0].partition("/")[2]


def read_patterns(path: StrPath, *, encoding: str | None = None) -> PatternSet:
    """Read a pattern file. `encoding` is for an 8-bit file that does not name its own."""
    return pattern_set(read_file(path, encoding))


def read_file(path: StrPath, encoding: str | None) -> PatternData:
    path = os.fspath(path)
    return parse(read_content(path), path, encoding)


def read_content(path: str) -> bytes:
    return read_bytes(path, is_text=_format_by_name(path) not in _BINARY, unless=wtrie.NAME)


def parse(data: bytes, path: str, encoding: str | None) -> PatternData:
    if path.lower().endswith(plain.EXCEPTIONS):
        return plain.read_exceptions(data, path, encoding)
    return format_for(format_of(path, data)).read(data, path, encoding)


def read_bundled(path: str) -> PatternData:
    if path.endswith(".tex"):
        return tex.read(read_bytes(path), path, "utf-8", is_bundled=True)
    return read_file(path, "utf-8")


def read_exceptions(path: StrPath, encoding: str | None = None) -> tuple[str, ...]:
    """Hyphenated words, either bare or in TeX's `\\hyphenation{...}`."""
    path = os.fspath(path)
    data = read_bytes(path)
    if _format_by_content(data) == ".tex":
        return tex.read(data, path, encoding).exceptions
    return plain.read_exceptions(data, path, encoding).exceptions


def output_format(path: StrPath) -> str:
    """The ending of the format that `write_patterns` would write. Raises if it could not."""
    path = os.fspath(path)
    ending = _format_by_name(path)
    if ending is None:
        raise LiangError(f"its name must end in one of {', '.join(FORMATS)}", path)
    check_writable(path)
    return ending
