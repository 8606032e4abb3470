"""`PatternSet`: what readers and trainers return, and what writers and matchers take.

Patterns and exceptions stay the strings that the field writes, so that loading a language makes
no object for each. `notation.py` takes them apart.
"""

from __future__ import annotations

from liang.errors import LiangError
from liang.formats import entries
from liang.record import Record

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any


class LibhyphenParts(Record):
    """What a libhyphen dictionary holds besides its syllable patterns."""

    __slots__ = ("compound_left", "compound_patterns", "compound_right", "no_hyphen")
    compound_patterns: tuple[str, ...] | None  # those before NEXTLEVEL; None with one level
    compound_left: int
    compound_right: int
    no_hyphen: tuple[str, ...]

    def __init__(
        self,
        compound_patterns: tuple[str, ...] | None,
        compound_left: int,
        compound_right: int,
        no_hyphen: tuple[str, ...],
    ) -> None:
        self._set(
            compound_patterns=compound_patterns,
            compound_left=compound_left,
            compound_right=compound_right,
            no_hyphen=no_hyphen,
        )


class Weights(Record):
    """The numbers of weighted patterns. A gap's confidence is `logistic((sum + bias) / scale)`."""

    __slots__ = ("bias", "scale", "values")
    values: tuple[int, ...]  # for each pattern in turn, one for each of its gaps
    bias: int
    scale: float

    def __init__(self, values: Iterable[int], bias: int, scale: float) -> None:
        self._set(values=tuple(values), bias=bias, scale=scale)

    def confidence(self, total: int) -> float:
        odds_against: float = 2.718281828459045 ** min(-(total + self.bias) / self.scale, 700)
        return 1 / (1 + odds_against)

    def table(self, patterns: Iterable[str]) -> dict[str, list[int]]:
        table, start = {}, 0
        for letters in patterns:
            table[letters] = list(self.values[start : start + len(letters) + 1])
            start += len(letters) + 1
        return table


class PatternSet(Record):
    """Patterns (`.ge5r4e`), exceptions (`ta-ble`), minima, and the `notice` that credits them.

    >>> PatternSet(["1ba"], exceptions=["ab-ab"]).replace(left=1)
    <PatternSet: 1 patterns, 1 exceptions, minima 1 and 2>
    """

    __slots__ = ("_libhyphen", "_weights", "exceptions", "left", "notice", "patterns", "right")
    patterns: tuple[str, ...]
    exceptions: tuple[str, ...]
    left: int
    right: int
    notice: str
    _libhyphen: LibhyphenParts | None  # if set, the patterns mean what they mean to libhyphen
    _weights: Weights | None  # if set, the patterns are bare letters

    def __init__(
        self,
        patterns: Iterable[str] = (),
        *,
        exceptions: Iterable[str] = (),
        left: int = 2,
        right: int = 2,
        notice: str = "",
        _libhyphen: LibhyphenParts | None = None,
        _weights: Weights | None = None,
        _is_checked: bool = False,
    ) -> None:
        check_minima(left, right)
        if not (_is_checked or _libhyphen or _weights):  # those have notations of their own
            patterns, exceptions = _checked_patterns(patterns), checked_exceptions(exceptions)
        self._set(
            patterns=tuple(patterns.split() if isinstance(patterns, str) else patterns),
            exceptions=tuple(exceptions),
            left=left,
            right=right,
            notice=notice,
            _libhyphen=_libhyphen,
            _weights=_weights,
        )

    def replace(self, **changes: Any) -> PatternSet:
        """A copy with other values for some of the constructor's arguments."""
        fields: dict[str, Any] = {**self._fields(), "_is_checked": "patterns" not in changes}
        fields |= changes
        if "exceptions" in changes:
            fields["exceptions"] = checked_exceptions(changes["exceptions"])
        return PatternSet(**fields)

    def __repr__(self) -> str:
        return (
            f"<PatternSet: {len(self.patterns)} patterns, {len(self.exceptions)} exceptions, "
            f"minima {self.left} and {self.right}>"
        )


def _as_lines(strings: Iterable[str]) -> str:
    """So that an error gives an entry's number as its line."""
    return strings if isinstance(strings, str) else "\n".join(map(str.strip, strings))


def _checked_patterns(patterns: Iterable[str]) -> list[str]:
    return entries.read_patterns(_as_lines(patterns), "patterns", 1)


def checked_exceptions(exceptions: Iterable[str]) -> list[str]:
    return entries.read_exceptions(_as_lines(exceptions), "exceptions", 1)


def check_minima(left: int, right: int) -> None:
    for side, minimum in (("left", left), ("right", right)):
        if not isinstance(minimum, int) or minimum < 1:
            raise LiangError(f"the {side} minimum must be a whole number from 1, not {minimum!r}")
