"""Where a line may end: by Unicode's algorithm, our tailorings of it, a language's rules, and at
the breaks of words. docs/lines.md lists the tailorings."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from typing import Protocol

from liang.languages.rules import Rules
from liang.limits import LONGEST_CHUNK
from liang.model.breaks import Cut
from liang.model.letters import unicode_pattern
from liang.text.linebreak import class_of, opportunities
from liang.text.running import is_address
from liang.text.width import ESCAPE, TERMINAL_CODE, is_narrow
from liang.words.breaker import WordBreaker

# There, `text[start:end]` becomes `before` and `after`. The last is what that costs, beside the
# square of the columns by which a line falls short.
End = tuple[int, int, str, str, float]
FREE = 0.0
OWN_HYPHEN, JOINT, BREAK, DOUBT = 2.0, 5.0, 10.0, 40.0  # a doubt of 100 % would add the last
LAST_RESORT = 1e7  # only so that no line is too wide

_NO_RULES = Rules()
_SOFT_HYPHENS = r"(?<=[^\xad ])\xad+(?=[^\xad ])"
_PLAIN_LETTERS = r"0-9A-Za-z\xc0-\u024f\u0388-\u0481"
_IDEOGRAPHS = r"[\p{Line_Break=ID}\p{Line_Break=CJ}\u3000-\u303f\uff01-\uff60\uac00-\ud7a3]+"
_DASHES = "\u2013\u2014\u2e3a\u2e3b"
_SOLID = r"[\p{L}\p{N}\p{Emoji_Presentation}\p{Extended_Pictographic}]"
_AFTER_DASH = rf"""(?<=[{_DASHES}])(?=[\p{{Pi}}\p{{Pf}}"'‚„]+\w)"""


class CutsText(Protocol):
    words: WordBreaker

    def text_cuts(self, text: str, min_length: int, skip_capitalized: bool, /) -> list[Cut]: ...


def is_hyphenated(cost: float) -> bool:
    return FREE < cost < LAST_RESORT


def repeated_hyphen(text: str, gap: int, rules: Rules | None) -> str:
    """What starts the next line, when one ends at the gap after a word's own hyphen."""
    repeats = rules and rules.repeats_hyphen_before
    return text[gap - 1] if repeats and unicode_pattern(repeats).match(text, gap) else ""


class LineEnds:
    """Its texts have single spaces, and no other white space but the no-break kinds."""

    def __init__(
        self, cutter: CutsText, hyphen: str, min_length: int, skip_capitalized: bool
    ) -> None:
        self.cutter, self.settings = cutter, (min_length, skip_capitalized)
        self._rules = cutter.words.rules or _NO_RULES
        self.hyphen = hyphen if self._rules.shows_hyphen or hyphen != "-" else ""

    def glued_spaces(self, text: str) -> list[int]:
        """Those at which a line ends only as a last resort."""
        if ESCAPE in text:
            visible, places = _without_codes(text)
            return [places[at] for at in self.glued_spaces(visible.replace(ESCAPE, "\0"))]
        rules = self._rules
        search = _doubtful_spaces(rules.never_ends_line, rules.never_starts_line).finditer
        return [
            space.start()
            for space in search(text)
            if space.lastgroup or not _may_break_at_space(text, space.start())
        ]

    def has_only_breaks(self, chunk: str) -> bool:
        """Whether a narrow chunk's ends are just its cuts, and all of those are welcome."""
        if self._rules.prefers_whole_words or self.cutter.words.finder.has_fallback:
            return False
        holding = _holding_ends(self._rules.ends_line_after)
        return chunk.isalpha() or not (" " in chunk or holding.match(f" {chunk}"))

    def inside_chunks(self, text: str) -> list[End]:
        """All but those at spaces, in order."""
        if text.isalpha() and max(text) < "\u0530":
            return self._at_breaks(text)
        if ESCAPE in text:
            visible, places = _without_codes(text)
            return list(_among_codes(self.inside_chunks(visible.replace(ESCAPE, "\0")), places))
        if is_narrow(text):
            ends = self._at_breaks(text)
        else:  # to the patterns, an ideograph would be a letter of the word beside it
            blanked = unicode_pattern(_IDEOGRAPHS).sub(lambda run: " " * len(run[0]), text)
            ends = self._at_breaks(blanked)
        count = len(ends)
        for chunk in _holding_ends(self._rules.ends_line_after).finditer(f" {text}"):
            if len(chunk[1]) <= LONGEST_CHUNK:
                ends += self._in_chunk(chunk[1], chunk.start())
        return sorted(ends) if len(ends) > count else ends

    def _at_breaks(self, text: str) -> list[End]:
        hyphen, least = self.hyphen, LAST_RESORT * self._rules.prefers_whole_words
        return [
            (
                cut.start,
                cut.end,
                cut.before + hyphen,
                cut.after,
                least + (JOINT if cut.joint else BREAK) + DOUBT * (1 - (cut.confidence or 1)),
            )
            for cut in self.cutter.text_cuts(text, *self.settings)
        ]

    def _in_chunk(self, chunk: str, offset: int) -> Iterator[End]:
        rules = self._rules
        for mark in re.finditer(_SOFT_HYPHENS, chunk) if "\xad" in chunk else ():
            yield offset + mark.end(), offset + mark.end(), self.hyphen, "", JOINT
        for gap in _open_gaps(chunk, rules):
            at = offset + gap
            if chunk[gap - 1] not in "-\u2010" or not chunk[gap - 2].isalnum():
                yield at, at, "", "", FREE
            else:
                yield at, at, "", repeated_hyphen(chunk, gap, rules), OWN_HYPHEN


@cache
def _holding_ends(ends_line_after: str) -> re.Pattern[str]:
    """All chunks but those of letters with plain punctuation around, in which Unicode ends none."""
    inner = "".join(sign for sign in "'’" if sign not in ends_line_after)
    plain = rf"""[(\["'“‘]*+[{_PLAIN_LETTERS}{inner}]*+[.,;:!?)\]"'”’]*+"""
    return re.compile(rf" (?!{plain}(?: |$))([^ ]+)")


@cache
def _doubtful_spaces(never_ends_line: tuple[str, ...], never_starts_line: str) -> re.Pattern[str]:
    """A group matches where the language's rules glue. Elsewhere Unicode must be asked."""
    glued = [rf"(?<=(?<![^ (\[„“\"«]){re.escape(word)} )" for word in never_ends_line]
    glued += [rf"(?={re.escape(sign)}(?!\w))" for sign in never_starts_line]
    by_rules = f"(?P<glued>{'|'.join(glued)})|" if glued else ""
    return re.compile(rf""" (?:{by_rules}(?![\w"“'‘(])|(?<![\w.,;:!?"”'’] ))""", re.IGNORECASE)


def _may_break_at_space(text: str, at: int) -> bool:
    before, after = text[max(at - 2, 0) : at], text[at + 1 : at + 3]
    if not (before and after) or (class_of(before[-1]) == "QU" and after[0] in "([{"):
        return True
    if class_of(after[0]) in ("IS", "SY", "EX") and after[1:].isalnum():  # .NET, /usr, .5
        return True
    return len(before) + 1 in opportunities(f"{before} {after}")


def _open_gaps(chunk: str, rules: Rules) -> list[int]:
    """Where a line may end with nothing added."""
    gaps = set(opportunities(chunk))
    if not chunk.isascii():
        gaps.update(gap.start() for gap in unicode_pattern(_AFTER_DASH).finditer(chunk))
    if rules.ends_line_after:
        signs = rf"(?<=\w\w[{re.escape(rules.ends_line_after)}])(?=\w\w)"
        gaps.update(gap.start() for gap in re.finditer(signs, chunk))
    if not gaps:
        return []
    edges = [0, *(at for run in _ideographs_in(chunk) for at in run), len(chunk)]
    for start, end in zip(edges[::2], edges[1::2], strict=True):
        if is_address(chunk[start:end]):
            gaps.difference_update(range(start + 1, end))
    first = unicode_pattern(_SOLID).search(chunk)
    last = unicode_pattern(f"(?r){_SOLID}").search(chunk)
    return [
        gap
        for gap in sorted(gaps)
        if chunk[gap - 1] == "\u200b"
        or (first and last and first.start() < gap <= last.start() and _is_fair(chunk, gap, rules))
    ]


def _ideographs_in(chunk: str) -> list[tuple[int, int]]:
    runs = () if is_narrow(chunk) else unicode_pattern(_IDEOGRAPHS).finditer(chunk)
    return [run.span() for run in runs]


def _is_fair(chunk: str, gap: int, rules: Rules) -> bool:
    before, after = chunk[gap - 1], chunk[gap]
    if before == "\xad" or after in _DASHES or after in rules.never_starts_line:
        return False
    if before == "\u2013":
        return not after.isdigit()
    if before in "-\u2010/":  # e-mail, a/b and --flag stay whole
        return bool(unicode_pattern(r"(?<=\w\w.|--|[^\w-]/)\W*\w(?:\w|(?<=--.))").match(chunk, gap))
    return not (before.isascii() and after.isascii() and not after.isalnum())  # C++11, a[i][j]


def _without_codes(text: str) -> tuple[str, list[int]]:
    """What shows, and the place of each of its characters."""
    edges = [0, *(at for code in TERMINAL_CODE.finditer(text) for at in code.span()), len(text)]
    places = [at for span in zip(edges[::2], edges[1::2], strict=True) for at in range(*span)]
    return "".join(text[at] for at in places), [*places, len(text)]


def _among_codes(ends: list[End], places: list[int]) -> Iterator[End]:
    for start, end, before, after, cost in ends:
        if start == end or places[end - 1] - places[start] == end - 1 - start:
            yield places[start], places[start] + end - start, before, after, cost
