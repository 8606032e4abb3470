"""A dictionary's lines, as Pyphen takes them. One that finds joints is read as libhyphen reads it,
since Pyphen would run its two levels together."""

from __future__ import annotations

import re

from liang.errors import LiangError, quoted
from liang.formats import dic, header
from liang.formats.encodings import codec_name, decode_as
from liang.formats.files import read_bytes
from liang.limits import LONGEST_PATTERN
from liang.model.patterns import PatternData

_SKIPPED = ("%", "#", "LEFTHYPHENMIN", "RIGHTHYPHENMIN", "COMPOUND")
_DIGIT = re.compile(r"\d")
_CHANGE = r"[^/]*/[^,]*=[^,]*,\s*[0-9]{1,3}\s*,\s*[0-9]{1,3}\s*(,.*)?"


def read_as_pyphen(path: str) -> PatternData:
    data = read_bytes(path)
    first_level, has_two, _ = data.partition(b"\nNEXTLEVEL")
    if has_two and _finds_joints(first_level + has_two):
        return dic.read(data, path, None)
    try:
        text = decode_as(data, path, codec_name(dic.declared_charset(data) or ""))
    except LiangError:  # Pyphen refuses it, and our own reader may know what is meant
        return dic.read(data, path, None)
    body = text.partition("\n")[2]
    by_letters = {}
    for number, line in enumerate(map(str.strip, body.split("\n")), 2):
        if "^^" in line:
            line = re.sub(r"\^\^([0-9a-f]{2})", lambda code: chr(int(code[1], 16)), line)
        pattern = line.partition("/")[0] if "=" in line else line
        letters, digits = _DIGIT.subn("", pattern)
        if line.startswith(_SKIPPED) or not digits or not 0 < len(letters) <= LONGEST_PATTERN:
            continue
        if pattern != line and not re.fullmatch(_CHANGE, line):
            raise LiangError(
                f"{quoted(line)} has no change of spelling like ff=f,1,2", path, number
            )
        if pattern.count("0") < digits:
            by_letters[letters] = line
    return PatternData(tuple(by_letters.values()), notice=header.notice_of(body), as_pyphen=True)


def _finds_joints(first_level: bytes) -> bool:
    lines = first_level.decode("utf-8", "replace").split("\n")[1:-1]
    patterns = (line for line in lines if not line.startswith((*_SKIPPED, "NOHYPHEN")))
    return any(sum(map(str.isalpha, pattern)) > 1 for pattern in patterns)
