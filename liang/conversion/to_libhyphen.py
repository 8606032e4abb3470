"""Turn TeX's patterns and exceptions into patterns that libhyphen takes to mean the same.

At each letter, libhyphen applies only the longest beginning of a pattern that ends there. With
`2d1s` and `end3sz`, it is in the middle of the second when it reads "abends", and misses the first.
So each beginning of a pattern gets the levels of all patterns that it ends with: `en2d1s`.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from liang.conversion.losses import beginnings, splits_compounds, warn_of
from liang.finders.libhyphen import SEPARATORS, LibhyphenFinder
from liang.formats.dic import LONGEST_DIC_LINE
from liang.model.breaks import Cut, marked
from liang.model.letters import fold
from liang.model.notation import EDGE, format_pattern, level_table, parse_exception, parse_pattern
from liang.model.patterns import LibhyphenParts, PatternData

_Exceptions = dict[str, list[Cut]]


def for_libhyphen(patterns: PatternData, path: str | None) -> PatternData:
    exceptions = dict(parse_exception(fold(exception)) for exception in patterns.exceptions)
    parts = patterns.libhyphen
    syllables = patterns.patterns
    if parts is None:
        table = level_table(syllables)
        unfit = [letters for letters in table if not _is_writable(letters)]
        warn_of(unfit, "pattern", "libhyphen would not read them as letters and levels", path)
        syllables = _expanded({k: levels for k, levels in table.items() if k not in unfit})
        parts = _parts_like_ours(patterns)
    writable = {word: cuts for word, cuts in exceptions.items() if word[1:] and _is_writable(word)}
    syllables = _short_enough(_with_exceptions(syllables, writable), path)
    if parts.compound_patterns and splits_compounds(parts):
        whole = _with_exceptions(parts.compound_patterns, {word: [] for word in writable})
        parts = replace(parts, compound_patterns=_short_enough(whole, path))
    converted = replace(patterns, patterns=syllables, exceptions=(), libhyphen=parts)
    lost = _exceptions_that_fail(converted, parts, exceptions)
    warn_of(lost, "exception", "libhyphen's patterns cannot force all their breaks", path)
    return converted


def _is_writable(letters: str) -> bool:
    return "/" not in letters and letters[:1] not in "%#" and letters.split() == [letters]


def _parts_like_ours(patterns: PatternData) -> LibhyphenParts:
    """libhyphen splits words at hyphens and apostrophes, even where the patterns speak of them."""
    letters = set("".join(patterns.patterns))
    if letters & {"'", "\u2019"}:
        letters |= {"'", "\u2019"}
    splitting = tuple(separator for separator in SEPARATORS if separator not in letters)
    if splitting == SEPARATORS:
        return LibhyphenParts(None, patterns.left, patterns.right, ())
    first_level = tuple(f"1{separator}1" for separator in splitting)
    return LibhyphenParts(first_level, patterns.left, patterns.right, splitting)


def aligned_max(letters: str, endings: list[list[int]]) -> list[int]:
    padded = ([0] * (len(letters) + 1 - len(levels)) + levels for levels in endings)
    return [max(column) for column in zip([0] * (len(letters) + 1), *padded, strict=True)]


def _expanded(table: dict[str, list[int]]) -> tuple[str, ...]:
    expanded = []
    for letters in sorted(beginnings([key for key in table if any(table[key])])):
        endings = [table[letters[at:]] for at in range(len(letters)) if letters[at:] in table]
        levels = aligned_max(letters, endings)
        if letters[0] == EDGE:  # this gap means nothing, and libhyphen 2.8.8 crashes on it
            levels[0] = 0
        if any(levels):
            expanded.append(format_pattern(letters, levels))
    return tuple(expanded)


def taking_over(new: Iterable[str], by_letters: dict[str, str], known: set[str]) -> dict[str, str]:
    """A new beginning hides the one that libhyphen would have been in, so it gets its levels."""
    added = {}
    for letters in new:
        hidden = next((letters[at:] for at in range(len(letters)) if letters[at:] in known), "")
        if hidden in by_letters:
            head = letters[: -len(hidden)]
            pattern, slash, change = by_letters[hidden].partition("/")
            if slash:
                replacement, first, count = change.rsplit(",", 2)
                shift = len(head) - head.startswith(EDGE)
                change = f"{replacement},{int(first) + shift},{count}"
            added[letters] = head + pattern + slash + change
    return added


def _with_exceptions(patterns: tuple[str, ...], exceptions: _Exceptions) -> tuple[str, ...]:
    """An exception is a pattern for the whole word, with 9 at its breaks and 8 elsewhere."""
    if not exceptions:
        return patterns
    by_letters = {parse_pattern(pattern.partition("/")[0])[0]: pattern for pattern in patterns}
    known = beginnings(list(by_letters))
    new = beginnings([EDGE + word + EDGE for word in exceptions]) - known
    added = taking_over(new, by_letters, known)
    for word, cuts in exceptions.items():
        positions = {cut.position for cut in cuts}
        levels = [0, 0, *(8 + (gap in positions) for gap in range(1, len(word))), 0, 0]
        pattern = format_pattern(EDGE + word + EDGE, levels[: len(word) + 3])
        for cut in [cut for cut in cuts if not cut.is_plain][:1]:
            # A length of 0 would mean the whole pattern, so take in the letter before the break.
            start = max(min(cut.start, cut.end - 1), 0)
            before = word[start : cut.start] + cut.before
            pattern += f"/{before}={cut.after},{start + 1},{cut.end - start}"
        added[EDGE + word + EDGE] = pattern
    return tuple(pattern for _, pattern in sorted((by_letters | added).items()))


def _short_enough(patterns: tuple[str, ...], path: str | None) -> tuple[str, ...]:
    too_long = [pattern for pattern in patterns if len(pattern.encode()) > LONGEST_DIC_LINE]
    warn_of(too_long, "pattern", f"libhyphen reads lines of up to {LONGEST_DIC_LINE} bytes", path)
    return tuple(pattern for pattern in patterns if len(pattern.encode()) <= LONGEST_DIC_LINE)


def _exceptions_that_fail(
    patterns: PatternData, parts: LibhyphenParts, exceptions: _Exceptions
) -> list[str]:
    finder = LibhyphenFinder(patterns.patterns, parts, ())
    left, right = patterns.left, patterns.right
    return [
        word
        for word, cuts in exceptions.items()
        if marked(word, finder.cuts(word, left, right), " ")
        != marked(word, [cut for cut in cuts if cut.fits(len(word), left, right)], " ")
    ]
