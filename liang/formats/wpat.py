"""Weighted patterns, as text. docs/weighted-formats.md defines it.

    liang-wpat 2
    % the notice
    left 2
    right 2
    bias -90
    scale 24.5
    curve -5 -6 0 0 5 4.5
    exceptions 1
    ta-ble
    patterns 2
    .af+31b-7
    +12ke
    joint-bias -100
    joints 1
    af+150b
    end

As in TeX, a number stands in its gap. Its sign sets it apart from the letters, so a hyphen that is
a letter is written `=`, as in exceptions.
"""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import accumulate, pairwise

from liang.errors import LiangError, counted, quoted
from liang.formats import header
from liang.formats.encodings import decode
from liang.limits import LARGEST_WEIGHT, LONGEST_PATTERN, LONGEST_WORD
from liang.model import entries
from liang.model.letters import fold
from liang.model.notation import EDGE
from liang.model.parts import (
    LARGEST_DOUBT,
    LARGEST_SETTING,
    MARKS,
    MOST_SYMBOLS,
    SIEVE_SIZES,
    Parts,
    packed,
)
from liang.model.patterns import Curve, Joints, PatternData, Weights

NAME = "liang-wpat"
VERSIONS = ("1", "2", "3")  # the second has a curve and may have joints, and the third has parts
_JOINT_BIAS = "joint-bias"
_DOUBTS = "joint-doubt", "prefix-doubt"
_NO_CURVE = ((0.0, 0.0), (1.0, 1.0))
_SIEVE_LINE = 32  # bytes
_MOST_POINTS = 100
_FINEST = 1e-6  # between two points of a curve
LARGEST_BIAS = 1_000_000_000
SCALES = 1e-9, 1e9

_WEIGHT = r"([+-][0-9]{1,9})"
_NOT_A_LETTER = r'[-+0-9\\{}%#$&~^_/,;"<>\x00-\x09\x0b-\x1f\x7f]|[^\S\n]'
_PART = rf"([^-+0-9%\s]{{1,{LONGEST_PATTERN}}}){_WEIGHT}"
_WHOLE_NUMBER = r"[+-]?[0-9]{1,12}"
_NUMBER = r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)(e[+-]?[0-9]+)?"


def read(data: bytes, path: str, encoding: str | None) -> PatternData:
    text = decode(data, path, encoding)
    lines = _Lines(text, path)
    head = _read_head(text, lines)
    patterns, values = _read_patterns(lines, lines.section("patterns", f"end|{_JOINT_BIAS} .*"))
    joints = None
    if head.parts or lines.rows[lines.next].lower() != "end":
        bias = lines.whole_number(_JOINT_BIAS, -LARGEST_BIAS, LARGEST_BIAS)
        if head.parts and not -LARGEST_SETTING <= bias < 0:
            raise lines.fault(f"with parts, this bias must be from -{LARGEST_SETTING:,} to -1")
        letters, numbers = _read_patterns(lines, lines.section("joints", "end"))
        joints = Joints(tuple(letters), Weights.of(numbers, bias, 1))
    lines.take("end")
    if lines.next < len(lines.rows):
        raise lines.fault("nothing may follow the line 'end'", lines.next)
    assert head.weights
    weights = Weights.of(values, head.weights.bias, head.weights.scale, head.weights.curve)
    return replace(head, patterns=tuple(patterns), weights=weights, joints=joints)


def are_letters(letters: str) -> bool:
    """Whether they are distinct, and each can be in a pattern."""
    is_odd = re.search(_NOT_A_LETTER, letters.replace("-", "")) or set("\n=") & set(letters)
    return not is_odd and len(set(letters)) == len(letters) and all(fold(c) == c for c in letters)


