"""A dictionary as Pyphen understands it: every pattern applies, to the whole word as it is.

Many dictionaries were never expanded for libhyphen, and only work when they are read this way.
"""

from __future__ import annotations

import re
from functools import cached_property

from liang.finders.tex import LevelFinder
from liang.limits import LONGEST_PATTERN
from liang.model.breaks import Cut
from liang.model.notation import EDGE

# A change of spelling, or digits in a row, which push the later levels on by a gap.
_is_unusual = re.compile(r"/.*=|\d\d|[^\D0-9]").search
_Levels = tuple[list[int], str]  # and any change of spelling


class PyphenFinder(LevelFinder):
    takes_whole_words = True

    def __init__(self, patterns: tuple[str, ...], watched: tuple[str, ...]) -> None:
        unusual = set(filter(_is_unusual, patterns))
        self._lines, self._is_plain = patterns, not unusual
        usual = tuple(pattern for pattern in patterns if pattern not in unusual)
        super().__init__(usual, (*watched, *sorted(_parsed(each)[0] for each in unusual)))

    def cuts(self, word: str, left: int, right: int) -> list[Cut]:
        if self._is_plain:
            return super().cuts(word, left, right)
        text, table = EDGE + word + EDGE, self._by_letters
        best: dict[int, Cut] = {}
        for start in range(len(text) - 1):
            for end in range(start + 1, min(start + self._longest, len(text)) + 1):
                levels, change = table.get(text[start:end], ((), ""))
                for gap, level in enumerate(levels, start - 1):
                    if level and (gap not in best or level >= best[gap].level):
                        best[gap] = _respelled(Cut(gap, level), change, max(start - 1, 0))
        gaps = range(left, len(word) - right + 1)
        return [best[gap] for gap in gaps if gap in best and best[gap].level % 2]

    @cached_property
    def _by_letters(self) -> dict[str, _Levels]:
        return dict(map(_parsed, self._lines))

    @cached_property
    def _longest(self) -> int:
        return min(max(map(len, self._by_letters)), LONGEST_PATTERN)


def _parsed(line: str) -> tuple[str, _Levels]:
    pattern, _, change = line.partition("/") if "=" in line else (line, "", "")
    steps = re.findall(r"(\d?)(\D?)", pattern)
    levels = [int(digit or 0) for digit, _ in steps]
    return "".join(letter for _, letter in steps), (levels, change)


def _respelled(cut: Cut, change: str, first_letter: int) -> Cut:
    if not change:
        return cut
    letters, place, count = change.split(",")[:3]
    start = max(first_letter + int(place) - 1, 0)
    before, _, after = letters.partition("=")
    return cut.respelled(start, start + int(count), before, after)
