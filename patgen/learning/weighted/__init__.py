"""Learn weighted patterns, from a list alone or from a teacher's lesson.

This file alone can be imported without NumPy, SciPy and scikit-learn.
"""

from __future__ import annotations

import os

from liang.errors import LiangError
from liang.hyphenator import Hyphenator
from liang.model.patterns import PatternSet, check_minima, pattern_set
from liang.sources import Named
from patgen.judging.running import Frequencies
from patgen.learning.inputs import MINIMUM, choose_inputs
from patgen.learning.teacher import check_installed, choose_teaching, with_frequencies
from patgen.levels.training import OnProgress, check_has_breaks
from patgen.wordlist import Words, as_table
from patgen.wordlist.vocabulary import PlainWords
from patgen.wordlist.words import WordTable

__all__ = ["train_weighted"]

DEFAULT_SIZE = 100_000


def train_weighted(
    words: Words | None = None,
    *,
    source: Named | Hyphenator | None = None,
    unlabelled: PlainWords | None = None,
    frequencies: Frequencies | None = None,
    teacher: str | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    compounds: int = 0,
    size: int = DEFAULT_SIZE,
    left: int = MINIMUM,
    right: int = MINIMUM,
    seed: int = 0,
    progress: OnProgress | None = None,
) -> PatternSet:
    """Learn at most `size` weighted patterns. The same words and `seed` give the same patterns.

    With `unlabelled` words or a `teacher` ("linear" or "neural"), they also learn from words that
    the teacher labels. The neural one saves to the file `checkpoint`, and goes on from it.
    It makes up `compounds` more compounds of common words.

    Frequent words count for more, by `frequencies` or else by those of the `unlabelled` words.

    With a `source` and `unlabelled` words, it needs no list. The source stays, with its exceptions
    and by default its minima, and a break changes only where the words show that two parts meet.
    Any listed `words` get exactly their breaks.

    >>> words = patgen.read_wordlist(["ba-na-na", "ca-ba-na", "pa-na-ma"])
    >>> liang.load(train_weighted(words)).show("banama")
    'ba-na-ma'
    """
    check_minima(left, right)
    check_size_and_seed(size, seed)
    check_installed(teacher)
    from patgen.learning import pipeline  # only now, as these need the extra
    from patgen.learning.weighted import training

    unlabelled, counts = with_frequencies(unlabelled, frequencies)
    if source is not None:
        inputs = choose_inputs(words, source, unlabelled, teacher, compounds, left, right)
        return pattern_set(pipeline.Pipeline(inputs, seed, progress).weighted(size))
    left, right = int(left), int(right)
    words = needed_list(words, left, right)
    is_taught = unlabelled is not None or teacher is not None or compounds != 0
    teaching = (
        choose_teaching(words, unlabelled, teacher, checkpoint, compounds) if is_taught else None
    )
    return training.train(words, counts, teaching, size, left, right, seed, progress)


def needed_list(words: Words | None, left: int, right: int) -> WordTable:
    if words is None:
        raise LiangError("training needs a hyphenated list, or else a source and unlabelled words")
    table = as_table(words)
    check_has_breaks(table, left, right)
    return table


def check_size_and_seed(size: int, seed: int) -> None:
    if not isinstance(size, int) or size < 1:
        raise LiangError(f"the size must be a whole number of patterns from 1, not {size!r}")
    if not isinstance(seed, int) or seed < 0:
        raise LiangError(f"the seed must be a whole number from 0, not {seed!r}")