def _read_head(text: str, lines: _Lines) -> PatternData:
    version = _read_version(lines)
    notice = header.notice_of(text.lstrip().partition("\n")[2])
    left = lines.whole_number("left", 1, LONGEST_WORD)
    right = lines.whole_number("right", 1, LONGEST_WORD)
    bias = lines.whole_number("bias", -LARGEST_BIAS, LARGEST_BIAS)
    scale = lines.setting("scale")
    if not (re.fullmatch(_NUMBER, scale) and SCALES[0] <= float(scale) <= SCALES[1]):
        raise lines.fault(f"the scale must be a number from 1e-9 to 1e9, not {quoted(scale)}")
    curve = _read_curve(lines) if version != "1" else ()
    weights = Weights(b"", bias, float(scale), curve)
    if version == "3" and not weights.has_room_for_parts:
        cause = "the scale, and the sum at which a break is as likely as not, must be within"
        raise lines.fault(f"with parts, {cause} ±{LARGEST_SETTING:,}")
    parts = _read_parts(lines) if version == "3" else None
    exceptions = [
        _read_exception(lines, index) for index in lines.section("exceptions", "patterns [0-9]+")
    ]
    return PatternData((), tuple(exceptions), left, right, notice, weights=weights, parts=parts)


class _Lines:
    """The lines that are neither blank nor comments, to be taken in order."""

    def __init__(self, text: str, path: str) -> None:
        self._all = list(map(str.strip, text.split("\n")))
        self.rows = [row for row in self._all if row and row[0] != "%"]
        self.path = path
        self.next = 0

    def fault(self, cause: str, index: int | None = None) -> LiangError:
        """At the row `index`, or else at the one taken last."""
        numbers = [number for number, row in enumerate(self._all, 1) if row and row[0] != "%"]
        index = min(self.next - 1 if index is None else index, len(numbers) - 1)
        return LiangError(cause, self.path, numbers[index] if numbers else 1)

    def take(self, wanted: str) -> str:
        if self.next >= len(self.rows):
            raise self.fault(f"it stops before the line '{wanted}', so it is cut short")
        self.next += 1
        return self.rows[self.next - 1]

    def setting(self, name: str) -> str:
        row = self.take(f"{name} ...")
        found, *values = row.lower().split()
        if found != name or len(values) != 1:
            raise self.fault(f"'{name}' and a number must come here, not {quoted(row)}")
        return values[0]

    def whole_number(self, name: str, least: int, most: int) -> int:
        value = self.setting(name)
        if not (re.fullmatch(_WHOLE_NUMBER, value) and least <= int(value) <= most):
            cause = f"must be a whole number from {least:,} to {most:,}, not {quoted(value)}"
            raise self.fault(f"'{name}' {cause}")
        return int(value)

    def section(self, name: str, follower: str) -> range:
        """The rows that a line such as `patterns 2` announces. `follower` matches the next."""
        count = self.whole_number(name, 0, 10**9)
        start, end = self.next, self.next + count

        def ends_section(index: int) -> bool:
            return bool(re.fullmatch(follower, " ".join(self.rows[index].lower().split())))

        if end >= len(self.rows) or not ends_section(end):
            found = next(filter(ends_section, self._likely_ends(start)), None)
            if found is None:
                wanted = re.split("[ |]", follower)[0]
                cause = f"it stops before the line '{wanted}', so it is cut short"
                raise self.fault(cause, len(self.rows))
            raise self.fault(f"it announces {counted(count, name[:-1])} but has {found - start:,}")
        self.next = end
        return range(start, end)

    def _likely_ends(self, start: int) -> list[int]:
        """A setting first, and then from the end: a pattern may be just the letters `end`."""
        rows = range(start, len(self.rows))
        return [*(index for index in rows if " " in self.rows[index]), *reversed(rows)]


def _read_version(lines: _Lines) -> str:
    name, *version = lines.rows[0].lower().split() if lines.rows else [""]
    if name != NAME or not version or not re.fullmatch(r"[1-9][0-9]{0,8}(\..*)?", version[0]):
        raise lines.fault(f"a file of weighted patterns must start with '{NAME} 1', 2 or 3", 0)
    if " ".join(version) not in VERSIONS:
        cause = f"it is version {quoted(' '.join(version))} of the format, but this liang reads"
        raise lines.fault(f"{cause} only versions 1 to {VERSIONS[-1]}. Upgrade liang", 0)
    lines.next = 1
    return version[0]


