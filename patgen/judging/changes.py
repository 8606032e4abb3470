"""What new patterns change in a vocabulary, against the source that they learnt from."""

from __future__ import annotations

from dataclasses import dataclass

from liang.cutter import Cutter
from liang.hyphenator import Hyphenator
from patgen.wordlist.vocabulary import Vocabulary


@dataclass(frozen=True)
class Changes:
    """The words that only `gained` a break, those that only `lost` one, and those that did both,
    so that a break has `moved`. The most frequent come first."""

    gained: list[str]
    lost: list[str]
    moved: list[str]


def changes_in(vocabulary: Vocabulary, before: Hyphenator, after: Hyphenator) -> Changes:
    changes = Changes([], [], [])
    for word in sorted(vocabulary, key=lambda word: -vocabulary.counts.get(word, 0)):
        old, new = set(before.positions(word)), set(after.positions(word))
        if old != new:
            kind = changes.gained if old < new else changes.lost if new < old else changes.moved
            kind.append(word)
    return changes


def open_gaps(cutter: Cutter, word: str) -> range:
    """Those within the minima."""
    return range(cutter.words.left, len(word) - cutter.words.right + 1)
