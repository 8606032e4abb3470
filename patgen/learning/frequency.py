"""What a word is worth in training, by how often readers meet it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from patgen.learning.fitting.candidates import Floats
from patgen.wordlist.words import WordTable

# Its frequency itself would let a hundred words drown all the others.
_POWER, _MOST = 0.35, 10
_BREAK_AND_NONE = 2, 3


def worth_of(words: Sequence[str], counts: Mapping[str, float]) -> Floats:
    """1 for a word that is no commoner than most."""
    own = np.array([counts.get(word, 0) for word in words], np.float64)
    usual = np.median(own[own > 0]) if own.any() else 1
    worth: Floats = ((own / usual) ** _POWER).clip(1, _MOST).astype(np.float32)
    return worth


def commonness_of(words: Sequence[str], counts: Mapping[str, float]) -> Floats:
    """From 0 for the rarest. It goes by rank, which any corpus and any scale agree on."""
    own = np.array([counts.get(word, 0) for word in words], np.float64)
    at_least_as_common = len(own) - np.searchsorted(np.sort(own), own)
    commonness: Floats = np.log(len(own) / at_least_as_common).astype(np.float32)
    return commonness


def weighed(words: WordTable, counts: Mapping[str, float]) -> WordTable:
    """Each word's gaps count for its worth, and those without a break for half as much again: a
    wrong break is worse than a missed one."""
    if not counts:
        return words
    by_gap = np.append(0, np.repeat(worth_of(words.words, counts), np.diff(words.starts)))
    by_gap *= np.where(np.frombuffer(words.breaks, np.uint8), *_BREAK_AND_NONE)
    weights = (by_gap * np.frombuffer(words.weights, np.uint8)).round().clip(max=255)
    return replace(words, weights=weights.astype(np.uint8).tobytes())
