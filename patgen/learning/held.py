"""The words that are kept back from teacher and student, to calibrate and to weigh opinions on."""

from __future__ import annotations

from zlib import crc32

import numpy as np

from liang.errors import LiangError
from patgen.learning.fitting.learner import targets_of
from patgen.learning.fitting.text import Flags
from patgen.wordlist.words import WordTable

HELD_OUT_SHARE = 0.1
MOST_HELD_OUT = 5_000  # words; enough for a few numbers


def held_words(words: WordTable, left: int, right: int, seed: int) -> Flags:
    """By word. None, if they would have no gaps, or leave gaps of only one kind to learn from."""
    is_held = _drawn(words, seed)
    is_taught = np.frombuffer(words.weights_within(left, right), np.uint8) > 0
    targets, by_gap = targets_of(words), spread_over_gaps(words, is_held)
    if (targets[is_taught] > 0).all():
        cause = f"every gap within the minima {left} and {right} is a break"
        raise LiangError(f"{cause}, and weights need gaps of both kinds", words.path)
    can_calibrate = (is_taught & by_gap).any() and len(np.unique(targets[is_taught & ~by_gap])) > 1
    return is_held & can_calibrate


def spread_over_gaps(words: WordTable, by_word: Flags) -> Flags:
    return np.append(False, np.repeat(by_word, np.diff(words.starts)))


def _drawn(words: WordTable, seed: int) -> Flags:
    """A checksum decides, so that all entries for a word fall on one side."""
    share = min(HELD_OUT_SHARE, MOST_HELD_OUT / len(words))
    sums = np.array([crc32(word.encode("utf-8", "replace")) for word in words.words])
    distinct, which = np.unique(sums, return_inverse=True)
    return (np.random.default_rng(seed).random(len(distinct)) < share)[which]