def _read_curve(lines: _Lines) -> Curve:
    row = lines.take("curve ...")
    name, *numbers = row.lower().split()
    if name != "curve" or not all(re.fullmatch(_NUMBER, number) for number in numbers):
        raise lines.fault(f"'curve' and its numbers must come here, not {quoted(row)}")
    xs, ys = list(map(float, numbers[::2])), list(map(float, numbers[1::2]))
    if len(xs) != len(ys) or not 2 <= len(xs) <= _MOST_POINTS:
        raise lines.fault(f"the curve needs from 2 to {_MOST_POINTS} pairs of numbers")
    if any(b - a < _FINEST for each in (xs, ys) for a, b in pairwise([-1e6, *each, 1e6])):
        raise lines.fault("each point of the curve must lie above the last, and within ±1,000,000")
    return tuple(zip(xs, ys, strict=True))


def _read_parts(lines: _Lines) -> Parts:
    doubt, for_prefix = (lines.whole_number(name, 0, LARGEST_DOUBT) for name in _DOUBTS)
    name, *consonants = fold(row := lines.take("consonants ...")).split()
    if name != "consonants" or not are_letters("".join(consonants)):
        raise lines.fault(f"'consonants' and distinct letters must come here, not {quoted(row)}")
    rows = lines.section("source-patterns", "parts [0-9]+")
    try:
        source = entries.read_patterns("\n".join(lines.rows[rows.start : rows.stop]), lines.path, 1)
    except LiangError as error:
        raise lines.fault(error.cause, rows.start + (error.line or 1) - 1) from None
    table, symbols = {}, set(MARKS)
    for index in lines.section("parts", "sieve-least [0-9]+"):
        found = re.fullmatch(_PART, fold(lines.rows[index]))
        unknown = set(found[1] if found else "") - symbols
        is_new = found and found[1] not in table and (not unknown or are_letters("".join(unknown)))
        if not (found and is_new and -128 < int(found[2]) < 128):
            cause = "must be a new pattern of a part and one weight within ±127, such as <huis>+12"
            raise lines.fault(f"{quoted(lines.rows[index])} {cause}", index)
        table[found[1]] = int(found[2])
        symbols |= unknown
        if len(symbols) > MOST_SYMBOLS:
            cause = f"parts can have at most {MOST_SYMBOLS - len(MARKS)} different letters"
            raise lines.fault(cause, index)
    least = lines.whole_number("sieve-least", 0, 255)
    sieve = _read_sieve(lines)
    return Parts(
        *packed(table), (doubt, for_prefix), "".join(consonants), tuple(source), sieve, least
    )


def _read_sieve(lines: _Lines) -> bytes:
    rows = lines.section("sieve-lines", "exceptions [0-9]+")
    if rows and len(rows) * _SIEVE_LINE not in SIEVE_SIZES:
        raise lines.fault("the sieve's lines must be a power of 2 in number", rows.start - 1)
    for index in rows:
        if not re.fullmatch(f"[0-9a-fA-F]{{{2 * _SIEVE_LINE}}}", lines.rows[index]):
            cause = f"a line of the sieve must be {2 * _SIEVE_LINE} hexadecimal digits"
            raise lines.fault(cause, index)
    return bytes.fromhex("".join(lines.rows[rows.start : rows.stop]))


def _read_exception(lines: _Lines, index: int) -> str:
    try:
        exception, *others = entries.read_exceptions(lines.rows[index], lines.path, 1)
    except LiangError as error:
        raise lines.fault(error.cause, index) from None
    if others:
        raise lines.fault(f"{quoted(lines.rows[index])} is more than one exception", index)
    return exception


def _read_patterns(lines: _Lines, section: range) -> tuple[list[str], list[int]]:
    """All at once. Only a file with a fault is gone through line by line, to say where."""
    if not section:
        return [], []
    pieces = re.split(_WEIGHT, fold("\n".join(lines.rows[section.start : section.stop])) + "\n")
    runs, numbers = pieces[::2], pieces[1::2]
    letters = "".join(runs)
    patterns = letters.replace("=", "-").split("\n")[:-1]
    parsed = {number: int(number) for number in set(numbers)}  # few, and shared in memory
    if (
        "" in runs[1:]
        or "" in patterns
        or re.search(_NOT_A_LETTER, "".join(set(letters)))
        or re.search(r"\.(?<=[^\n]\.)[^\n]", letters)
        or max(map(abs, parsed.values()), default=0) > LARGEST_WEIGHT
        or max(map(len, patterns)) > LONGEST_PATTERN
        or len(set(patterns)) < len(patterns)
    ):
        _raise_first_fault(lines, section)
    # With its line end, a pattern has as many characters as gaps:
    #     letters   . a f b ⏎ k e ⏎
    #     values   0 0 0 31 -7 12 0 0
    values = [0] * len(letters)
    for gap, number in zip(accumulate(map(len, runs)), numbers, strict=False):
        values[gap] = parsed[number]
    return patterns, values


