"""`Layout`: what the user chose for lines, and how one is finished."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from liang.errors import LiangError
from liang.text.width import display_width


@dataclass(frozen=True, eq=False, repr=False)
class Layout:
    width: float
    justify: bool
    optimal: bool
    max_hyphens: int | None
    break_last_word: bool
    measure: Callable[[str], float] | None

    def __post_init__(self) -> None:
        if not (self.width > 0 if self.measure else self.width >= 1):
            least = "above 0" if self.measure else "at least 1"
            raise LiangError(f"the width must be {least}, not {self.width}")
        if self.max_hyphens is not None and self.max_hyphens < 0:
            raise LiangError(f"max_hyphens must be at least 0, not {self.max_hyphens}")

    def width_of(self, text: str) -> float:
        return self.measure(text.replace("\xad", "")) if self.measure else display_width(text)

    def finished(self, line: str, spare: float, is_last: bool) -> str:
        if self.justify and not is_last and " " in line and (space := self.width_of(" ")) > 0:
            *words, last = line.split(" ")
            each, extra = divmod(max(int(min(spare / space, 1e6)), 0), len(words))
            spaced = (word + " " * (1 + each + (at < extra)) for at, word in enumerate(words))
            line = "".join(spaced) + last
        return line.replace("\xad", "")
