"""From a model's score to the log-odds of a break, by a rising curve of straight stretches.

One slope does not fit. The fit crowds its gaps at the scores 1 and -1, so the odds rise steeply
there, and beyond them a list's own errors keep them from rising much more.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize

from patgen.learning.fitting.candidates import Floats

_BENDS = np.array([-2.5, -1.4, -0.6, 0, 0.6, 1.4, 2.5])
_MIDDLE = len(_BENDS) // 2
# Where a few words prove little, these hold the fit near one cautious slope and no shift.
SLOPE = 4.0
_SHIFT_SPREAD = 0.05
_SPREADS = (0.4, 0.3, 0.15)  # of the slopes' logarithms: all together, mirrored pairs, each alone
_FURTHEST = 50  # scores are cut off here


@dataclass(frozen=True)
class Calibration:
    shift: float  # added to a score, so that 0 is an even chance
    curve: tuple[tuple[float, float], ...]  # from `SLOPE` times the shifted score


def calibrate(scores: Floats, signs: Floats, importance: Floats) -> Calibration:
    """The likeliest curve, on gaps that the model was not fitted to."""
    precise, stretches = scores.astype(np.float64), len(_BENDS) - 1
    pair = np.abs(np.arange(stretches) - (stretches - 1) / 2).astype(int)
    far_bends = np.array([-_FURTHEST, *_BENDS[1:-1], _FURTHEST])

    def odds_at(bends: NDArray[np.float64], point: NDArray[np.float64]) -> NDArray[np.float64]:
        parts = point[1], point[2 : 2 + _MIDDLE][pair], point[2 + _MIDDLE :]
        slopes = SLOPE * np.exp(sum(a * b for a, b in zip(parts, _SPREADS, strict=True)))
        odds = np.append(0, np.cumsum(slopes * np.diff(bends)))
        centred: NDArray[np.float64] = odds - odds[_MIDDLE]
        return centred

    def loss(point: NDArray[np.float64]) -> float:
        odds = np.interp(precise + point[0] * _SHIFT_SPREAD, far_bends, odds_at(far_bends, point))
        return float((importance * np.logaddexp(0, -odds * signs)).sum() + (point**2).sum() / 2)

    start = np.zeros(2 + _MIDDLE + stretches)
    best = minimize(loss, start, method="L-BFGS-B", bounds=[(-5, 5)] * len(start)).x
    points = zip((SLOPE * _BENDS).tolist(), odds_at(_BENDS, best).tolist(), strict=True)
    curve = tuple((round(x, 3), round(y, 3)) for x, y in points)
    return Calibration(float(best[0] * _SHIFT_SPREAD), curve)
