"""What every finder offers."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

from liang.limits import LONGEST_PATTERN
from liang.model.breaks import Cut
from liang.model.notation import EDGE, format_pattern

# A pattern that matches: where it starts in ".word.", as written, its letters and its values.
Found = tuple[int, str, str, Sequence[int]]


class Finder:
    """The contract, and the defaults for a finder that has no patterns."""

    left = 2  # the minima, unless the user sets others
    right = 2
    alphabet: frozenset[str] = frozenset()  # characters that belong in a word, besides letters
    takes_whole_words = False  # otherwise it gets the parts between hyphens and the like
    has_fallback = False
    tells_joints = False

    def cuts(self, word: str, left: int, right: int) -> list[Cut]:
        """In order of position, and within the minima."""
        raise NotImplementedError

    def joints(self, word: str, left: int, right: int) -> Collection[int]:
        """The gaps at which a cut would lie between the words of a compound."""
        return ()

    def seams(self, word: str) -> Collection[int]:
        """The gaps at which its parts meet, if the patterns know parts."""
        return ()

    def matches(self, word: str) -> Iterator[Found]:
        """Each pattern that counts."""
        return iter(())

    def fallback(self, word: str, room: int, left: int, right: int) -> Cut | None:
        """When none of `cuts` fits a line: another, with at most `room` letters before it."""
        return None


def matches_in(table: dict[str, list[int]], word: str, has_levels: bool) -> Iterator[Found]:
    text = EDGE + word + EDGE
    for start in range(len(text)):
        for end in range(start + 1, min(start + LONGEST_PATTERN, len(text)) + 1):
            if values := table.get(letters := text[start:end]):
                yield (
                    start,
                    format_pattern(letters, values) if has_levels else letters,
                    letters,
                    values,
                )
