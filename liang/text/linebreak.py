"""Unicode's line-breaking algorithm (UAX 14), with no tailoring but its own example for numbers.

The rules and their numbers are those of Unicode 15.0. The characters' classes come from `regex`,
and those that Unicode has added since are taken for the older classes that they were parted from.
"""

from __future__ import annotations

import re
from functools import lru_cache
from unicodedata import category, east_asian_width

from liang.model.letters import unicode_pattern

_CLASSES = (
    "AL B2 BA BB BK CB CL CM CP CR EB EM EX GL H2 H3 HL HY ID IN IS JL JT JV LF NL NS NU OP PO PR "
    "QU RI SA SP SY WJ ZW ZWJ CJ HH VF VI"
)
_ANY_CLASS = "|".join(rf"(?P<{name}>\p{{Line_Break={name}}})" for name in _CLASSES.split())
_RESOLVED = {"CJ": "NS", "HH": "BA", "VF": "CM", "VI": "CM"}  # LB1; any other is AL
_HARD = ("BK", "CR", "LF", "NL")
_NO_BASE = (*_HARD, "SP", "ZW")
_LETTER, _KOREAN = "AL HL", "JL JV JT H2 H3"
# LB21b to LB30b: no break between one of the first and one of the second. OP and CP are narrow.
_KEPT_TOGETHER = frozenset(
    (before, after)
    for befores, afters in [
        ("SY", "HL"),
        (_LETTER, f"{_LETTER} NU PR PO OP"),
        ("NU", f"{_LETTER} OP"),
        ("PR", f"ID EB EM {_KOREAN}"),
        (f"ID EB EM {_KOREAN}", "PO"),
        ("PR PO IS", _LETTER),
        ("JL", "JL JV H2 H3"),
        ("JV H2", "JV JT"),
        ("JT H3", "JT"),
        ("CP", f"{_LETTER} NU"),
        ("EB", "EM"),
    ]
    for before in befores.split()
    for after in afters.split()
)
_IN_NUMBERS = {"PR": "$", "PO": "$", "OP": "(", "WIDE_OP": "(", "HY": "(", "NU": "0", "SY": ","}
_IN_NUMBERS |= {"IS": ",", "CL": ")", "CP": ")"}
_NUMBER = re.compile(r"(?=(\$?\(?0[0,]*\)?\$?))(?:\$?\(?0[0,]*)")  # its last sign may start another


@lru_cache(maxsize=1 << 14)
def class_of(character: str) -> str:
    found = unicode_pattern(_ANY_CLASS).match(character)
    name = str(found.lastgroup) if found else "AL"
    if name == "SA":
        return "CM" if category(character) in ("Mn", "Mc") else "AL"
    if name == "OP" and east_asian_width(character) in "FWH":
        return "WIDE_OP"
    if name == "ID" and unicode_pattern(r"(?=\p{Cn})\p{Extended_Pictographic}").match(character):
        return "EB"
    return _RESOLVED.get(name, name)


def opportunities(text: str) -> tuple[int, ...]:
    """The gaps inside the text at which a line may end, or must."""
    classes = tuple(map(class_of, text))
    return _gaps_between(classes) if len(text) < 40 else _gaps_between.__wrapped__(classes)


@lru_cache(maxsize=128)
def _gaps_between(classes: tuple[str, ...]) -> tuple[int, ...]:
    # LB9 and LB10: a mark is one with its base, and a letter if it has none.
    starts = [
        at
        for at, name in enumerate(classes)
        if name not in ("CM", "ZWJ") or not at or classes[at - 1] in _NO_BASE
    ]
    units = ["AL" if classes[at] in ("CM", "ZWJ") else classes[at] for at in starts]
    numbers = _NUMBER.finditer("".join(_IN_NUMBERS.get(name, " ") for name in units))
    in_number = {at for number in numbers for at in range(number.start() + 1, number.end(1))}
    gaps, before_spaces, flags = [], "", 0
    for at in range(1, len(units)):
        before, after = units[at - 1], units[at]
        before_spaces = before_spaces if before == "SP" else before
        flags = flags + 1 if before == "RI" else 0
        may_break = _by_spaces(before, after, before_spaces, classes[starts[at] - 1] == "ZWJ")
        if may_break is None:
            may_break = not (
                at in in_number
                or (before in ("HY", "BA") and at > 1 and units[at - 2] == "HL" and after != "CB")
                or (after == "RI" and flags % 2)
                or _is_kept_together(before, after)
            )
        if may_break:
            gaps.append(starts[at])
    return tuple(gaps)


def _by_spaces(before: str, after: str, before_spaces: str, is_joined: bool) -> bool | None:
    """LB4 to LB18, or None if those do not decide."""
    if before in _HARD:
        return (before, after) != ("CR", "LF")
    if after in _NO_BASE:
        return False
    if before_spaces == "ZW":
        return True
    if (
        is_joined
        or "WJ" in (before, after)
        or before == "GL"
        or (after == "GL" and before not in ("SP", "BA", "HY"))
        or after in ("CL", "CP", "EX", "IS", "SY")
        or before_spaces in ("OP", "WIDE_OP")
        or (before_spaces == "QU" and after in ("OP", "WIDE_OP"))
        or (before_spaces in ("CL", "CP") and after == "NS")
        or before_spaces == after == "B2"
    ):
        return False
    return True if before == "SP" else None


def _is_kept_together(before: str, after: str) -> bool:
    """From LB19 on, the rules for a pair."""
    if "QU" in (before, after):
        return True
    if "CB" in (before, after):
        return False
    return after in ("BA", "HY", "NS", "IN") or before == "BB" or (before, after) in _KEPT_TOGETHER
