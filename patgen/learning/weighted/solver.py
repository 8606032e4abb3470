"""One fit of a linear support vector machine, by liblinear's dual coordinate descent."""

from __future__ import annotations

import warnings
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix, hstack
from sklearn.exceptions import ConvergenceWarning
from sklearn.svm import LinearSVC

from patgen.learning.weighted.candidates import DOTS, Floats
from patgen.wordlist.substrings import Ids


@dataclass(frozen=True)
class Aim:
    loss: str
    cost: float  # of a gap inside the margin, against the size of the weights
    passes: int  # over the gaps


@dataclass(frozen=True)
class Model:
    """A gap breaks if its weights and the bias add up to more than 0; the fit aims for 1 or -1."""

    weights: Floats  # by candidate and dot
    bias: float
    uses: NDArray[np.intp]  # by candidate and dot: how many of the fitted gaps it speaks of
    trust: NDArray[np.float64]  # by kind of hint


def fit(
    features: Ids,
    signs: Floats,
    importance: Floats,
    scales: Floats,
    hints: csr_matrix,
    aim: Aim,
    seed: int,
) -> Model:
    """`features`, `signs` and `importance` are by gap, and `scales` by candidate.

    The larger a candidate's scale, the cheaper are its weights. With 0 it gets none.
    """
    is_active = np.repeat(scales > 0, DOTS)
    is_present = is_active[features]
    cells = features[is_present]
    row_starts = np.append(0, np.cumsum(is_present.sum(axis=1))).astype(np.int32)
    shape = len(signs), len(is_active)
    hint_columns = csr_matrix((np.ones(len(cells)), cells, row_starts), shape) @ hints

    # The solver is faster without the columns that no gap uses.
    uses = np.bincount(cells, minlength=len(is_active))
    used = np.flatnonzero(uses)
    columns = (np.cumsum(uses > 0, dtype=np.int32) - 1)[cells]
    column_scales = scales[used // DOTS].astype(np.float64)
    matrix = csr_matrix((column_scales[columns], columns, row_starts), (len(signs), len(used)))
    del features, is_present, cells, columns
    matrix = hstack([matrix, hint_columns], format="csr")

    machine = LinearSVC(
        C=aim.cost, loss=aim.loss, dual=True, max_iter=aim.passes, random_state=seed % 2**32
    )
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ConvergenceWarning)
        machine.fit(matrix, signs, sample_weight=importance)
    own, trust = np.split(machine.coef_[0], [len(used)])
    weights = (hints @ trust).astype(np.float32) * is_active
    weights[used] += own * column_scales
    bias = float(machine.intercept_[0])
    return Model(weights.reshape(-1, DOTS), bias, uses.reshape(-1, DOTS), trust)
