"""Where a stretch of code ends: a tag, an expression in braces, or a statement of JavaScript."""

from __future__ import annotations

import re

# A bracket inside these does not count.
_OPAQUE = r"""\\. | "(?:[^"\\\n]|\\.)*+" | (?<!\w)'(?:[^'\\\n]|\\.)*+' | `(?:[^`\\]|\\.)*+`
    | (?<![\w*])/\*.*?(?:\*/|\Z) | (?<![^\s;])//[^\n]*+"""
_SIGNS = {
    "{": r"(?P<open>\{) | (?P<close>\})",
    "(": r"(?P<open>\() | (?P<close>\))",
    "<": r"(?P<open>\{) | (?P<close>\}) | (?P<end>>)",
}
# It ends at a blank line, once its brackets and elements are closed and no operator waits.
_STATEMENT = r"""(?P<open>[{(\[]|<[A-Za-z>]) | (?P<close>[})\]]|</|/>)
    | (?P<end>(?<![-=,+*&|?:\s])(?<!=>)[ \t]*+\n[ \t]*+(?=\n))"""


def end_of_code(text: str, start: int, limit: int, quotes: int = 0) -> int:
    """Of what the bracket at `start` opens, or of the statement there. If it has none: `limit`.
    Its lines start with so many `quotes`."""
    signs = _SIGNS.get(text[start], _STATEMENT)
    if quotes:
        signs += rf" | \n(?:[ \t]*+>){{1,{min(quotes, 9)}}}"
    depth = 0
    for sign in re.compile(f"(?sx) {_OPAQUE} | {signs}").finditer(text, start, limit):
        if sign.lastgroup == "open":
            depth += 1
        elif sign.lastgroup == "close":
            depth -= 1
            if not depth and text[start] in "{(":
                return sign.end()
        elif sign.lastgroup and depth <= 0:
            return sign.end()
    return limit
