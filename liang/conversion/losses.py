"""What both conversions need to find out and to say of what gets lost."""

from __future__ import annotations

from liang.errors import counted, quoted, warn
from liang.finders.libhyphen import SEPARATORS
from liang.model.patterns import LibhyphenParts


def warn_of(lost: list[str], noun: str, reason: str, path: str | None) -> None:
    if lost:
        warn(f"left out {counted(len(lost), noun)}, such as {quoted(lost[0])}: {reason}", path)


def beginnings(keys: list[str]) -> set[str]:
    return {key[:end] for key in keys for end in range(1, len(key) + 1)}


def splits_compounds(parts: LibhyphenParts) -> bool:
    """Whether the first level does more than split at hyphens and apostrophes, as we do anyway."""
    return any(p.strip("1") not in SEPARATORS for p in parts.compound_patterns or ())
