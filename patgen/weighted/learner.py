"""The rounds of weighted training.

Most gaps are easy, and leave no trace in a support vector machine. So a first fit sees a sample,
and each later one only the gaps that the one before found hard.

The size counts patterns, however many weights each has. So whole patterns are pruned, in steps, by
their effect on the hard gaps. After each step the stronger patterns get cheaper weights, so that
they take over from the weaker ones that say the same: a reweighted form of the group lasso.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from patgen.weighted import solver
from patgen.weighted.candidates import Candidates, Floats, Gaps
from patgen.weighted.edges import blended, edge_hints
from patgen.weighted.solver import Model
from patgen.wordlist.words import WordList

_FEW_GAPS = 150_000  # so few are fitted whole
_GROWTH = 4  # of the sample, from one fit to the next
_HARD_MARGIN = 1.15  # the fit holds gaps at 1, and those just beyond may come back
_EASY_MARGIN = 1.6  # a hard gap stays in the fits until it gets this far
_SIZES = (1.7, 1.0)  # after each step of pruning, as a multiple of the final size

# The solver's passes over the gaps. A fit that only chooses gaps or patterns can be rough.
_SAMPLE_PASSES = 5
_PRUNING_PASSES = 8
_LAST_PASSES = 20

# Chosen on held-out training words, as were the numbers above.
_USE_POWER = 0.8
_SCALE_POWER = 0.35
_PLAIN_WEIGHT = 0.095  # a pattern with weights this large, floor included, keeps the scale 1
_WEIGHT_FLOOR = 0.015


class Learner:
    def __init__(self, words: WordList, weights: bytes, size: int, seed: int) -> None:
        self.candidates = Candidates(words._text)
        self._hints = edge_hints(self.candidates, np.array(words._starts))
        self.signs = np.frombuffer(words._breaks, np.uint8).astype(np.float32) * 2 - 1
        self.importance = np.frombuffer(weights, np.uint8).astype(np.float32)
        # Only the ratios of the list's weights count.
        self.importance /= np.median(self.importance[self.importance > 0])
        self._was_fitted = np.zeros(len(weights), bool)
        self._size, self._seed = size, seed

    def fit_count(self, gaps: Gaps) -> int:
        return len(_sample_sizes(len(gaps))) + len(_SIZES)

    def learn(self, gaps: Gaps, after_fit: Callable[[], object]) -> Model:
        """`gaps` are in order, and hold both breaks and others."""
        scales = (self.candidates.lengths > 0).astype(np.float32)
        shuffled = np.random.default_rng(self._seed).permutation(gaps)
        first, *later = _sample_sizes(len(gaps))
        model = self._fit(np.sort(shuffled[:first]), gaps, scales, _SAMPLE_PASSES)
        after_fit()
        for count in later:
            if count == len(gaps):
                self._hints = blended(self._hints, model.trust)
            hard = self._hard(model, np.sort(shuffled[:count]))
            model = self._fit(hard, gaps, scales, _SAMPLE_PASSES)
            after_fit()
        for multiple in _SIZES:
            scales = _pruned_scales(model, round(multiple * self._size))
            model = self._fit(self._hard(model, gaps), gaps, scales, _PRUNING_PASSES)
            after_fit()
        return model

    def polish(self, model: Model, gaps: Gaps) -> Model:
        """Fit the model's patterns once more, and closely."""
        scales = _pruned_scales(model, self._size)
        return self._fit(self._hard(model, gaps), gaps, scales, _LAST_PASSES)

    def scores(self, model: Model, gaps: Gaps) -> Floats:
        return self.candidates.sums(model.weights, gaps) + np.float32(model.bias)

    def has_both_kinds(self, gaps: Gaps) -> bool:
        return bool(0 < np.count_nonzero(self.signs[gaps] > 0) < len(gaps))

    def _hard(self, model: Model, gaps: Gaps) -> Gaps:
        if len(gaps) <= _FEW_GAPS:
            return gaps
        limits = np.where(self._was_fitted[gaps], _EASY_MARGIN, _HARD_MARGIN)
        hard: Gaps = gaps[self.scores(model, gaps) * self.signs[gaps] < limits]
        return hard

    def _fit(self, chosen: Gaps, gaps: Gaps, scales: Floats, passes: int) -> Model:
        if not self.has_both_kinds(chosen):  # the solver needs one of each
            signs = self.signs[gaps]
            chosen = np.union1d(chosen, gaps[[signs.argmin(), signs.argmax()]])
        self._was_fitted[:] = False
        self._was_fitted[chosen] = True
        return solver.fit(
            self.candidates.features(chosen),
            self.signs[chosen],
            self.importance[chosen],
            scales,
            self._hints,
            passes,
            self._seed,
        )


def _sample_sizes(count: int) -> list[int]:
    sizes = [count]
    while sizes[0] > _FEW_GAPS:
        sizes.insert(0, sizes[0] // _GROWTH)
    return sizes


def _pruned_scales(model: Model, size: int) -> Floats:
    """A scale for each of the `size` candidates with the most effect, and 0 for the others."""
    alive = np.flatnonzero(model.weights.any(axis=1))
    squares, uses = model.weights[alive] ** 2, model.uses[alive]
    effects = (squares * (uses + 0.5) ** _USE_POWER).sum(axis=1)
    kept = np.argsort(-effects, kind="stable")[:size]
    typical = np.sqrt(squares[kept].sum(axis=1) / np.count_nonzero(uses[kept], axis=1).clip(1))
    scales = np.zeros(len(model.weights), np.float32)
    scales[alive[kept]] = ((typical + _WEIGHT_FLOOR) / _PLAIN_WEIGHT) ** _SCALE_POWER
    return scales
