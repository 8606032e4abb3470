"""Weighs the evidence at a gap: logistic regression, then boosted trees where that is unsure."""

from __future__ import annotations

import warnings

import numpy as np
from sklearn.ensemble import HistGradientBoostingClassifier
from sklearn.exceptions import ConvergenceWarning
from sklearn.linear_model import LogisticRegression

from patgen.learning.fitting.candidates import Floats
from patgen.learning.fitting.text import Flags

ODDS_PER_SCORE = 5.0  # what the linear model's score is worth by itself
_LEAST_ERRORS = 100  # of the linear model; fewer cannot teach when to overrule it
_SURE = 6.0  # log-odds
_ROWS_PER_TREE = 300
_MOST_TREES = 200


class Judge:
    """The first column of the evidence is the linear model's score."""

    def __init__(self, rows: Floats, is_break: Flags, seed: int) -> None:
        errors = is_break[(rows[:, 0] > 0) != is_break]
        self._can_overrule = len(errors) >= _LEAST_ERRORS and 0 < errors.mean() < 1
        self._trees = None
        if not self._can_overrule:
            return
        random = np.random.default_rng(seed)
        self._mean, self._spread = rows.mean(axis=0), rows.std(axis=0) + np.float32(0.01)
        kept, weights = _thinned(rows[:, 0] * ODDS_PER_SCORE, is_break, random)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", ConvergenceWarning)
            self._line = LogisticRegression(C=0.05, max_iter=80).fit(
                (rows[kept] - self._mean) / self._spread, is_break[kept], weights
            )
        odds = self._first_odds(rows)
        kept, weights = _thinned(odds, is_break, random)
        trees = min(int(kept.sum()) // _ROWS_PER_TREE, _MOST_TREES)
        if trees >= _MOST_TREES // 4:  # with fewer, they are no better than the regression
            self._trees = HistGradientBoostingClassifier(
                max_iter=trees,
                learning_rate=0.08,
                max_leaf_nodes=40,
                min_samples_leaf=40,
                l2_regularization=10,
                max_features=0.3,
                max_bins=63,
                early_stopping=False,
                random_state=seed % 2**32,
            ).fit(np.column_stack([rows[kept], odds[kept]]), is_break[kept], weights)

    def odds(self, rows: Floats) -> Floats:
        if not (self._can_overrule and len(rows)):
            return rows[:, 0] * np.float32(ODDS_PER_SCORE)
        odds = self._first_odds(rows)
        unsure = np.flatnonzero(abs(odds) < _SURE)
        if self._trees and len(unsure):
            odds[unsure] = self._trees.decision_function(
                np.column_stack([rows[unsure], odds[unsure]])
            )
        return odds

    def _first_odds(self, rows: Floats) -> Floats:
        slopes = (self._line.coef_[0] / self._spread).astype(np.float32)
        odds: Floats = rows @ slopes + np.float32(self._line.intercept_[0] - self._mean @ slopes)
        return odds


def _thinned(odds: Floats, is_break: Flags, random: np.random.Generator) -> tuple[Flags, Floats]:
    """All the hard rows, and a sample of the easy ones that stands for them all."""
    chances = np.exp(-(np.where(is_break, odds, -odds) - 2).clip(0, 3))
    kept = random.random(len(odds)) < chances
    return kept, 1 / chances[kept]
