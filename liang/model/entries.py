"""Patterns or exceptions with white space between them: what the TeX and plain formats share."""

from __future__ import annotations

from unicodedata import normalize

from liang.errors import LiangError, quoted
from liang.limits import LONGEST_PATTERN
from liang.model.letters import fold
from liang.model.notation import DIGITS, parse_exception, parse_pattern

# Marks the end of a line that a comment has joined to the next. No decoded file holds it.
JOIN = "\0"
SYNTAX = "\\{}%#$&~^_"  # TeX would not take these for letters
_NEVER_IN_A_PATTERN = SYNTAX + '/=,;"<>' + "".join(map(chr, [*range(1, 9), *range(14, 28), 127]))
_LIKE_HYPHENS = "\u2010\u2011\u2013\u2027\xad"  # what a word processor makes of a hyphen
_OTHER_BREAK_MARKS = "*|·•¦"
_WITH_MIDDLE_DOT = ("l·l", "n·h", "s·h")  # Catalan and Gascon

# Each byte's part in a pattern, so that a whole file is checked in a few searches.
_SHAPES = bytes.maketrans(
    bytes(range(256)),
    bytes(
        ord("0" if c in DIGITS else "!" if c in _NEVER_IN_A_PATTERN else " " if c <= " " else "a")
        for c in map(chr, range(256))
    ),
)


def lines_in(text: str, start: int, end: int) -> int:
    """How many lines end between `start` and `end`."""
    return text.count("\n", start, end) + text.count(JOIN, start, end)


def read_patterns(text: str, path: str, first_line: int) -> list[str]:
    folded = fold(text.replace(JOIN, ""))
    patterns = folded.split()
    for pattern in patterns if may_have_faults(folded) else ():
        if cause := pattern_fault(pattern):
            raise _at_entry(cause, pattern, text, path, first_line)
    return patterns


def may_have_faults(patterns: str) -> bool:
    shapes = b" " + patterns.encode("utf-8", "replace").translate(_SHAPES) + b" "
    return (
        b"!" in shapes
        or b"00" in shapes
        or b" 0 " in shapes
        or b"a" * (LONGEST_PATTERN + 1) in shapes.translate(None, b"0")
    )


def pattern_fault(pattern: str) -> str | None:
    if len(pattern) > 2 * LONGEST_PATTERN + 1 or len(parse_pattern(pattern)[0]) > LONGEST_PATTERN:
        return f"the pattern {quoted(pattern)} is over the limit of {LONGEST_PATTERN} letters"
    for character in pattern:
        if character in _NEVER_IN_A_PATTERN or character.isspace():
            return f"the pattern {quoted(pattern)} holds {character!r}, which is not a letter"
    if b"00" in pattern.encode("utf-8", "replace").translate(_SHAPES):
        return f"the pattern {quoted(pattern)} has two digits in one gap"
    if not pattern.strip(DIGITS):
        return f"the pattern {quoted(pattern)} has no letters"
    return None


def read_exceptions(text: str, path: str, first_line: int) -> list[str]:
    # They are lowercased only when the language is known, for the sake of Turkish.
    for mark in _LIKE_HYPHENS:
        text = text.replace(mark, "-")
    exceptions = normalize("NFC", text.replace(JOIN, "")).split()
    for exception in exceptions:
        if exception.replace("-", "").isalpha() and len(exception) < LONGEST_PATTERN:
            continue
        try:
            word = parse_exception(exception)[0]
        except LiangError as error:
            raise _at_entry(error.cause, exception, text, path, first_line) from None
        for letters in _WITH_MIDDLE_DOT:
            word = word.lower().replace(letters, "")
        if odd := [c for c in word if c in _NEVER_IN_A_PATTERN or c in _OTHER_BREAK_MARKS]:
            cause = f"the exception {quoted(exception)} holds {odd[0]!r}; only - marks a break"
            raise _at_entry(cause, exception, text, path, first_line)
    return exceptions


def _at_entry(cause: str, entry: str, text: str, path: str, first_line: int) -> LiangError:
    line = first_line
    for row in text.split("\n"):
        if fold(entry) in fold(row.replace(JOIN, "")).split():
            # Comment lines before the entry are part of this row.
            line += row.count(JOIN, 0, max(fold(row).find(fold(entry)), 0))
            break
        line += 1 + row.count(JOIN)
    return LiangError(cause, path, line)
