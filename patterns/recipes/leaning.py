"""Weighted patterns that are readier to break, for the compounds that they have never met."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

import liang
from liang.conversion.adding import with_patterns
from liang.model.notation import EDGE
from liang.model.patterns import data_of, pattern_set

_SURE, _TIMES = 0.97, 3  # a first part gets so many times the weight that makes a break sure


def leaning(
    patterns: liang.PatternSet, threshold: float, first_parts: Iterable[str]
) -> liang.PatternSet:
    """What had this confidence gets one of a half, and a word breaks after each first part."""
    data = data_of(patterns)
    if not (weights := data.weights):
        return patterns
    even = weights.least_sum(0.5)
    weight = _TIMES * (weights.least_sum(_SURE) - even)
    shifted = replace(weights, bias=weights.bias + even - weights.least_sum(threshold))
    table = {EDGE + part: [0] * (len(part) + 1) + [weight] for part in first_parts}
    return pattern_set(with_patterns(replace(data, weights=shifted), table))
