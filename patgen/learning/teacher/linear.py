"""The teacher's first opinion: weighted patterns, each fold of the list judged by the others."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from numpy.typing import NDArray

from liang.matcher import build_trie
from liang.model.notation import EDGE
from patgen.learning.fitting.candidates import DOTS, Candidates, Floats, Gaps
from patgen.learning.fitting.edges import edge_hints
from patgen.learning.fitting.learner import Learner
from patgen.learning.fitting.text import Text
from patgen.wordlist import words as wordlist

FOLDS = 5
_AT_ONCE = 2  # fits; each takes its own memory
_STEPS = 1000  # whole-number weights per unit of margin
_MOST_PATTERNS = 500_000


class LinearModel:
    def __init__(
        self,
        known: Text,
        gaps: Gaps,
        folds: NDArray[np.int8],
        targets: Floats,
        importance: Floats,
        seed: int,
        after_fold: Callable[[], object],
    ) -> None:
        """`gaps` are those that the list teaches, and `folds` theirs."""
        candidates = Candidates(known.string)
        hints = edge_hints(candidates, np.append(known.starts, len(known)))

        def fit(fold: int) -> tuple[Floats, Floats, float]:
            learner = Learner(candidates, hints, targets, importance, None, seed + fold)
            others = gaps[folds != fold]
            model = learner.learn(others if len(others) else gaps, lambda: None)
            return learner.scores(model), model.weights, model.bias

        self.by_fold = np.empty((FOLDS, len(known)), np.float16)  # by the model that lacks it
        weights, self._bias = np.zeros((candidates.count, DOTS), np.float32), 0.0
        pool = ThreadPoolExecutor(_AT_ONCE)
        try:
            for fold, (scores, own, bias) in enumerate(pool.map(fit, range(FOLDS))):
                self.by_fold[fold] = scores
                weights += own / FOLDS
                self._bias += bias / FOLDS
                after_fold()
        finally:
            pool.shutdown(wait=False, cancel_futures=True)
        weights[np.argsort(-(weights**2).sum(axis=1), kind="stable")[_MOST_PATTERNS:]] = 0
        patterns, values = candidates.whole_numbers(weights * _STEPS)
        self._trie = build_trie(patterns, weights=values)

    def scores(self, text: Text) -> Floats:
        """By the mean of the folds' models."""
        # No pattern has an edge mark inside, so words can share the one between them.
        sums = self._trie.values(text.string.replace(wordlist.EDGE, EDGE))
        return np.array(sums, np.float32)[:-1] / np.float32(_STEPS) + np.float32(self._bias)
