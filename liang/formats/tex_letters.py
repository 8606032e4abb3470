"""Letters beyond ASCII, as TeX files spelt them before UTF-8: `^^xx`, macros, 8-bit bytes."""

from __future__ import annotations

import re
from unicodedata import normalize

from liang.errors import LiangError, warn
from liang.formats.encodings import T1, assume_western
from liang.model.entries import lines_in

_CARETS = r"\^{6}([0-9a-f]{6})|\^{4}([0-9a-f]{4})|((?:\^\^[0-9a-f]{2})+)|\^\^([@-_])"
_ACCENTS = {
    '"': "\u0308",
    "'": "\u0301",
    "`": "\u0300",
    "^": "\u0302",
    "~": "\u0303",
    "=": "\u0304",
    ".": "\u0307",
    "c": "\u0327",
    "v": "\u030c",
    "u": "\u0306",
    "H": "\u030b",
    "r": "\u030a",
    "k": "\u0328",
}
_NAMED = {"ss": "ß", "ae": "æ", "oe": "œ", "aa": "å", "o": "ø", "l": "ł", "i": "ı"}
_NAMED |= {"relax": "", "discretionary": ""}  # LuaTeX ignores the second before its three groups
_BASE = r"[A-Za-z]|\\i(?![A-Za-z]) *"
_MACRO = rf"""(?sx)\\(?:
        (?P<accent>["'`^~=.]|[cvuHrk](?![A-Za-z]))\ *(?:(?P<base>{_BASE.replace(" ", "[ ]")})
        |\{{(?P<braced>{_BASE.replace(" ", "[ ]")})\}})
      | (?P<name>[A-Za-z]+|.)(?:\ +|\{{\}}(?!\{{))?
    )"""


def expand(body: str, path: str, first_line: int) -> str:
    """The inside of a group, with its letters spelt out."""

    def letter(match: re.Match[str]) -> str:
        if match["accent"]:
            base = (match["base"] or match["braced"]).strip().removeprefix("\\")
            return normalize("NFC", base + _ACCENTS[match["accent"]])
        if match["name"] in _NAMED:
            return _NAMED[match["name"]]
        raise LiangError(
            f"the macro \\{match['name'][:40]} would have to be run, and only TeX can. "
            "Use the file's .pat.txt version, or a tag from liang languages",
            path,
            first_line + lines_in(body, 0, match.start()),
        )

    body = re.sub(_MACRO, letter, body)
    runs = [_bytes_of(match[3]) for match in re.finditer(_CARETS, body) if match[3]]
    is_utf8 = all(run.decode("utf-8", "ignore").encode() == run for run in runs)

    def character(match: re.Match[str]) -> str:
        if match[3]:
            run = _bytes_of(match[3])
            text = run.decode() if is_utf8 else run.decode("latin-1")
            text = text.translate(T1[:128] if is_utf8 else T1)
        elif match[4]:
            text = T1[ord(match[4]) - 64]
        else:
            code = int(match[1] or match[2], 16)
            text = chr(code) if code < 0xD800 or 0xDFFF < code < 0x110000 else match[0]
        return match[0] if "\0" in text else text

    return re.sub(_CARETS, character, body)


def _bytes_of(carets: str) -> bytes:
    return bytes.fromhex(carets.replace("^", ""))


def eight_bit_encoding(data: bytes, path: str) -> str:
    """T1 or Windows-1252, going by the bytes outside comments.

    The two agree on most of 0xC0 to 0xFF. T1 has lowercase letters at 0xA0 to 0xBC and at 0xF7,
    where Windows-1252 has signs, and at 0xFF it has the sharp s, which Windows-1252 has at 0xDF.
    """
    code = re.sub(rb"%[^\r\n]*", b"", data)
    if code.isascii():
        return "latin-1"
    if re.search(rb"[\xa0-\xbc\xf7\xff]", code) and not re.search(rb"[\x80-\x9d\xdf]", code):
        high = code.translate(None, bytes(range(128)))
        if 3 * len(high) <= len(code):
            letters = " ".join(dict.fromkeys(high.decode("latin-1").translate(T1)))[:39]
            warn(
                f"it is not UTF-8, so it was read as T1 (EC), which gives {letters}. "
                "If that is wrong, name its encoding with --encoding",
                path,
            )
            return "t1"
    return assume_western(code, path)
