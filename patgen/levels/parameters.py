"""patgen's parameters for a level, and the built-in profiles."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import astuple, dataclass
from types import MappingProxyType

from liang.errors import LiangError, quoted
from liang.formats.encodings import read_text
from liang.limits import LONGEST_PATTERN

HIGHEST_LEVEL = 9
_LARGEST_NUMBER = 2**31 - 1


@dataclass(frozen=True)
class Level:
    """Choose patterns of `shortest` to `longest` letters for which

        good_weight * gaps put right - bad_weight * gaps spoilt >= threshold

    >>> str(Level(1, 4, 1, 2, 20))
    '1 4 1 2 20'
    """

    shortest: int
    longest: int
    good_weight: int
    bad_weight: int
    threshold: int

    def __post_init__(self) -> None:
        if not all(isinstance(n, int) and 1 <= n <= _LARGEST_NUMBER for n in astuple(self)):
            cause = f"each must be a whole number from 1 to {_LARGEST_NUMBER:,}"
        elif self.shortest > self.longest:
            cause = "the shortest length is above the longest"
        elif self.longest > LONGEST_PATTERN:
            cause = f"a pattern has at most {LONGEST_PATTERN} letters"
        else:
            return
        raise LiangError(f"in the level {quoted(str(self))}, {cause}")

    def __str__(self) -> str:
        return " ".join(map(str, astuple(self)))


def parse_level(text: str) -> Level:
    try:
        numbers = [int(number) for number in text.replace(",", " ").split()]
    except ValueError:
        numbers = []
    if len(numbers) != 5:
        raise LiangError(
            f"the level {quoted(text)} must be five whole numbers: the shortest and longest "
            'pattern, the good weight, the bad weight and the threshold, as in "1 4 1 2 20"'
        )
    return Level(*numbers)


def _profile(levels: str) -> tuple[Level, ...]:
    return tuple(map(parse_level, levels.split(";")))


PROFILES: Mapping[str, tuple[Level, ...]] = MappingProxyType(
    {
        "german8": _profile(
            "2 5 1 1 1; 2 5 1 2 1; 2 6 1 1 1; 2 6 1 4 1;"
            "2 7 1 1 1; 2 7 1 6 1; 2 13 1 4 1; 2 13 1 8 1"
        ),
        "liang": _profile("2 3 1 2 20; 3 4 2 1 8; 4 5 1 4 7; 5 6 3 2 1; 5 8 1 1000 4"),
        "sojka": _profile("1 3 1 5 1; 1 3 1 5 1; 2 6 1 3 1; 2 7 1 3 1"),
        "tutelaers": _profile("1 4 1 2 20; 1 4 2 1 4; 1 5 1 1 1; 1 6 3 2 1; 1 8 1 1000 1"),
    }
)
"""The built-in levels, by name."""
DEFAULT_PROFILE = "german8"


# A string is a profile's name, or else a file.
Levels = str | os.PathLike[str] | Iterable[Level | str | Sequence[int]]


def resolve_levels(levels: Levels) -> tuple[Level, ...]:
    if isinstance(levels, str) and levels in PROFILES:
        return PROFILES[levels]
    if isinstance(levels, str) and not os.path.exists(levels):
        known = f"{', '.join(PROFILES)}, or a file of levels"
        raise LiangError(f"there is no profile {quoted(levels)}; try {known}")
    if isinstance(levels, str | os.PathLike):
        return _read_profile(os.fspath(levels))
    resolved: list[Level] = []
    for level in levels:
        text = " ".join(map(str, level)) if isinstance(level, (tuple, list)) else str(level)
        resolved += _profile(text.strip("; "))
    if not resolved:
        raise LiangError("training needs at least one level")
    return tuple(resolved)


def _read_profile(path: str) -> tuple[Level, ...]:
    """A spreadsheet may have put a header above the levels, and its own signs between numbers."""
    levels: list[Level] = []
    lines = [re.sub("[#%].*", "", line) for line in read_text(path).split("\n")]
    for number, line in enumerate(lines, 1):
        text = re.sub('[;"|]', " ", line).strip(" \t,")
        is_header = (
            not levels and not re.search("[0-9]", text) and len(text.replace(",", " ").split()) >= 5
        )
        try:
            levels += [parse_level(text)] if text and not is_header else []
        except LiangError as error:
            raise LiangError(error.cause, path, number) from None
    if not levels:
        raise LiangError("it holds no levels", path)
    return tuple(levels)


def levels_from(first: int) -> tuple[Level, ...]:
    """Those of the default profile that fit from this level on. The ninth is like its seventh."""
    levels = PROFILES[DEFAULT_PROFILE]
    return (*levels, levels[-2])[first - 1 :]


def level_options(levels: Iterable[Level]) -> str:
    return " ".join(f'--level "{level}"' for level in levels)
