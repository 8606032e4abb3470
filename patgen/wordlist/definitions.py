"""`word;hyphenation`, in OpenTaal's notation and in that of the Trennmuster project.

A run of marks is a break, and a full stop after it makes the break unfavourable. `{ck/k-k}` changes
the spelling at a break, and `[a-b/ab-]` gives two readings of a homograph. Gaps that are
unfavourable, that change the spelling, or on which the readings differ get weight 0: a break there
is neither right nor wrong.

The review page saves OpenTaal's notation. What else it has to say is in comments:

    # liang review: ~ is a break and = is a joint
    meetreeksen;meet=reek~sen
    # no word: teh
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator
from itertools import pairwise

from liang.errors import quoted
from patgen.wordlist.spelling import (
    COMMENT,
    UnusableError,
    check_length,
    check_word,
    folded,
    read_lines,
)
from patgen.wordlist.words import Builder, Entry, WordTable

OPENTAAL_MARKS = "~|¦="
TRENNMUSTER_MARKS = "-·<>=|"  # older versions of the list have | for <
# Trennmuster's fields, counted from 1, in the order in which a spelling tries them. From 5 on they
# are for capitals and for Switzerland, which write ss for the sharp s. 8 is for Switzerland alone.
REFORMED_FIELDS = (2, 4, 5, 7)
TRADITIONAL_FIELDS = (2, 3, 5, 6)
_JOINT = "="  # in both; it is doubled at the main joint of a longer compound
EMPTY_FIELD = re.compile(r"-[2-8]-")
_REVIEW = "a review, in OpenTaal's notation"
_REVIEW_HEADING = re.compile(r'(?im)^[ \t",;]*#\s*liang\s+review:(.*)')
_NO_WORD = re.compile(r'[\s",;]*#\s*no\s+word:\s*([^\s",;]+)')
_TOP = 2000  # characters, in which a review has its heading

_Gaps = dict[int, bool]  # for each gap that is marked: whether it is a plain break


class Definitions:
    def __init__(
        self, name: str, delimiter: str, marks: str, fields: tuple[int, ...] = (2,)
    ) -> None:
        self._name, self._delimiter, self._fields = name, delimiter, fields
        gap = f"[{re.escape(marks)}.]"
        self._token = re.compile(
            rf"(?P<gap>{gap}+)|\{{(?P<plain>[^{{}}/]*)/[^{{}}/]*\}}|\[(?P<readings>[^\[\]]*)\]"
            rf"|(?P<letters>[^{re.escape(marks)}.{{}}\[\]]+)|."
        )
        self._gap = re.compile(gap)
        self._other_spelling = 0
        self._joints: dict[str, tuple[int, ...]] = {}

    def describe(self) -> str:
        others = f" ({self._other_spelling:,} of another spelling left out)"
        return self._name + (others if self._other_spelling else "")

    def read(self, text: str, builder: Builder) -> None:
        read_lines(text, builder, self._parse)
        if any(self._joints.values()):  # or else this list does not tell them from other breaks
            builder.joints = self._joints

    def _parse(self, text: str, line: int) -> Entry | None:
        cells = folded(text.partition("#")[0]).split(self._delimiter)
        fields = [field.strip().strip('"').strip() for field in cells]
        if not any(fields):  # a spreadsheet's empty row, or a comment in its quotes
            return None
        if len(fields) < 2 or not fields[1]:
            raise UnusableError("it has no hyphenation after the word")
        filled = (fields[n - 1] for n in self._fields if n <= len(fields))
        definition = next((f for f in filled if f and not EMPTY_FIELD.fullmatch(f)), None)
        if definition is None:
            self._other_spelling += 1
            return None
        check_length(definition)
        word, gaps = self._series(definition)
        if word != fields[0]:
            raise UnusableError(f"the hyphenation spells {word[:60]!r}, which is another word")
        check_word(word)
        breaks = tuple(sorted(gap for gap, is_plain in gaps.items() if is_plain))
        self._joints[word] = tuple(gap for gap in self._joints_in(definition) if gap in breaks)
        return Entry(word, breaks, bytes(gaps.get(gap, 1) for gap in range(len(word) + 1)), line)

    def _joints_in(self, definition: str) -> Iterator[int]:
        length = 0
        for token in self._token.finditer(definition) if _JOINT in definition else ():
            if token["gap"] and not token["gap"].strip(_JOINT):
                yield length
            length += len(self._token_gaps(token)[0])

    def _series(self, definition: str) -> tuple[str, _Gaps]:
        word = ""
        gaps: _Gaps = {}
        for token in self._token.finditer(definition):
            letters, marked = self._token_gaps(token)
            for gap, is_plain in marked.items():
                gaps[len(word) + gap] = is_plain and gaps.get(len(word) + gap, True)
            word += letters
        return word, gaps

    def _token_gaps(self, token: re.Match[str]) -> tuple[str, _Gaps]:
        if token["gap"]:
            return "", {0: "." not in token["gap"]}
        if token["letters"]:
            return token["letters"], {}
        if token["plain"] is not None:
            plain = self._gap.sub("", token["plain"])
            return plain, self._changed_gaps(plain, token[0][:-1].partition("/")[2])
        if token["readings"] is None:
            raise UnusableError(f"its {token[0]} has no partner")
        readings = [self._series(r) for r in re.split(r"/(?![^{]*\})", token["readings"])]
        if len({letters for letters, _ in readings}) != 1:
            raise UnusableError("the readings of its homograph have different letters")
        marked = {gap for _, gaps in readings for gap in gaps}
        return readings[0][0], {g: all(gaps.get(g) for _, gaps in readings) for g in marked}

    def _changed_gaps(self, plain: str, broken: str) -> _Gaps:
        """The gaps that the break could stand for, counting its halves from either end."""
        halves = self._gap.split(broken)
        if len(halves) == 1:
            return {}
        ends = min(len(halves[0]), len(plain)), max(len(plain) - len(halves[-1]), 0)
        return dict.fromkeys(range(min(ends), max(ends) + 1), False)


class Review(Definitions):
    """Its heading tells whether the reviewer judged joints, even if no word has one."""

    def __init__(self) -> None:
        super().__init__(_REVIEW, ";", OPENTAAL_MARKS)
        self._first: dict[str, tuple[Entry, tuple[int, ...]]] = {}
        self._doubt: tuple[int, str] | None = None

    def read(self, text: str, builder: Builder) -> None:
        super().read(text, builder)
        if any(_JOINT in heading for heading in _REVIEW_HEADING.findall(text)):
            builder.joints = self._joints
        builder.doubt = self._doubt

    def joints_on(self, typed: str) -> tuple[int, ...]:
        """Of one usable line. A table has only those of a word's last line."""
        entry = self._parse(COMMENT.sub("", typed), 0)
        return self._joints[entry.word] if entry else ()

    def _parse(self, text: str, line: int) -> Entry | None:
        # Joined reviews may have been through different spreadsheets.
        cells = [cell.strip().strip('"') for cell in re.split("[;,\t]", text.partition("#")[0])]
        word_first = sorted(list(filter(str.strip, cells))[:2], key=len)
        if entry := super()._parse(";".join(word_first), line):
            joints = self._joints[entry.word]
            first, its_joints = self._first.setdefault(entry.word, (entry, joints))
            if first.breaks == entry.breaks and its_joints != joints and not self._doubt:
                cause = f"{quoted(entry.word)} has other joints on line {first.line}"
                self._doubt = line, f"{cause}. The last count; liang check lists all such words"
        return entry


def has_review_heading(text: str) -> bool:
    return bool(_REVIEW_HEADING.search(text[:_TOP]))


def is_review(words: WordTable) -> bool:
    return words.notation.startswith(_REVIEW)


def rejected_in(lines: Iterable[str]) -> dict[int, str]:
    """By line: what a reviewer marked as no word."""
    found = ((n, _NO_WORD.match(folded(line))) for n, line in enumerate(lines, 1) if "#" in line)
    return {number: match[1] for number, match in found if match}


def definition_of(word: str, breaks: Iterable[int], joints: Collection[int]) -> str:
    """As a review has it: `meet=reek~sen`."""
    pieces = pairwise([0, *breaks, len(word)])
    return "".join((_JOINT if a in joints else "~") * (a > 0) + word[a:b] for a, b in pieces)
