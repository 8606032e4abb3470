"""Reduce a `PatternSet` to what a format can express, with a warning for all that is lost."""

from __future__ import annotations

from itertools import filterfalse

from liang.errors import LiangError, counted, quoted, warn
from liang.finders import build_trie
from liang.formats.entries import SYNTAX, may_have_faults, pattern_fault
from liang.libhyphen import SEPARATORS
from liang.notation import DIGITS, format_pattern, level_table, parse_pattern, parse_respelling
from liang.patterns import LibhyphenParts, PatternSet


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
    if patterns._libhyphen:
        patterns = PatternSet(
            _from_libhyphen(patterns.patterns, patterns._libhyphen, path),
            exceptions=patterns.exceptions,
            left=patterns.left,
            right=patterns.right,
            notice=patterns.notice,
            _is_checked=True,  # below, where a fault is only a warning
        )
    text = "\n".join(patterns.patterns)
    is_suspect = may_have_faults(text) or text.split() != list(patterns.patterns)
    unfit = [pattern for pattern in patterns.patterns if is_suspect and pattern_fault(pattern)]
    warn_of(unfit, "pattern", "TeX would not read them as letters and levels", path)
    fit = list(filterfalse(set(unfit).__contains__, patterns.patterns))

    syntax = set(SYNTAX) - set("{}")
    unfit = [word for word in patterns.exceptions if syntax & set(word) or len(word.split()) != 1]
    warn_of(unfit, "exception", "TeX would not read them as letters and breaks", path)
    exceptions = [word for word in patterns.exceptions if word not in unfit]
    letters = "\n".join(fit).encode("utf-8", "replace").translate(None, DIGITS.encode()).split()
    if len(set(letters)) < len(fit):  # TeX stops at a second pattern with the same letters
        fit = [format_pattern(*item) for item in level_table(fit).items()]
    return patterns.replace(patterns=fit, exceptions=exceptions, _is_checked=True)


def beginnings(keys: list[str]) -> set[str]:
    return {key[:end] for key in keys for end in range(1, len(key) + 1)}


def splits_compounds(parts: LibhyphenParts) -> bool:
    """Whether the first level does more than split at hyphens and apostrophes, as we do anyway."""
    return any(p.strip("1") not in SEPARATORS for p in parts.compound_patterns or ())


def _from_libhyphen(patterns: tuple[str, ...], parts: LibhyphenParts, path: str) -> list[str]:
    first_level = list(parts.compound_patterns or ()) if splits_compounds(parts) else []
    warn_of(first_level, "first-level pattern", "TeX has one level, so breaks will differ", path)
    no_hyphen = [text for text in parts.no_hyphen if text not in SEPARATORS]
    warn_of(no_hyphen, "NOHYPHEN string", "TeX has nothing like it", path)
    respelling = [pattern for pattern in patterns if "/" in pattern]
    warn_of(respelling, "spelling-changing break", "TeX's patterns cannot change letters", path)
    plain = tuple(_forbidding(pattern) if "/" in pattern else pattern for pattern in patterns)

    ours, theirs = (build_trie(plain, (), merge=merge) for merge in (True, False))
    for letters in sorted(beginnings([parse_pattern(pattern)[0] for pattern in plain])):
        levels = zip(ours.values(letters), theirs.values(letters), strict=True)
        if any((a - b) % 2 for a, b in levels):
            cause = f"TeX will apply patterns that libhyphen passes over, as in {quoted(letters)}"
            warn(f"the dictionary was not fully expanded, so {cause}", path)
            break
    return list(plain)


def _forbidding(respelling: str) -> str:
    """Without its change of spelling the break would be wrong, so the pattern now forbids it."""
    pattern, start, end, _, _ = parse_respelling(respelling)
    letters, levels = parse_pattern(pattern)
    levels[start : end + 1] = [min(level + level % 2, 8) for level in levels[start : end + 1]]
    return format_pattern(letters, levels)
