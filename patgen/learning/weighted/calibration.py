"""From a model's score to the chance of a break: `logistic(slope * (score + shift))`."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize

from patgen.learning.weighted.candidates import Floats

# Where a few words prove little, these hold the fit near a cautious slope and no shift.
_SLOPE = 4.0
_LOG_SLOPE_SPREAD = 0.5
_SHIFT_SPREAD = 0.1


@dataclass(frozen=True)
class Calibration:
    slope: float = _SLOPE
    shift: float = 0.0


def calibrate(scores: Floats, signs: Floats, importance: Floats) -> Calibration:
    """Platt's scaling, on gaps that the model was not fitted to."""
    precise = scores.astype(np.float64)

    def decoded(point: NDArray[np.float64]) -> Calibration:
        return Calibration(
            float(_SLOPE * np.exp(point[0] * _LOG_SLOPE_SPREAD)), float(point[1] * _SHIFT_SPREAD)
        )

    def loss(point: NDArray[np.float64]) -> float:
        trial = decoded(point)
        surprise = np.logaddexp(0, -trial.slope * (precise + trial.shift) * signs)
        return float((importance * surprise).sum() + (point**2).sum() / 2)

    return decoded(minimize(loss, np.zeros(2), method="L-BFGS-B", bounds=[(-8, 8)] * 2).x)
