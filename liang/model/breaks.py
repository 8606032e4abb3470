"""A place to break a word: `Break` for users, `Cut` inside.

A gap has the number of letters before it:

     c a f e e t j e
    0 1 2 3 4 5 6 7 8
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

EXCEPTION_LEVEL = 11  # odd, and above any pattern's


_BREAK_FIELDS = ("position", "before", "after", "confidence", "joint")


class _BreakSlots:
    """Slots make a break quick to make in C. `vars` and pickles are as they would be without."""

    __slots__ = (*_BREAK_FIELDS, "__weakref__")

    @property
    def __dict__(self) -> dict[str, object]:  # type: ignore[override]
        return {name: getattr(self, name) for name in _BREAK_FIELDS}


@dataclass(frozen=True, init=False)
class Break(_BreakSlots):
    """One way to break a word: `before` ends a line, with a hyphen, and `after` starts the next.

    `confidence` is the chance that the break is right, from weighted patterns; otherwise None.
    `joint` is whether it lies between the words of a compound; None if the source cannot tell.
    """

    __slots__ = ()

    position: int
    before: str
    after: str
    confidence: float | None
    joint: bool | None = field(default=None, compare=False, repr=False)

    def __init__(
        self,
        position: int,
        before: str,
        after: str,
        confidence: float | None = None,
        joint: bool | None = None,
    ) -> None:
        # A frozen dataclass's own would take longer than finding the break.
        _set_position(self, position)
        _set_before(self, before)
        _set_after(self, after)
        _set_confidence(self, confidence)
        _set_joint(self, joint)

    def __getstate__(self) -> dict[str, object]:
        return self.__dict__

    def __setstate__(self, state: dict[str, object]) -> None:
        for name, value in {"joint": None, **state}.items():
            object.__setattr__(self, name, value)


del Break.joint  # its default would hide its slot
_set_position, _set_before, _set_after, _set_confidence, _set_joint = (
    getattr(Break, name).__set__ for name in _BREAK_FIELDS
)


@dataclass(slots=True, init=False)
class Cut:
    """A break at gap `position`, at which `word[start:end]` becomes `before`, hyphen, `after`.

    A plain cut replaces nothing.
    """

    position: int
    start: int
    end: int
    before: str
    after: str
    level: int
    confidence: float | None
    joint: bool | None

    def __init__(self, position: int, level: int = 0, confidence: float | None = None) -> None:
        self.position = self.start = self.end = position
        self.before = self.after = ""
        self.level = level
        self.confidence = confidence
        self.joint = None

    @property
    def is_plain(self) -> bool:
        return self.start == self.end and not self.before and not self.after

    def respelled(self, start: int, end: int, before: str, after: str) -> Cut:
        cut = Cut(self.position, self.level, self.confidence)
        cut.start, cut.end, cut.before, cut.after = start, end, before, after
        cut.joint = self.joint
        return cut

    def shifted(self, offset: int) -> Cut:
        cut = self.respelled(self.start + offset, self.end + offset, self.before, self.after)
        cut.position += offset
        return cut

    def trimmed(self, word: str) -> Cut:
        """The same break, replacing only the letters that really change."""
        if self.is_plain:
            return self
        start, end, before, after = self.start, self.end, self.before, self.after
        while before and start < self.position and word[start] == before[0]:
            start, before = start + 1, before[1:]
        while after and end > self.position and word[end - 1] == after[-1]:
            end, after = end - 1, after[:-1]
        return self.respelled(start, end, before, after)

    def fits(self, length: int, left: int, right: int) -> bool:
        """Whether both halves of a word of `length` letters, as respelled, reach the minima."""
        return (
            self.start + len(self.before) >= left and length - self.end + len(self.after) >= right
        )

    def applied_to(self, word: str) -> Break:
        before, after = word[: self.start] + self.before, self.after + word[self.end :]
        return Break(self.position, before, after, self.confidence, self.joint)


def marked(word: str, cuts: Iterable[Cut], hyphen: str) -> str:
    """The word broken at all its cuts at once, less any that an earlier change has used up."""
    pieces, done = [], 0
    for cut in cuts:
        if cut.start >= done:
            pieces += [word[done : cut.start], cut.before, hyphen, cut.after]
            done = cut.end
    return "".join(pieces) + word[done:]
