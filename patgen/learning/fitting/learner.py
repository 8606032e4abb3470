"""The rounds of weighted training.

Most gaps are easy, and leave no trace in a support vector machine. So a first fit sees a sample,
and each later one only the gaps that the one before found hard.

The size counts patterns, however many weights each has. So whole patterns are pruned, in steps, by
their effect on the hard gaps. After each step the stronger patterns get cheaper weights, so that
they take over from the weaker ones that say the same: a reweighted form of the group lasso.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from patgen.learning.fitting import solver
from patgen.learning.fitting.candidates import Candidates, Floats, Gaps
from patgen.learning.fitting.edges import Hints
from patgen.learning.fitting.solver import Aim, Model
from patgen.wordlist.words import WordTable

_FEW_GAPS = 150_000  # so few are fitted whole
_GROWTH = 4  # of the sample, from one fit to the next
_HARD_MARGIN = 1.15  # the fit holds gaps at 1, and those just beyond may come back
_EASY_MARGIN = 1.6  # a hard gap stays in the fits until it gets this far
_PRUNING_STEP = 1.7  # the ratio of the last two numbers of patterns
_FIRST_STEP = 6  # the most that the first step prunes by: few candidates have much weight

# A fit that only chooses gaps or patterns can be rough, and the hinge chooses better. Its square
# gives sums that calibrate better.
_CHOOSE_GAPS = Aim(is_squared=False, cost=0.2, passes=5)
_CHOOSE_PATTERNS = Aim(is_squared=False, cost=0.2, passes=8)
_WEIGH = Aim(is_squared=True, cost=0.15, passes=8)

# Chosen on held-out training words, as were the numbers above.
_USE_POWER = 0.8
_SCALE_POWER = 0.35
_PLAIN_WEIGHT = 0.095  # a pattern with weights this large, floor included, keeps the scale 1
_WEIGHT_FLOOR = 0.015


class Learner:
    """`targets` and `importance` are by gap. With no `size`, it prunes nothing."""

    def __init__(
        self,
        candidates: Candidates,
        hints: Hints,
        targets: Floats,
        importance: Floats,
        size: int | None,
        seed: int,
    ) -> None:
        self.candidates, self.targets, self.importance = candidates, targets, importance
        self._hints, self._seed = hints, seed
        self._was_fitted = np.zeros(len(targets), bool)
        self._sizes = _pruning_sizes(candidates.count, size) if size else []

    def fit_count(self, gaps: Gaps) -> int:
        return len(_sample_sizes(len(gaps))) + max(len(self._sizes), 1)

    def learn(self, gaps: Gaps, after_fit: Callable[[], object]) -> Model:
        """`gaps` are in order."""
        scales = (self.candidates.lengths > 0).astype(np.float32)
        lots = np.random.default_rng(self._seed).random(len(gaps), np.float32) * len(gaps)
        first, *later = _sample_sizes(len(gaps))
        model = self._fit(gaps[lots <= first], scales, _CHOOSE_GAPS)
        after_fit()
        for count in later:
            if count == len(gaps):
                self._hints = self._hints.blended(model.trust)
            hard = self._hard(model, gaps[lots <= count])
            del model
            model = self._fit(hard, scales, _CHOOSE_GAPS)
            after_fit()
        for size in self._sizes or [0]:
            scales = _pruned_scales(model, size) if size else scales
            aim = _CHOOSE_PATTERNS if size in self._sizes[:-1] else _WEIGH
            hard = self._hard(model, gaps)
            del model
            model = self._fit(hard, scales, aim)
            after_fit()
        return model

    def polish(self, model: Model, gaps: Gaps, passes: int) -> Model:
        """Fit the model's patterns once more, and closely."""
        scales = _pruned_scales(model, self._sizes[-1])
        return self._fit(self._hard(model, gaps), scales, replace(_WEIGH, passes=passes))

    def scores(self, model: Model) -> Floats:
        """For every gap of the text."""
        return self.candidates.sums(model.weights) + np.float32(model.bias)

    def _hard(self, model: Model, gaps: Gaps) -> Gaps:
        if len(gaps) <= _FEW_GAPS:
            return gaps
        limits = np.where(self._was_fitted, np.float32(_EASY_MARGIN), np.float32(_HARD_MARGIN))
        is_hard = (self.scores(model) * self.targets < limits) | (abs(self.targets) < 1)
        hard: Gaps = gaps[is_hard[gaps]]
        return hard if len(hard) else gaps[:1]

    def _fit(self, gaps: Gaps, scales: Floats, aim: Aim) -> Model:
        self._was_fitted[:] = False
        self._was_fitted[gaps] = True
        features, targets = self.candidates.features(gaps), self.targets[gaps]
        return solver.fit(
            features, targets, self.importance[gaps], scales, self._hints, aim, self._seed
        )


def targets_of(words: WordTable) -> Floats:
    return np.frombuffer(words.breaks, np.uint8).astype(np.float32) * 2 - 1


def importance_of(weights: bytes) -> Floats:
    """Only the ratios of a list's weights count."""
    importance = np.frombuffer(weights, np.uint8).astype(np.float32)
    importance /= np.median(importance[importance > 0])
    return importance


def _sample_sizes(count: int) -> list[int]:
    sizes = [count]
    while sizes[0] > _FEW_GAPS:
        sizes.insert(0, sizes[0] // _GROWTH)
    return sizes


def _pruning_sizes(candidates: int, size: int) -> list[int]:
    sizes = [round(size * _PRUNING_STEP), size]
    while sizes[0] * _FIRST_STEP < candidates:
        # The steps grow with the distance, so that a tiny size does not take dozens.
        sizes.insert(0, round(sizes[0] * (_PRUNING_STEP + (len(sizes) - 2) / 2)))
    return sizes


def _pruned_scales(model: Model, size: int) -> Floats:
    """A scale for each of the `size` candidates with the most effect, and 0 for the others."""
    alive = np.flatnonzero(model.weights.any(axis=1))
    squares, uses = model.weights[alive] ** 2, model.uses[alive]
    effects = (squares * (uses.astype(np.float32) + 0.5) ** _USE_POWER).sum(axis=1)
    kept = np.argsort(-effects, kind="stable")[:size]
    typical = np.sqrt(squares[kept].sum(axis=1) / np.count_nonzero(uses[kept], axis=1).clip(1))
    scales = np.zeros(len(model.weights), np.float32)
    scales[alive[kept]] = ((typical + _WEIGHT_FLOOR) / _PLAIN_WEIGHT) ** _SCALE_POWER
    return scales
