"""One pattern or exception, between its string and its parts.

A pattern has a level for each gap, the outer two included:

     . g e r e
    0 0 0 5 4 0     is  .ge5r4e
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from liang.errors import LiangError, quoted
from liang.limits import LONGEST_WORD
from liang.model.breaks import EXCEPTION_LEVEL, Cut

EDGE = "."
DIGITS = "0123456789"


def parse_pattern(pattern: str) -> tuple[str, list[int]]:
    """
    >>> parse_pattern(".ge5r4e")
    ('.gere', [0, 0, 0, 5, 4, 0])
    """
    letters, levels = "", [0]
    for character in pattern:
        if character in DIGITS:
            levels[-1] = int(character)
        else:
            letters += character
            levels.append(0)
    return letters, levels


def format_pattern(letters: str, levels: Sequence[int]) -> str:
    digits = [DIGITS[level] if level else "" for level in levels]
    return digits[0] + "".join(map(str.__add__, letters, digits[1:]))


def format_patterns(table: Mapping[str, Sequence[int]]) -> list[str]:
    """All at once, in the order of their letters. With a line end, each has a character a gap."""
    keys = sorted(table)
    letters = "\n".join([*keys, ""]).encode("utf-32-le", "surrogatepass")
    levels = b"".join(map(bytes, map(table.__getitem__, keys)))
    woven = bytearray(2 * len(letters))
    woven[::8] = levels.translate(b"\0" + DIGITS[1:].encode().ljust(255))
    for byte in range(4):
        woven[4 + byte :: 8] = letters[byte::4]
    return woven.decode("utf-32-le", "surrogatepass").replace("\0", "").split("\n")[:-1]


def parse_respelling(pattern: str) -> tuple[str, int, int, str, str]:
    """libhyphen's notation: the pattern, the gaps of it between which letters change, and what
    comes in their place before and after the break. The file counts from 1, after an edge mark.

    >>> parse_respelling(".schif1fahrt/ff=f,5,2")
    ('.schif1fahrt', 5, 7, 'ff', 'f')
    """
    pattern, _, change = pattern.partition("/")
    replacement, first, count = change.rsplit(",", 2)
    before, _, after = replacement.partition("=")
    start = int(first) - 1 + pattern.lstrip(DIGITS).startswith(EDGE)
    return pattern, start, start + int(count), before, after


def level_table(patterns: Iterable[str]) -> dict[str, list[int]]:
    """Letters to levels. Patterns with the same letters become one, with the higher levels."""
    table: dict[str, list[int]] = {}
    for pattern in patterns:
        letters, levels = parse_pattern(pattern)
        table[letters] = list(map(max, levels, table[letters])) if letters in table else levels
    return table


def parse_exception(exception: str) -> tuple[str, list[Cut]]:
    """The word and its cuts, from LuaTeX's notation.

    `-` is a break, `=` is a hyphen that belongs to the word, and `{before-}{after}{unbroken}`
    is a break that changes the spelling.
    """
    if len(exception) > 2 * LONGEST_WORD:
        raise LiangError(f"the exception {quoted(exception)} is too long for a word")
    word, rest = "", exception
    cuts: dict[int, Cut] = {}
    while True:
        plain, brace, rest = rest.partition("{")
        if "}" in plain:
            raise LiangError(f"the exception {quoted(exception)} has a }} with no {{")
        for index, piece in enumerate(plain.replace("\xad", "-").split("-")):
            if index:
                cuts.setdefault(len(word), Cut(len(word), EXCEPTION_LEVEL))
            word += piece.replace("=", "-")
        if not brace:
            return word, list(cuts.values())
        *groups, last = rest.split("}{", 2)
        unbroken, closed, rest = last.partition("}")
        if len(groups) != 2 or not closed or {"{", "}"} & set("".join(groups) + unbroken):
            raise LiangError(
                f"the exception {quoted(exception)} needs three groups for a change of "
                "spelling, as in oma{-}{}{a}tje"
            )
        if rest[:1] == "[" and rest[2:3] == "]":  # LuaTeX's penalty, which no break here has
            rest = rest[3:]
        start, word = len(word), word + unbroken
        before, after = groups[0].removesuffix("-"), groups[1]
        cut = Cut(start if after else len(word), EXCEPTION_LEVEL)
        cuts[cut.position] = cut.respelled(start, len(word), before, after)


def format_exception(word: str, cuts: Iterable[Cut]) -> str:
    exception, done = "", 0
    for cut in cuts:
        exception += word[done : cut.start].replace("-", "=")
        unbroken = word[cut.start : cut.end]
        exception += "-" if cut.is_plain else f"{{{cut.before}-}}{{{cut.after}}}{{{unbroken}}}"
        done = cut.end
    return exception + word[done:].replace("-", "=")
