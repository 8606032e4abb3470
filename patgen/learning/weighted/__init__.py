"""Learn weighted patterns: a linear classifier of gaps, whose features are the patterns.

    candidates.py   the substrings that could become patterns, and where they match
    edges.py        what the beginnings and endings of words say about breaks inside words
    solver.py       one fit, by liblinear
    learner.py      the rounds: find the hard gaps, fit, prune, and fit again
    calibration.py  from a sum of weights to a chance
    training.py     from a word list to a `PatternSet`
    lesson.py       more words, labelled by weighted patterns, for patgen/distilled.py

This file alone can be imported without NumPy, SciPy and scikit-learn.
"""

from __future__ import annotations

from importlib.util import find_spec

from liang.errors import LiangError
from liang.model.patterns import PatternSet, check_minima
from patgen.levels.training import OnProgress, check_has_breaks
from patgen.wordlist import Words, as_table

__all__ = ["train_weighted"]

DEFAULT_SIZE = 100_000


def train_weighted(
    words: Words,
    *,
    size: int = DEFAULT_SIZE,
    left: int = 2,
    right: int = 2,
    seed: int = 0,
    progress: OnProgress | None = None,
) -> PatternSet:
    """Learn at most `size` weighted patterns. The same words and `seed` give the same patterns.

    >>> words = patgen.read_wordlist(["ba-na-na", "ca-ba-na", "pa-na-ma"])
    >>> liang.load(train_weighted(words)).show("banama")
    'ba-na-ma'
    """
    check_minima(left, right)
    check_size_and_seed(size, seed)
    words = as_table(words)
    check_has_breaks(words, left, right)
    if not (find_spec("sklearn") and find_spec("scipy")):
        raise LiangError(
            "weighted and distilled training need scikit-learn and SciPy. "
            'In the checkout, run: pip install ".[weighted]"'
        )
    from patgen.learning.weighted.training import train

    return train(words, size, left, right, seed, progress)


def check_size_and_seed(size: int, seed: int) -> None:
    if not isinstance(size, int) or size < 1:
        raise LiangError(f"the size must be a whole number of patterns from 1, not {size!r}")
    if not isinstance(seed, int) or seed < 0:
        raise LiangError(f"the seed must be a whole number from 0, not {seed!r}")
