"""Reduce a `PatternSet` to what a format can express, with a warning for all that is lost."""

from __future__ import annotations

from liang.errors import LiangError, counted, quoted, warn
from liang.formats.entries import SYNTAX, pattern_fault
from liang.notation import format_pattern, level_table
from liang.patterns import PatternSet


def warn_of(lost: list[str], noun: str, reason: str, path: str) -> None:
    if lost:
        warn(f"left out {counted(len(lost), noun)}, such as {quoted(lost[0])}: {reason}", path)


def refuse_weights(patterns: PatternSet, path: str) -> None:
    if patterns._weights:
        raise LiangError(
            "only .wpat can hold weighted patterns. "
            "To get ordinary ones that come close, use liang train --method distilled",
            path,
        )


def for_tex(patterns: PatternSet, path: str) -> PatternSet:
    refuse_weights(patterns, path)
    unfit = [pattern for pattern in patterns.patterns if pattern_fault(pattern)]
    warn_of(unfit, "pattern", "TeX would not read them as letters and levels", path)
    fit = [p for p in patterns.patterns if p not in set(unfit)] if unfit else patterns.patterns

    syntax = set(SYNTAX) - set("{}")
    unfit = [word for word in patterns.exceptions if syntax & set(word) or len(word.split()) != 1]
    warn_of(unfit, "exception", "TeX would not read them as letters and breaks", path)
    exceptions = [word for word in patterns.exceptions if word not in unfit]
    # TeX stops at a second pattern with the same letters.
    merged = [format_pattern(*item) for item in level_table(fit).items()]
    return patterns.replace(patterns=merged, exceptions=exceptions)
