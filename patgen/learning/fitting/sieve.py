"""The sieve, which tells cheaply at which gaps the parts might overrule the source.

It is a logistic regression on hashed runs of letters. `liang/model/parts.py` defines the hash.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit

from liang.model.parts import SIEVE_FACTOR, SIEVE_RUNS, SIEVE_ZERO
from patgen.learning.fitting.candidates import Gaps
from patgen.learning.fitting.text import Flags, Text

_BITS = 8, 16  # of a row's number, for the fewest words and for the most
_SAMPLED = 0.2  # of the gaps that have no new seam
_PASSES, _BATCH, _RATE, _BIAS = 3, 50_000, 0.4, -1.5
_STEPS = 3  # whole-number weights per unit of log-odds
_UNUSED = 7  # a place that no run has, for those that end past the word's edge
_LEAST = -1.3  # as log-odds. It then stops about one new seam in 200


def fit_sieve(text: Text, gaps: Gaps, is_seam: Flags, seed: int) -> tuple[bytes, int]:
    """Its rows, and the least sum that passes. `is_seam` is by gap of the text."""
    random = np.random.default_rng(seed)
    gaps = random.permutation(gaps[is_seam[gaps] | (random.random(len(gaps)) < _SAMPLED)])
    bits = int(np.clip(np.log2(len(text.words)) - 3, *_BITS))
    cells = _cells(text, gaps, bits)
    weights, squares = np.zeros(8 << bits), np.ones(8 << bits)
    size = min(_BATCH, len(gaps) // 40 + 1)
    for first in [*range(0, len(gaps), size)] * _PASSES:
        own, wanted = cells[:, first : first + size], is_seam[gaps[first : first + size]]
        errors = expit(weights[own].sum(axis=0) + _BIAS) - wanted
        slopes = np.bincount(own.ravel(), np.tile(errors, len(own)), len(weights))
        slopes[_UNUSED] = 0
        squares += slopes**2
        weights -= _RATE * slopes / np.sqrt(squares)
        weights = weights.clip(-SIEVE_ZERO / _STEPS, (15 - SIEVE_ZERO) / _STEPS)
    whole = ((weights * _STEPS).round() + SIEVE_ZERO).astype(np.uint8).reshape(-1, 2, 4)
    return (whole[:, 0] | whole[:, 1] << 4).tobytes(), round(_LEAST * _STEPS) + SIEVE_ZERO * len(
        cells
    )


def _cells(text: Text, gaps: Gaps, bits: int) -> NDArray[np.int32]:
    """For each run of letters that touches a gap: its row, times 8, and the gap's place in it."""
    holders, longest = text.word_at[gaps], max(SIEVE_RUNS)
    starts, ends = text.starts[holders], text.ends[holders]
    cells, key = [], np.zeros(len(gaps), np.uint64)
    for back in range(-longest + 1, longest + 1):  # the run ends so many letters after the gap
        at = gaps + back - 1
        codes = text.codes.take(at, mode="clip") % 1024 * ((at >= starts) & (at < ends))
        key = key << np.uint64(10) | codes
        for run in (run for run in SIEVE_RUNS if 0 <= back <= run):
            hashed = (key % np.uint64(1024**run) + np.uint64(run << 60)) * np.uint64(SIEVE_FACTOR)
            cell = (hashed >> np.uint64(64 - bits)).astype(np.int32) * 8 + back
            cells.append(np.where(at <= ends, cell, np.int32(_UNUSED)))
    return np.stack(cells)
