"""`PatternData`: what readers and trainers make, and what writers and finders take.

`PatternSet` is its public face. Patterns and exceptions stay the strings that the field writes, so
that loading a language makes no object for each. `notation.py` takes them apart.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterable
from dataclasses import dataclass, replace
from math import ceil, log
from typing import Any

from liang.errors import LiangError
from liang.model import entries
from liang.model.parts import LARGEST_SETTING, Parts

# Rising points with straight lines between them, which go on past both ends. With none, y is x.
Curve = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class LibhyphenParts:
    """What a libhyphen dictionary holds besides its syllable patterns."""

    compound_patterns: tuple[str, ...] | None  # those before NEXTLEVEL; None with one level
    compound_left: int
    compound_right: int
    no_hyphen: tuple[str, ...]

    @property
    def finds_joints(self) -> bool:
        """Whether the first level parts words, and not just at hyphens and apostrophes."""
        return any(sum(map(str.isalpha, each)) > 1 for each in self.compound_patterns or ())


@dataclass(frozen=True)
class Weights:
    """The numbers of weighted patterns. A gap's log-odds are `curve((sum + bias) / scale)`."""

    packed: bytes  # 32-bit integers: for each pattern in turn, one for each of its gaps
    bias: int
    scale: float
    curve: Curve = ()

    @classmethod
    def of(cls, values: Iterable[int], bias: int, scale: float, curve: Curve = ()) -> Weights:
        return cls(array("i", values).tobytes(), bias, scale, curve)

    def confidence(self, total: int) -> float:
        log_odds = _along(self.curve, (total + self.bias) / self.scale)
        odds_against: float = 2.718281828459045 ** min(-log_odds, 700)
        return 1 / (1 + odds_against)

    def least_sum(self, confidence: float) -> int:
        backwards = tuple((y, x) for x, y in self.curve)
        return ceil(_along(backwards, log(confidence / (1 - confidence))) * self.scale - self.bias)

    @property
    def has_room_for_parts(self) -> bool:
        return max(abs(self.least_sum(0.5)), self.scale) <= LARGEST_SETTING

    def table(self, patterns: Iterable[str]) -> dict[str, list[int]]:
        values = array("i", self.packed).tolist()
        table, start = {}, 0
        for letters in patterns:
            table[letters] = values[start : start + len(letters) + 1]
            start += len(letters) + 1
        return table


def _along(curve: Curve, x: float) -> float:
    if not curve:
        return x
    end = 1
    while end < len(curve) - 1 and curve[end][0] <= x:
        end += 1
    (x0, y0), (x1, y1) = curve[end - 1 : end + 1]
    return y0 + (x - x0) * (y1 - y0) / (x1 - x0)


@dataclass(frozen=True)
class Joints:
    """More weighted patterns. A break is a joint if their sum and the bias are at least 0."""

    patterns: tuple[str, ...]
    weights: Weights


@dataclass(frozen=True)
class PatternData:
    """Whoever makes one has checked its patterns and exceptions."""

    patterns: tuple[str, ...] = ()
    exceptions: tuple[str, ...] = ()
    left: int = 2
    right: int = 2
    notice: str = ""
    libhyphen: LibhyphenParts | None = None  # if set, the patterns mean what they do to libhyphen
    weights: Weights | None = None  # if set, the patterns are bare letters
    joints: Joints | None = None  # only with weights
    as_pyphen: bool = False  # if set, the patterns are a dictionary's lines, as Pyphen takes them
    parts: Parts | None = None  # only with weights and joints, which are added to what these give

    def __post_init__(self) -> None:
        check_minima(self.left, self.right)

    @property
    def pattern_count(self) -> int:
        return len(self.patterns) + (len(self.parts.source) + self.parts.size if self.parts else 0)


class PatternSet:
    """Patterns (`.ge5r4e`), exceptions (`ta-ble`), minima, and the `notice` that credits them.

    >>> PatternSet(["1ba"], exceptions=["ab-ab"]).replace(left=1)
    <PatternSet: 1 patterns, 1 exceptions, minima 1 and 2>
    """

    __slots__ = ("_data",)

    def __init__(
        self,
        patterns: Iterable[str] = (),
        *,
        exceptions: Iterable[str] = (),
        left: int = 2,
        right: int = 2,
        notice: str = "",
    ) -> None:
        checked = _checked_patterns(patterns), checked_exceptions(exceptions)
        self._data = PatternData(*checked, left, right, notice)

    @property
    def patterns(self) -> tuple[str, ...]:
        return self._data.patterns

    @property
    def exceptions(self) -> tuple[str, ...]:
        return self._data.exceptions

    @property
    def left(self) -> int:
        return self._data.left

    @property
    def right(self) -> int:
        return self._data.right

    @property
    def notice(self) -> str:
        return self._data.notice

    def replace(self, **changes: Any) -> PatternSet:
        """A copy with other values for some of the constructor's arguments."""
        if "patterns" in changes:
            given = changes["patterns"]
            if self._data.libhyphen or self._data.weights:  # those have notations of their own
                changes["patterns"] = tuple(given.split() if isinstance(given, str) else given)
            else:
                changes["patterns"] = _checked_patterns(given)
        if "exceptions" in changes:
            changes["exceptions"] = checked_exceptions(changes["exceptions"])
        return pattern_set(replace(self._data, **changes))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, PatternSet) and self._data == other._data

    def __hash__(self) -> int:
        return hash(self._data)

    def __reduce__(self) -> tuple[Any, ...]:
        return pattern_set, (self._data,)

    def __repr__(self) -> str:
        parts = self._data.parts
        more = f"{len(parts.source)} of a source, {parts.size} of parts, " if parts else ""
        return (
            f"<PatternSet: {len(self.patterns)} patterns, {more}{len(self.exceptions)} exceptions, "
            f"minima {self.left} and {self.right}>"
        )


def pattern_set(data: PatternData) -> PatternSet:
    face = PatternSet.__new__(PatternSet)
    face._data = data  # noqa: SLF001
    return face


def data_of(patterns: PatternSet) -> PatternData:
    return patterns._data  # noqa: SLF001


def _as_lines(strings: Iterable[str]) -> str:
    """So that an error gives an entry's number as its line."""
    return strings if isinstance(strings, str) else "\n".join(map(str.strip, strings))


def _checked_patterns(patterns: Iterable[str]) -> tuple[str, ...]:
    return tuple(entries.read_patterns(_as_lines(patterns), "patterns", 1))


def checked_exceptions(exceptions: Iterable[str]) -> tuple[str, ...]:
    return tuple(entries.read_exceptions(_as_lines(exceptions), "exceptions", 1))


def check_minima(left: int, right: int) -> None:
    for side, minimum in (("left", left), ("right", right)):
        if not isinstance(minimum, int) or minimum < 1:
            raise LiangError(f"the {side} minimum must be a whole number from 1, not {minimum!r}")
