"""From a word list to calibrated, whole-number weights in a `PatternSet`."""

from __future__ import annotations

from itertools import count
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from liang.errors import LiangError, counted
from liang.model.patterns import PatternData, PatternSet, Weights, pattern_set
from patgen.learning.weighted.calibration import Calibration, calibrate
from patgen.learning.weighted.candidates import LONGEST, Candidates, Gaps
from patgen.learning.weighted.learner import Learner
from patgen.learning.weighted.solver import Model
from patgen.levels.training import OnProgress, Progress, origin
from patgen.wordlist.words import WordTable

_HELD_OUT_SHARE = 0.1
_MOST_HELD_OUT = 5_000  # words; enough for two numbers
_STEPS = 100  # whole-number weights per unit of margin: finer ones only make the file longer


def train(
    words: WordTable, size: int, left: int, right: int, seed: int, progress: OnProgress | None
) -> PatternSet:
    """Fit without some words, calibrate on those, and then learn from them too."""
    weights = words.weights_within(left, right)
    gaps = np.flatnonzero(np.frombuffer(weights, np.uint8))
    _check_teachable(words, gaps, left, right)
    learner = Learner(words, weights, size, seed)
    held_words = _held_out(words, seed)
    is_held = np.repeat(held_words, np.diff(words.starts))[gaps - 1]
    fitted, held = gaps[~is_held], gaps[is_held]
    can_calibrate = len(held) > 0 and learner.has_both_kinds(fitted)
    # Polishing cannot add patterns, which only a long list can do without.
    starts_again = not can_calibrate or len(words) * _HELD_OUT_SHARE < _MOST_HELD_OUT

    total = can_calibrate * learner.fit_count(fitted)
    total += starts_again * learner.fit_count(gaps) + 1
    fits = count()

    def report() -> None:
        if progress:
            progress(Progress("fitting weights", next(fits), total))

    report()
    calibration = Calibration()
    if can_calibrate:
        model = learner.learn(fitted, report)
        scores = learner.scores(model, held)
        calibration = calibrate(scores, learner.signs[held], learner.importance[held])
    if starts_again:
        model = learner.learn(gaps, report)
    model = learner.polish(model, gaps)
    report()

    patterns, numbers = _whole_numbers(learner.candidates, model, calibration)
    if not patterns:
        cause = "no pattern tells its breaks from its other gaps"
        raise LiangError(f"{cause}: its entries disagree, or the size is too small", words.path)
    basis = f"on {counted(int(held_words.sum()), 'held-out word')}"
    notice = [
        origin("weighted patterns", words),
        f"size: at most {counted(size, 'pattern')} of up to {LONGEST} letters",
        f"seed: {seed}",
        f"calibration: {basis if can_calibrate else 'none, for want of words'}",
        f"minima: {left} {right}",
    ]
    return pattern_set(
        PatternData(tuple(patterns), (), left, right, "\n".join(notice), weights=numbers)
    )


def _check_teachable(words: WordTable, gaps: Gaps, left: int, right: int) -> None:
    breaks = np.frombuffer(words.breaks, np.uint8)[gaps]
    within = f"within the minima {left} and {right}"
    if breaks.all():
        cause = f"every gap {within} is a break, and weights need gaps of both kinds"
        raise LiangError(cause, words.path)


def _held_out(words: WordTable, seed: int) -> NDArray[np.bool_]:
    """By word. A checksum decides, so that all entries for a word fall on one side."""
    share = min(_HELD_OUT_SHARE, _MOST_HELD_OUT / len(words))
    sums = np.array([crc32(word.encode("utf-8", "replace")) for word in words.words])
    distinct, which = np.unique(sums, return_inverse=True)
    return (np.random.default_rng(seed).random(len(distinct)) < share)[which]


def _whole_numbers(
    candidates: Candidates, model: Model, calibration: Calibration
) -> tuple[list[str], Weights]:
    rounded = np.rint(model.weights * _STEPS).astype(np.int32)
    alive = np.flatnonzero(rounded.any(axis=1))
    table = dict(zip(map(candidates.letters, alive.tolist()), rounded[alive].tolist(), strict=True))
    patterns = sorted(table)
    values = (value for letters in patterns for value in table[letters][: len(letters) + 1])
    bias = round((model.bias + calibration.shift) * _STEPS)
    return patterns, Weights.of(values, bias, float(f"{_STEPS / calibration.slope:.4g}"))
