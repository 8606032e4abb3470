"""Bytes to text, for every file that is read whole. Lines come out ending in a line feed.

A byte-order mark or valid UTF-8 settles the encoding. Anything else is one of the 8-bit code pages,
which no file can prove: Western text is read as Windows-1252 with a warning, other text is refused.
"""

from __future__ import annotations

import codecs

from liang.errors import LiangError, quoted, warn
from liang.formats.files import not_text, read_bytes
from liang.formats.html_encoding import codec_for_label
from liang.limits import LONGEST_LINE

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)

# TeX's T1 (Cork, EC) font encoding, from 0x80. It has the ligature SS at 0xDF, but files that use
# that place mean Latin-1's sharp s.
T1 = (
    "".join(map(chr, range(128)))
    + "ĂĄĆČĎĚĘĞĹĽŁŃŇŊŐŔŘŚŠŞŤŢŰŮŸŹŽŻĲİđ§ăąćčďěęğĺľłńňŋőŕřśšşťţűůÿźžżĳ¡¿£"
    + "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖŒØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõöœøùúûüýþß"
).replace("\x19", "ı")


def codec_name(encoding: str) -> str:
    """Python's name for an encoding, or "t1"."""
    name = encoding.strip().lower().removeprefix("microsoft-")
    if name in ("t1", "ec", "cork"):
        return "t1"
    try:
        name = codecs.lookup({"tis620-2533": "tis-620"}.get(name, name)).name
        "a".encode(name)  # some codecs are not for text
    except (LookupError, ValueError):
        if known := codec_for_label(name):
            return known
        raise LiangError(f"there is no encoding called {quoted(encoding)}") from None
    return name


def byte_order_mark(start: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS if start.startswith(mark)), None)


def marked_encoding(start: bytes) -> str | None:
    """What a byte-order mark says, or else the zero bytes of UTF-16's line ends and Latin text."""
    if encoding := byte_order_mark(start):
        return encoding
    even, odd = start[:4096:2].count(0), start[1:4096:2].count(0)
    if max(even, odd) > max(4 * min(even, odd), min(len(start), 4096) // 80):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def unicode_encoding(data: bytes, path: str) -> str | None:
    """The encoding if the bytes prove it, and None for an 8-bit code page."""
    if marked := marked_encoding(data):
        return marked
    if b"\0" in data:
        raise not_text(path, data.count(b"\n", 0, data.index(0)) + 1)
    if data.isascii():
        return "utf-8"
    lenient = data.decode("utf-8", "ignore")
    stray = len(data) - len(lenient.encode())
    valid = len(lenient) - len(lenient.encode("ascii", "ignore"))
    # UTF-8 with a few stray bytes is damaged UTF-8, and decoding it says where.
    return "utf-8" if valid >= stray else None


def assume_western(data: bytes, path: str, first_line: int = 1) -> str:
    high = data.translate(None, bytes(range(128)))
    line = first_line + _lines_in(data[: data.index(high[:1])], "latin-1")
    if 3 * len(high) > len(data):
        raise LiangError(
            "it is not UTF-8, and it does not say what it is. "
            "Name its encoding with --encoding (cp1251, koi8-r, iso8859-7, ...)",
            path,
            line,
        )
    if _looks_like_mac_roman(high):
        advice = "It looks like Mac Roman: name that with --encoding mac-roman"
        raise LiangError(f"it is not UTF-8, and it does not say what it is. {advice}", path, line)
    letters = " ".join(dict.fromkeys(high.decode("cp1252", "replace")))[:39]
    warn(
        f"it is not UTF-8, so it was read as Windows-1252, which gives {letters}. "
        "If that is wrong, name its encoding with --encoding",
        path,
        line,
    )
    return "cp1252"


def _looks_like_mac_roman(high: bytes) -> bool:
    """It has é, è and ê where Windows-1252 has Ž and nothing; and its bullet is the other's ¥."""
    return any(byte in high for byte in b"\x8d\x8f\x90") or 2 * high.count(b"\xa5") > max(
        len(high), 20
    )


def is_code_page(codec: str) -> bool:
    """Whether it is ASCII with one more character for each other byte."""
    if codec == "t1":
        return True
    try:
        text = bytes(range(256)).decode(codec, "replace")
    except UnicodeError:
        return False
    return len(text) == 256 and text[:128].isascii() and set(text[128:]) != {"\ufffd"}


def warn_of_utf8(given: str, path: str) -> None:
    warn(f"it is UTF-8, so it was read as that and not as {given}", path)


def overruled(data: bytes, path: str, given: str | None) -> str | None:
    """One --encoding serves all the files of a command, and some of those may be UTF-8."""
    if not given or given == "utf-8" or data.isascii() or byte_order_mark(data):
        return given
    if not is_code_page(codec_name(given)) or data.decode("utf-8", "ignore").encode() != data:
        return given
    warn_of_utf8(given, path)
    return "utf-8"


def decode(data: bytes, path: str, encoding: str | None = None) -> str:
    """`encoding` is the user's word for it, if any."""
    return decode_as(data, path, overruled(data, path, encoding))


def decode_as(data: bytes, path: str, encoding: str | None) -> str:
    if encoding is None:
        encoding = unicode_encoding(data, path) or assume_western(data, path)
    encoding = codec_name(byte_order_mark(data) or encoding)
    try:
        text = data.decode("latin-1").translate(T1) if encoding == "t1" else data.decode(encoding)
    except UnicodeError as error:
        raise invalid_byte(error, encoding, path) from None
    # Files that were joined end to end have a mark at each seam; DOS ended a file with Ctrl-Z.
    text = _line_feeds(text).replace("\ufeff", "").removesuffix("\x1a")
    if "\0" in text:
        raise not_text(path, line_of(text, text.index("\0")))
    check_line_lengths(text, path)
    return text


def read_text(path: str, encoding: str | None = None) -> str:
    return decode(read_bytes(path), path, encoding)


def line_of(text: str, index: int) -> int:
    return text.count("\n", 0, index) + 1


def _line_feeds(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def _lines_in(data: bytes, encoding: str) -> int:
    return _line_feeds(data.decode(encoding, "replace")).count("\n")


def invalid_byte(error: UnicodeError, encoding: str, path: str, first_line: int = 1) -> LiangError:
    advice = "Save the whole file as UTF-8, or name its encoding with --encoding"
    if not isinstance(error, UnicodeDecodeError):
        return LiangError(f"it is not valid {encoding}. {advice}", path, first_line)
    cause = f"the byte 0x{error.object[error.start]:02X} is not valid in {encoding}. {advice}"
    return LiangError(cause, path, first_line + _lines_in(error.object[: error.start], encoding))


def check_line_lengths(text: str, path: str) -> None:
    start = 0
    while len(text) - start > LONGEST_LINE:
        end = text.rfind("\n", start, start + LONGEST_LINE + 1)
        if end < 0:
            cause = f"the line is longer than the limit of {LONGEST_LINE:,} characters"
            raise LiangError(cause, path, line_of(text, start))
        start = end + 1
