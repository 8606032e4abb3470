"""libhyphen's dictionaries, as LibreOffice and Firefox use them.

UTF-8                       the character set
LEFTHYPHENMIN 2             settings, which count only before NEXTLEVEL
motor1cycle                 the first level: where compounds split
NEXTLEVEL
a1atje./a=t,1,3             the second level: where parts break, with a change of spelling
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import accumulate, pairwise
from unicodedata import normalize

from liang.errors import LiangError, quoted, warn
from liang.formats import header
from liang.formats.encodings import (
    codec_name,
    decode_as,
    marked_encoding,
    overruled,
    unicode_encoding,
)
from liang.limits import LONGEST_PATTERN
from liang.model.letters import fold
from liang.model.notation import DIGITS, EDGE, parse_pattern
from liang.model.patterns import LibhyphenParts, PatternData

LONGEST_DIC_LINE = 98  # bytes

_MINIMA = ("LEFTHYPHENMIN", "RIGHTHYPHENMIN", "COMPOUNDLEFTHYPHENMIN", "COMPOUNDRIGHTHYPHENMIN")
_SETTINGS = (*_MINIMA, "NOHYPHEN", "NEXTLEVEL")
_RESPELLING = r"([^,=]*=[^,]*)(?:,\s*([0-9]{1,3})\s*,\s*([0-9]{1,3}).*)?"
_WIDE_SPACES = "\x85\xa0\u1680\u2028\u2029\u202f\u205f\u3000" + "".join(
    map(chr, range(0x2000, 0x200B))
)
_SHAPES = bytes(
    ord("0" if c in DIGITS else c if c == "\n" else "!" if c <= " " or c in "%#/" else "a")
    for c in map(chr, range(256))
)
_WITHOUT_DIGITS = str.maketrans("", "", DIGITS)


def read(data: bytes, path: str, encoding: str | None) -> PatternData:
    charset = _charset(data, path, encoding)
    real = overruled(data, path, encoding) or _real_encoding(data, path, charset)
    text = decode_as(data, path, real)
    skipped = len(text) - len(text.lstrip())
    first_line = text.count("\n", 0, skipped) + 2
    body = normalize("NFC", text[skipped:].partition("\n")[2])
    reader = _Reader(path, counts_bytes=charset is None and unicode_encoding(data, path) == "utf-8")
    # In capitals, libhyphen would match no pattern. A few among lowercase ones are left dead.
    lines = body.split("\n")
    sample = [line for line in lines[:: len(lines) // 200 + 1] if _is_pattern(line.strip())]
    reader.folds_case = 2 * sum(line != line.lower() for line in sample) > len(sample)
    reader.read_lines(lines, _unusual_lines(body), first_line)
    return reader.finish()


def _unusual_lines(body: str) -> list[int]:
    """Those that may be more than one plain pattern, found in a few searches of the whole."""
    shapes = f"\n{body}\n".encode("utf-8", "replace").lower()
    for name in (b"nohyphen", b"nextlevel", b"hyphenmin"):
        shapes = shapes.replace(name, name[:-1] + b" ")
    shapes = shapes.translate(_SHAPES)
    is_long = b"a" * (LONGEST_PATTERN + 1) in shapes.translate(None, b"0")
    if is_long or (not body.isascii() and any(space in body for space in _WIDE_SPACES)):
        return list(range(body.count("\n") + 1))
    places = []
    for sign in (b"!", b"00", b"\n0\n", b"\n\n"):
        at = shapes.find(sign)
        while at >= 0:
            places.append(at + sign.startswith(b"\n"))
            at = shapes.find(sign, shapes.find(b"\n", at + 1))
    stretches = pairwise([1, *sorted(places)])
    return list(dict.fromkeys(accumulate(shapes.count(b"\n", *each) for each in stretches)))


def _is_pattern(line: str) -> bool:
    return line[:1] not in ("", "%", "#", "/") and not _setting_in(line)


def _setting_in(line: str) -> str | None:
    start = line[:30].upper()
    if not start.startswith(_SETTINGS):
        return None
    name = next(filter(start.startswith, _SETTINGS))
    after = line[len(name) : len(name) + 1]
    return None if after.isalnum() or after == "_" else name


def declared_charset(data: bytes) -> str | None:
    try:
        return codec_name(data[:100].decode("latin-1").split()[0])
    except (LiangError, IndexError):
        return None


def _charset(data: bytes, path: str, encoding: str | None) -> str | None:
    start = data[:4096].decode(marked_encoding(data) or "latin-1", "replace")
    line = "".join(start.lstrip("\ufeff").strip().splitlines()[:1]).strip()
    if not line:
        raise LiangError("it is empty, where its first line should name a character set", path, 1)
    if line.isdigit():
        raise LiangError("this is a spelling dictionary; hyphenation is in hyph_*.dic", path, 1)
    try:
        return codec_name(line)
    except LiangError:
        if not re.fullmatch(r"[A-Z][A-Z0-9_-]{3,}|(?i:iso|cp|utf|windows)[-_][\w-]+", line):
            cause = "names no character set, and it is skipped, as libhyphen skips it"
            warn(f"the first line, {quoted(line)}, {cause}", path, 1)
            return None
        if encoding:
            return encoding
        cause = f"the character set {quoted(line)} is unknown. Name the encoding with --encoding"
        raise LiangError(cause, path, 1) from None


def _real_encoding(data: bytes, path: str, charset: str | None) -> str | None:
    """An editor saves in its own encoding, whatever the first line says. None means: guess."""
    if marked := marked_encoding(data):
        return marked
    code = b"\n" + data
    for sign in (sign for sign in (b"%", b"#") if sign in data):
        code = re.sub(b"\n" + sign + rb"[^\r\n]*", b"\n", code)
    code = code[1:]
    proven = unicode_encoding(code, path)
    if code.isascii():
        return "utf-8" if charset == "utf-8" and unicode_encoding(data, path) else "latin-1"
    if charset in (None, "utf-8"):
        return proven
    if proven and code.decode("utf-8", "ignore").encode() == code:
        warn(f"it says that it is {charset}, but it is UTF-8, and was read as that", path, 1)
        return proven
    return charset


class _Reader:
    def __init__(self, path: str, counts_bytes: bool) -> None:
        self.folds_case = False
        self._path = path
        self._counts_bytes = counts_bytes
        self._levels: list[list[str]] = [[]]
        self._minima = dict.fromkeys(_MINIMA, 0)
        self._no_hyphen: tuple[str, ...] = ()
        self._no_hyphen_line = 0
        self._comments: list[str] = []

    def read_lines(self, lines: list[str], unusual: Sequence[int], first_line: int) -> None:
        """The lines between the unusual ones are taken a stretch at a time."""
        done = 0
        for index in (*(range(len(lines)) if self.folds_case else unusual), len(lines)):
            self._levels[-1] += lines[done:index]
            if index < len(lines):
                self._read_line(lines[index].strip(), first_line + index)
            done = index + 1

    def _read_line(self, line: str, number: int) -> None:
        if line[:1] in ("%", "#"):
            self._comments.append(f"%{line[1:]}")
        if line[:1] in ("", "%", "#", "/"):
            return
        if name := _setting_in(line):
            self._set(name, line[len(name) :].lstrip(), number)
            return
        pattern, slash, change = (fold(line) if self.folds_case else line).partition("/")
        pattern, *rest = pattern.split(None, 1)
        if rest and rest[0][0] not in "%#":
            warn(f"a line holds one pattern, so {quoted(rest[0])} is ignored", self._path, number)
        letters = pattern.translate(_WITHOUT_DIGITS)
        if not 0 < len(letters) <= LONGEST_PATTERN:
            cause = f"the pattern {quoted(pattern)} must have from 1 to {LONGEST_PATTERN} letters"
            raise LiangError(cause, self._path, number)
        if len(pattern) > len(letters) + 1 and re.search("[0-9]{2}", pattern):
            pattern = re.sub("[0-9]+([0-9])", r"\1", pattern)  # the last digit counts
        if slash and not rest:
            pattern += self._respelling(letters, change, number)
        self._levels[-1].append(pattern)

    def _respelling(self, letters: str, change: str, number: int) -> str:
        letters = letters.strip(EDGE)
        match = re.fullmatch(_RESPELLING, change.partition("%")[0].strip())
        if not match or (match[2] and not int(match[2])):
            cause = "is not a change of spelling like ff=f,1,2, so it is ignored"
            warn(f"{quoted(change)} {cause}", self._path, number)
            return ""
        start, count = int(match[2] or 1) - 1, int(match[3] or 0) or len(letters)
        if self._counts_bytes and match[2]:
            start, end = (
                len(letters.encode()[:at].decode("utf-8", "ignore"))
                for at in (start, start + count)
            )
            count = end - start
        return f"/{match[1]},{start + 1},{count}"

    def _set(self, name: str, value: str, number: int) -> None:
        if len(self._levels) == 2:
            if name == "NEXTLEVEL":
                raise LiangError("a dictionary has at most two levels", self._path, number)
            warn(f"{name} is ignored after NEXTLEVEL, as libhyphen ignores it", self._path, number)
        elif name == "NEXTLEVEL":
            self._levels.append([])
        elif name == "NOHYPHEN":
            self._no_hyphen = tuple(filter(None, value.split(",")))
            self._no_hyphen_line = number
        elif digits := re.match(r"[0-9]{1,3}(?![0-9])", value):
            self._minima[name] = int(digits[0])
        else:
            cause = f"{name} needs a small whole number, not {quoted(value)}"
            raise LiangError(cause, self._path, number)

    def finish(self) -> PatternData:
        notice = header.notice_of("\n".join(self._comments))
        left, right, compound_left, compound_right = self._minima.values()
        levels = list(map(_less_replaced, self._levels))
        patterns = [p.partition("/")[0] for level in levels for p in level[:200]]
        if patterns and not any(any(parse_pattern(pattern)[1]) for pattern in patterns):
            raise LiangError("it has no digits, so it holds no patterns", self._path)
        if len(levels) == 2:
            parts = LibhyphenParts(levels[0], compound_left, compound_right, self._no_hyphen)
        else:
            parts = LibhyphenParts(
                None, compound_left or left or 3, compound_right or right or 3, ()
            )
            if self._no_hyphen:
                cause = "NOHYPHEN is ignored without NEXTLEVEL, as libhyphen ignores it"
                warn(cause, self._path, self._no_hyphen_line)
        return PatternData(
            levels[-1], left=left or 2, right=right or 2, notice=notice, libhyphen=parts
        )


def _less_replaced(patterns: list[str]) -> tuple[str, ...]:
    """A later pattern replaces one with the same letters."""
    text = "\n".join(patterns).encode().translate(None, DIGITS.encode())
    letters = (re.sub(rb"/.*", b"", text) if b"/" in text else text).split(b"\n")
    if len(set(letters)) == len(letters):
        return tuple(patterns)
    return tuple(dict(zip(letters, patterns, strict=True)).values())


def write(patterns: PatternData, path: str) -> dict[str, bytes]:
    parts = patterns.libhyphen
    assert parts
    lines = ["UTF-8"]
    # libhyphen 2.8.8 reads the rest of a long comment as a pattern.
    for comment in header.as_comments(patterns.notice).split("\n") if patterns.notice else ():
        while len(comment.encode()) > LONGEST_DIC_LINE:
            start = comment.encode()[:LONGEST_DIC_LINE].decode("utf-8", "ignore")
            end = start.rfind(" ", 40) + 1 or len(start)
            lines.append(comment[:end].rstrip())
            comment = "% " + comment[end:]
        lines.append(comment)
    minima = (patterns.left, patterns.right, parts.compound_left, parts.compound_right)
    lines += [f"{name} {value}" for name, value in zip(_MINIMA, minima, strict=True) if value]
    if parts.no_hyphen:
        lines.append(f"NOHYPHEN {','.join(parts.no_hyphen)}")
    if parts.compound_patterns is not None:
        lines += [*parts.compound_patterns, "NEXTLEVEL"]
    return {path: "\n".join([*lines, *patterns.patterns, ""]).encode()}
