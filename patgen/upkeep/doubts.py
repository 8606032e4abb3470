"""The entries of a list that a teacher who did not see them takes for errors."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from patgen.learning.teacher.labelling import Teacher
from patgen.learning.teacher.pieces import NEVER
from patgen.levels.training import OnProgress
from patgen.wordlist.words import Entry, WordTable


@dataclass(frozen=True)
class Doubt:
    listed: Entry
    proposed: Entry


def find_doubts(
    words: WordTable, vocabulary: list[str], left: int, right: int, progress: OnProgress | None
) -> list[Doubt]:
    """The strongest first."""
    teacher = Teacher(words, vocabulary, left, right, 0, progress)
    odds, gaps = teacher.odds, np.flatnonzero(teacher.is_doubted)
    # A break that is only against the kinds of pieces is mostly an abbreviation's, and comes last.
    strength = np.where(odds[gaps] > NEVER, abs(odds[gaps]), 0)
    doubts: dict[int, Doubt] = {}
    for gap in gaps[np.argsort(-strength, kind="stable")].tolist():
        row = int(teacher.known.word_at[gap])
        listed = words.entry(row)
        breaks = set(doubts[row].proposed.breaks if row in doubts else listed.breaks)
        breaks ^= {gap - words.starts[row]}
        doubts[row] = Doubt(listed, replace(listed, breaks=tuple(sorted(breaks))))
    return list(doubts.values())