def _raise_first_fault(lines: _Lines, section: range) -> None:
    seen: dict[str, int] = {}
    for index in section:
        row = lines.rows[index]
        pieces = re.split(_WEIGHT, fold(row))
        letters = "".join(pieces[::2])
        cause = _pattern_fault(letters, [int(number) for number in pieces[1::2]])
        if not cause and "" in pieces[2:-1:2]:
            cause = "has two weights in one gap"
        if not cause and seen.setdefault(letters, index) != index:
            cause = f"has the same letters as the one on line {lines.fault('', seen[letters]).line}"
        if cause:
            raise lines.fault(f"the pattern {quoted(row)} {cause}", index)


def _pattern_fault(letters: str, weights: list[int]) -> str | None:
    if max(map(abs, weights), default=0) > LARGEST_WEIGHT:
        return f"has a weight beyond the limit of ±{LARGEST_WEIGHT:,}"
    if odd := re.search(_NOT_A_LETTER, letters):
        if odd[0] in "+-0123456789":
            return "has a weight that is not a sign and a whole number, such as +12 or -7"
        return f"holds {odd[0]!r}, which is not a letter"
    if not letters:
        return "has no letters"
    if len(letters) > LONGEST_PATTERN:
        return f"is over the limit of {LONGEST_PATTERN} letters"
    if EDGE in letters[1:-1]:
        return f"has {EDGE!r} inside it, which marks a word's edge; weights are whole numbers"
    return None


def write(patterns: PatternData, path: str) -> dict[str, bytes]:
    weights, joints, parts = patterns.weights, patterns.joints, patterns.parts
    assert weights
    curve = weights.curve or (_NO_CURVE if joints else ())
    lines = [
        f"{NAME} {VERSIONS[bool(curve) + bool(parts)]}",
        *filter(None, [header.as_comments(patterns.notice)]),
    ]
    lines += [f"left {patterns.left}", f"right {patterns.right}"]
    lines += [f"bias {weights.bias}", f"scale {weights.scale!r}"]
    if curve:
        lines.append(" ".join(["curve", *(f"{x!r} {y!r}" for x, y in curve)]))
    lines += _lines_of_parts(parts) if parts else []
    lines += [f"exceptions {len(patterns.exceptions)}", *patterns.exceptions]
    lines += _section("patterns", weights.table(patterns.patterns))
    if joints:
        lines.append(f"{_JOINT_BIAS} {joints.weights.bias}")
        lines += _section("joints", joints.weights.table(joints.patterns))
    data = "\n".join([*lines, "end", ""]).encode("utf-8", "replace")
    try:
        is_exact = read(data, path, "utf-8").patterns == patterns.patterns
    except LiangError as error:
        raise LiangError(f"it was not written, because {error.cause}", path) from None
    if not is_exact:
        cause = "its patterns must be distinct, in lowercase, and without digits"
        raise LiangError(f"it was not written, because {cause}", path)
    return {path: data}


def _lines_of_parts(parts: Parts) -> list[str]:
    return [
        *map("{} {}".format, _DOUBTS, parts.doubts),
        f"consonants {parts.consonants}".strip(),
        f"source-patterns {len(parts.source)}",
        *parts.source,
        f"parts {parts.size}",
        *(f"{name}{weight:+}" for name, weight in sorted(parts.table().items())),
        f"sieve-least {parts.least}",
        f"sieve-lines {len(parts.sieve) // _SIEVE_LINE}",
        *parts.sieve.hex(" ", _SIEVE_LINE).split(),
    ]


def _section(name: str, table: dict[str, list[int]]) -> list[str]:
    return [f"{name} {len(table)}", *map(format_weighted, table, table.values())]


def format_weighted(letters: str, weights: list[int]) -> str:
    numbers = [f"{weight:+}" if weight else "" for weight in weights]
    return numbers[0] + "".join(map(str.__add__, letters.replace("-", "="), numbers[1:]))
