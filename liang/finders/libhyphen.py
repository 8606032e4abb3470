"""A dictionary as libhyphen understands it.

The first level splits a word into compound parts, and each part again, until nothing splits. The
second level then breaks each part as if it were a word. A dictionary with one level gets a first
level that splits at hyphens and apostrophes. docs/formats.md lists where we leave out a fault.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from liang.errors import LiangError, quoted
from liang.finders.base import Finder, Found
from liang.limits import MOST_COMPOUND_PARTS
from liang.matcher import build_trie
from liang.model.breaks import Cut
from liang.model.notation import DIGITS, EDGE, parse_pattern, parse_respelling
from liang.model.patterns import LibhyphenParts

SEPARATORS = ("'", "\u2013", "\u2019", "-")
COUNTED_TWICE = "\ufb03\ufb04"  # libhyphen takes the ligatures ffi and ffl for two letters
_DIGITS_AS_EDGES = str.maketrans(DIGITS, EDGE * len(DIGITS))


class _Level:
    def __init__(self, patterns: tuple[str, ...], watched: tuple[str, ...] = ()) -> None:
        self._patterns = patterns
        self._respellings = {
            parse_pattern(pattern.partition("/")[0])[0]: pattern
            for pattern in (patterns if "/" in "".join(patterns) else ())
            if "/" in pattern
        }
        bare = tuple(p.partition("/")[0] for p in patterns) if self._respellings else patterns
        self.trie = build_trie(bare, watched + tuple(self._respellings), merge=False)

    @cached_property
    def _by_letters(self) -> dict[str, str]:
        return {parse_pattern(pattern.partition("/")[0])[0]: pattern for pattern in self._patterns}

    def _applied(self, text: str) -> Iterator[tuple[int, str]]:
        for end, length in enumerate(self.trie.applied(text), 1):
            if length:
                yield end - length, text[end - length : end]

    def cuts(self, word: str) -> list[Cut]:
        text = as_matched(word)
        levels = self.trie.values(text)[1:]
        cuts = {gap: Cut(gap, levels[gap]) for gap in range(1, len(word)) if levels[gap] % 2}
        if self._respellings and cuts:
            self._respell(text, cuts)
        return list(cuts.values())

    def _respell(self, text: str, cuts: dict[int, Cut]) -> None:
        """The pattern that gave a gap its level supplies the new letters. Of all the patterns that
        raised that gap, the one whose change starts first says which letters they replace."""
        new_letters: dict[int, tuple[str, str]] = {}
        gap_by_start: dict[int, int] = {}
        end_by_start: dict[int, int] = {}
        for offset, letters in self._applied(text):
            if letters not in self._respellings:
                continue
            pattern, start, end, before, after = parse_respelling(self._respellings[letters])
            earlier = [*self.trie.values(text[: offset + len(letters) - 1])[1:], 0]
            start, end = offset + start - 1, min(offset + end - 1, len(text) - 2)
            end_by_start[start] = end
            for gap, level in enumerate(parse_pattern(pattern)[1], offset - 1):
                if gap in cuts and level % 2 and level > earlier[gap]:
                    if level == cuts[gap].level:
                        new_letters[gap] = before, after
                    if start <= gap <= end:
                        gap_by_start[start] = gap
        changed_up_to = 0
        for start, gap in sorted(gap_by_start.items()):
            if gap in new_letters and start >= changed_up_to:
                changed_up_to = max(end_by_start[start], gap)
                cuts[gap] = cuts[gap].respelled(start, changed_up_to, *new_letters[gap])

    def matches(self, word: str, offset: int, gaps: range | list[int]) -> Iterator[Found]:
        """With the levels for `gaps` alone."""
        for start, letters in sorted(self._applied(as_matched(word))):
            pattern = self._by_letters[letters]
            levels = enumerate(parse_pattern(pattern.partition("/")[0])[1], start - 1)
            yield offset + start, pattern, letters, [level * (gap in gaps) for gap, level in levels]


class LibhyphenFinder(Finder):
    takes_whole_words = True

    def __init__(
        self, patterns: tuple[str, ...], parts: LibhyphenParts, watched: tuple[str, ...]
    ) -> None:
        self.parts = parts
        self._syllables = _Level(patterns, watched)
        compound = parts.compound_patterns
        self._compounds = _Level(
            tuple(f"1{s}1" for s in SEPARATORS) if compound is None else compound
        )
        self.no_hyphen = SEPARATORS if compound is None else parts.no_hyphen
        self.alphabet = (self._syllables.trie.alphabet | self._compounds.trie.alphabet) - {EDGE}
        self.trie, self.compound_trie = self._syllables.trie, self._compounds.trie
        self.tells_joints = parts.finds_joints

    def cuts(self, word: str, left: int, right: int) -> list[Cut]:
        cuts = []
        for part, start, end, joints in self._split(word):
            for joint in joints if self.tells_joints else ():
                joint.joint = True
            found = joints or _within(
                part,
                self._syllables.cuts(part),
                self.parts.compound_left if start else 0,
                self.parts.compound_right if end < len(word) else 0,
            )
            cuts += [cut.shifted(start) for cut in found if start + cut.position < end]
        cuts.sort(key=lambda cut: cut.position)
        for text in self.no_hyphen:
            if text in word:
                cuts = [
                    cut
                    for cut in cuts
                    if not word.startswith(text, cut.position)
                    and not word.endswith(text, 0, cut.position)
                ]
        return [cut.trimmed(word) for cut in _within(word, cuts, left, right)]

    def joints(self, word: str, left: int, right: int) -> list[int]:
        return [cut.position for cut in self.cuts(word, left, right) if cut.joint]

    def matches(self, word: str) -> Iterator[Found]:
        for part, start, _, joints in self._split(word):
            if joints:
                yield from self._compounds.matches(part, start, [cut.position for cut in joints])
            else:
                yield from self._syllables.matches(part, start, range(1, len(part)))

    def _split(self, word: str) -> Iterator[tuple[str, int, int, list[Cut]]]:
        """Each part as it is spelt before a break, its place in the word, and where it splits."""
        waiting = [(word, 0, len(word))]
        for _ in range(MOST_COMPOUND_PARTS):
            if not waiting:
                return
            part, offset, end = waiting.pop()
            joints = self._compounds.cuts(part)
            yield part, offset, end, joints
            inner, start = [], 0
            for joint in [*joints, Cut(len(part))] if joints else ():
                if joint.position - start > 1:
                    spelt = part[start : joint.start] + joint.before
                    inner.append((spelt, offset + start, min(offset + joint.position, end)))
                start = joint.position
            waiting += reversed(inner)
        raise LiangError(
            f"the dictionary's first level splits {quoted(word)} without end: it passes the "
            f"limit of {MOST_COMPOUND_PARTS:,} parts"
        )


def as_matched(word: str) -> str:
    return EDGE + (word if word.isalpha() else word.translate(_DIGITS_AS_EDGES)) + EDGE


def _within(word: str, cuts: list[Cut], left: int, right: int) -> list[Cut]:
    """Digits at a word's ends count for nothing. A half may reach its minimum by being respelt."""
    first = left + len(word) - len(word.lstrip(DIGITS))
    last = len(word.rstrip(DIGITS)) - right
    return [
        cut
        for cut in cuts
        if (
            _length(word[: cut.position]) >= first
            or (not cut.is_plain and _length(word[: cut.start] + cut.before) >= left)
        )
        and (
            cut.position <= last
            or (not cut.is_plain and _length(cut.after + word[cut.end :]) >= right)
        )
    ]


def _length(text: str) -> int:
    return len(text) + sum(map(text.count, COUNTED_TWICE))
