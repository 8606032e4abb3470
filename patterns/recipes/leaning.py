"""Weighted patterns that are readier to break, for the compounds that they have never met."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace

import liang
from liang.conversion.adding import with_patterns
from liang.model.notation import EDGE
from liang.model.patterns import data_of, pattern_set
from patterns.recipes.classes import Counts

_SURE, _TIMES = 0.97, 3  # a first part gets so many times the weight that makes a break sure
_COMMON = 30_000  # words
_OPEN_WORD = re.compile("[a-zß-ÿ]{2,8}[b-df-hj-np-tv-z][aiou]")
_SHORTEST_REST = 3  # letters, or it is an ending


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


def open_first_parts(words: Counts, ours: liang.Hyphenator) -> list[str]:
    """Common words that end in a full vowel, after which every known word breaks. In a new compound
    they lose their joint to the consonants that follow, as they would in a simple word."""
    commonest = sorted(words, key=words.__getitem__, reverse=True)[:_COMMON]
    heads = {word for word in commonest if _OPEN_WORD.fullmatch(word)}
    for word in words:
        gaps = [gap for gap in range(len(word) - _SHORTEST_REST + 1) if word[:gap] in heads]
        heads -= {word[:gap] for gap in gaps if gap not in ours.positions(word)}
    return sorted(heads)
