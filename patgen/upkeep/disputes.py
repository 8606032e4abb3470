"""The gaps of a list on which the rest of the list most strongly disagrees.

Patterns learnt from the other words say which gaps are in doubt. Their levels do not say how much,
so the doubts are ranked by how the other words treat the same letters around the gap.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from patgen.judging.holdout import folds_of
from patgen.levels.parameters import DEFAULT_PROFILE, PROFILES
from patgen.levels.training import OnProgress, Plan, Progress
from patgen.wordlist.substrings import substring_ids
from patgen.wordlist.words import EDGE, Entry, WordTable

_FOLDS = 10
_WIDEST_CONTEXT = 8
_LEAST_AGAINST = 3  # words; fewer are no more likely to be right


@dataclass(frozen=True)
class Dispute:
    """Of the other words with `context` at this gap, `against` differ from `entry`."""

    entry: Entry
    position: int
    context: str  # with | for the gap
    against: int
    agreeing: int

    @property
    def has_break(self) -> bool:
        return self.position in self.entry.breaks


def find_disputes(
    words: WordTable, left: int, right: int, progress: OnProgress | None = None
) -> list[Dispute]:
    """The strongest first, and one for each word."""
    plan = Plan(PROFILES[DEFAULT_PROFILE], left, right)
    corpus = plan.corpus(words)
    rows = {line: row for row, line in enumerate(words.line_numbers)}
    doubts: list[tuple[int, int]] = []
    for fold, is_test in enumerate(folds_of(words, _FOLDS, seed=0)):
        if progress:
            progress(Progress("cross-validating", fold, _FOLDS))
        for mistake in plan.estimate(corpus, words, is_test).mistakes:
            doubts += [(rows[mistake.line], gap) for gap in mistake.bad + mistake.missed]
    if not doubts:
        return []
    gaps = np.array([words.starts[row] + position for row, position in doubts])
    strength, evidence = _weigh(words, corpus.weights, gaps)
    disputes: dict[int, Dispute] = {}
    for index in np.argsort(-strength, kind="stable"):
        (row, position), gap = doubts[index], int(gaps[index])
        length, dot, against, agreeing = map(int, evidence[index])
        if (
            strength[index] > 0
            and against >= max(agreeing + 1, _LEAST_AGAINST)
            and row not in disputes
        ):
            context = f"{words.text[gap - dot : gap]}|{words.text[gap : gap - dot + length]}"
            entry = words.entry(row)
            disputes[row] = Dispute(entry, position, context.replace(EDGE, "."), against, agreeing)
    return list(disputes.values())


def _weigh(
    words: WordTable, weights: bytes, gaps: NDArray[np.int64]
) -> tuple[NDArray[np.float64], NDArray[np.int64]]:
    """For each gap: the mean log odds against it over its contexts, and the most telling context
    (its length, its dot, and the words against and agreeing)."""
    counted = np.flatnonzero(np.frombuffer(weights, np.uint8))
    is_break = np.frombuffer(words.breaks, np.uint8).astype(np.int64)
    total, contexts, best = np.zeros(len(gaps)), np.zeros(len(gaps)), np.full(len(gaps), -np.inf)
    evidence = np.zeros((len(gaps), 4), np.int64)
    for length, (ids, count) in enumerate(islice(substring_ids(words.text), _WIDEST_CONTEXT), 1):
        for dot in range(max(length // 2 - 1, 1), min((length + 1) // 2 + 2, length)):
            inside = counted[counted >= dot]
            tally = np.bincount(2 * ids[inside - dot] + is_break[inside], minlength=2 * count)
            own = np.where(gaps >= dot, ids[gaps - dot], 0)
            agreeing = tally[2 * own + is_break[gaps]] - 1
            against = tally[2 * own + 1 - is_break[gaps]]
            odds = np.log((against + 0.5) / (np.maximum(agreeing, 0) + 0.5))
            total += np.where(own > 0, odds, 0)
            contexts += own > 0
            is_best = (own > 0) & (odds > best)
            best[is_best] = odds[is_best]
            columns = np.broadcast_arrays(length, dot, against, agreeing)
            evidence[is_best] = np.column_stack(columns)[is_best]
    return total / np.maximum(contexts, 1), evidence
