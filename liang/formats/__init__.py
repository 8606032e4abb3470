"""Files to `PatternSet`s and back. Each format is a module, loaded only when it is needed:

    read(data, path, encoding) -> PatternSet
    write(patterns, path) -> {path: data}

A name picks the format. Where it does not, a reader goes by the content.
"""

from __future__ import annotations

import os

from liang.errors import LiangError
from liang.formats.encodings import marked_encoding
from liang.formats.files import check_writable, read_bytes, write_files

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import ModuleType

    from liang.formats.files import StrPath
    from liang.patterns import PatternSet

FORMATS = {".tex": "tex", ".pat.txt": "plain", ".dic": "dic", ".wpat": "wpat"}
_CHARSETS = ("utf-8", "iso8859-", "iso-8859-", "koi8-", "microsoft-", "windows-", "cp125", "tis620")


def _module(name: str) -> ModuleType:
    return __import__(f"liang.formats.{name}", fromlist=["read"])


def _format_by_name(path: str) -> str | None:
    return next((name for end, name in FORMATS.items() if path.lower().endswith(end)), None)


def _format_by_content(data: bytes) -> str:
    text = data.decode(marked_encoding(data) or "latin-1", "replace").lower().lstrip("\ufeff \r\n")
    if text.startswith("liang-wpat"):
        return "wpat"
    if text.startswith(_CHARSETS):
        return "dic"
    if any(command in text for command in ("\\patterns", "\\hyphenation", "\n\\input")):
        return "tex"
    return "dic" if any(_is_only_libhyphens(line) for line in text.split("\n")) else "plain"


def _is_only_libhyphens(line: str) -> bool:
    return line.startswith("nextlevel") or "=" in line.partition("%")[0].partition("/")[2]


def read_patterns(path: StrPath, *, encoding: str | None = None) -> PatternSet:
    """Read a pattern file. `encoding` is for an 8-bit file that does not name its own."""
    path = os.fspath(path)
    data = read_bytes(path)
    if path.lower().endswith(".hyp.txt"):
        read = _module("plain").read_exceptions
    else:
        read = _module(_format_by_name(path) or _format_by_content(data)).read
    patterns: PatternSet = read(data, path, encoding)
    return patterns


def read_bundled(path: str) -> PatternSet:
    if not path.endswith(".tex"):
        return read_patterns(path, encoding="utf-8")
    patterns: PatternSet = _module("tex").read(read_bytes(path), path, "utf-8", is_bundled=True)
    return patterns


def read_exceptions(path: StrPath, encoding: str | None = None) -> tuple[str, ...]:
    """Hyphenated words, either bare or in TeX's `\\hyphenation{...}`."""
    path = os.fspath(path)
    data = read_bytes(path)
    is_tex = _format_by_content(data) == "tex"
    read = _module("tex").read if is_tex else _module("plain").read_exceptions
    exceptions: tuple[str, ...] = read(data, path, encoding).exceptions
    return exceptions


def output_format(path: StrPath) -> str:
    """The format that `write_patterns` would write. Raises if it could not."""
    path = os.fspath(path)
    name = _format_by_name(path)
    if name is None:
        raise LiangError(f"its name must end in one of {', '.join(FORMATS)}", path)
    check_writable(path)
    return name


def write_patterns(patterns: PatternSet, path: StrPath) -> None:
    """Write the format that the name's ending picks, with a warning for what it cannot hold."""
    if not hasattr(patterns, "patterns"):
        raise TypeError(
            f"a PatternSet is needed, not a {type(patterns).__name__}; read_patterns gives one"
        )
    write_files(_module(output_format(path)).write(patterns, os.fspath(path)))
