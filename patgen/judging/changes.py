"""What new patterns change in a vocabulary, against the source that they learnt from."""

from __future__ import annotations

from dataclasses import dataclass

from liang.hyphenator import Hyphenator
from patgen.wordlist.vocabulary import Vocabulary


@dataclass(frozen=True)
class Changes:
    """The words that `gained` a break and those that `lost` one, the most frequent first.

    A word whose break has moved is in both."""

    gained: list[str]
    lost: list[str]


def changes_in(vocabulary: Vocabulary, before: Hyphenator, after: Hyphenator) -> Changes:
    changes = Changes([], [])
    for word in sorted(vocabulary, key=lambda word: -vocabulary.counts.get(word, 0)):
        old, new = before.positions(word), after.positions(word)
        if old != new:
            changes.gained.extend([word] * bool({*new} - {*old}))
            changes.lost.extend([word] * bool({*old} - {*new}))
    return changes
