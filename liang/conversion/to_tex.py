"""Reduce patterns and exceptions to what TeX can read."""

from __future__ import annotations

from dataclasses import replace
from itertools import filterfalse

from liang.conversion.losses import beginnings, splits_compounds, warn_of
from liang.errors import quoted, warn
from liang.finders.libhyphen import SEPARATORS
from liang.matcher import build_trie
from liang.model.entries import SYNTAX, may_have_faults, pattern_fault
from liang.model.notation import (
    DIGITS,
    format_pattern,
    level_table,
    parse_pattern,
    parse_respelling,
)
from liang.model.patterns import LibhyphenParts, PatternData


def for_tex(patterns: PatternData, path: str) -> PatternData:
    if patterns.libhyphen:
        as_levels = _from_libhyphen(patterns.patterns, patterns.libhyphen, path)
        patterns = replace(patterns, patterns=tuple(as_levels), libhyphen=None)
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
    return replace(patterns, patterns=tuple(fit), exceptions=tuple(exceptions))


def _from_libhyphen(patterns: tuple[str, ...], parts: LibhyphenParts, path: str) -> list[str]:
    first_level = list(parts.compound_patterns or ()) if splits_compounds(parts) else []
    warn_of(first_level, "first-level pattern", "TeX has one level, so breaks will differ", path)
    no_hyphen = [text for text in parts.no_hyphen if text not in SEPARATORS]
    warn_of(no_hyphen, "NOHYPHEN string", "TeX has nothing like it", path)
    respelling = [pattern for pattern in patterns if "/" in pattern]
    warn_of(respelling, "spelling-changing break", "TeX's patterns cannot change letters", path)
    plain = tuple(_forbidding(pattern) if "/" in pattern else pattern for pattern in patterns)

    ours, theirs = (build_trie(plain, merge=merge) for merge in (True, False))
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
