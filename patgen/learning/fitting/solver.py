"""One fit of a linear support vector machine, by dual coordinate descent.

The loop is our own because a library's needs a copy of the features at four times their size, and
cannot aim a gap at a teacher's value.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from patgen.learning.fitting.candidates import DOT_OF_FEATURE, DOTS, Floats
from patgen.learning.fitting.descent import descent
from patgen.learning.fitting.edges import Hints
from patgen.wordlist.substrings import Ids


@dataclass(frozen=True)
class Aim:
    is_squared: bool  # whether a gap's loss is the square of what it falls short by
    cost: float  # of that loss, against the size of the weights
    passes: int  # over the gaps


@dataclass(frozen=True)
class Model:
    """A gap breaks if its weights and the bias add up to more than 0; the fit aims for 1 or -1."""

    weights: Floats  # by candidate and dot
    bias: float
    uses: Ids  # by candidate and dot: how many of the fitted gaps it speaks of
    trust: Floats  # by kind of hint


def fit(
    features: Iterable[Ids],
    targets: Floats,
    importance: Floats,
    scales: Floats,
    hints: Hints,
    aim: Aim,
    seed: int,
) -> Model:
    """`features` (in blocks), `targets` and `importance` are by gap, and `scales` by candidate.

    A sum may pass a target of 1 or -1, and must meet any other. The larger a candidate's scale,
    the cheaper are its weights. With 0 it gets none.
    """
    alive = np.flatnonzero(scales > 0)
    row_starts, cells, dense = _compact(features, alive, len(scales), hints)
    table = np.zeros((len(alive), DOTS, 2), np.float32)
    table[:, :, 1] = scales[alive, None] ** 2
    trust, rows = np.zeros(dense.shape[1], np.float32), _rows(targets, importance, aim)
    random = np.random.default_rng(seed)
    for _ in range(aim.passes):
        order = random.permutation(np.arange(len(rows), dtype=np.int64))
        descent.sweep(order, row_starts, cells, dense, rows, table.reshape(-1, 2), trust)

    weights = np.zeros((len(scales), DOTS), np.float32)
    weights[alive] = table[:, :, 0]
    del table
    hints.add_to(weights, alive, trust[1:])
    counts = np.zeros(len(alive) * DOTS, np.int32)
    np.add.at(counts, cells, np.int32(1))
    uses = np.zeros((len(scales), DOTS), np.int32)
    uses[alive] = counts.reshape(-1, DOTS)
    return Model(weights, float(trust[0]), uses, trust[1:])


def _compact(
    features: Iterable[Ids], alive: NDArray[np.intp], count: int, hints: Hints
) -> tuple[NDArray[np.int64], Ids, Floats]:
    """The cells of the living candidates; and for each gap a 1, for the bias, and its hints."""
    first_cell = np.full(count, -DOTS, np.int32)
    first_cell[alive] = np.arange(len(alive)) * DOTS
    sizes, cells, dense = [np.zeros(1, np.int64)], [], []
    for block in features:
        numbered = first_cell[block] + DOT_OF_FEATURE
        is_alive = numbered >= 0
        sizes.append(is_alive.sum(axis=1))
        cells.append(numbered[is_alive])
        dense.append(np.column_stack([np.ones(len(block), np.float32), hints.at(block * is_alive)]))
    return np.cumsum(np.concatenate(sizes)), np.concatenate(cells), np.concatenate(dense)


def _rows(targets: Floats, importance: Floats, aim: Aim) -> Floats:
    costs = aim.cost * importance
    limit = np.inf if aim.is_squared else costs
    rows = np.zeros((len(targets), 5), np.float32)
    rows[:, 1] = targets
    rows[:, 2] = np.where(targets >= 1, 0, -limit)
    rows[:, 3] = np.where(targets <= -1, 0, limit)
    rows[:, 4] = 0.5 / costs if aim.is_squared else 0
    return rows
