"""Ordinary patterns that come close to weighted ones.

patgen's algorithm fits whatever it is shown, and errs on what it is not. So weighted patterns, the
teacher, label many more words, and patgen's algorithm learns from those and from the list.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from math import ceil

from liang.errors import LiangError, counted, warn
from liang.model.patterns import PatternSet, data_of
from patgen.learning.weighted import check_size_and_seed, train_weighted
from patgen.levels.parameters import DEFAULT_PROFILE, Levels, resolve_levels
from patgen.levels.training import OnProgress, Plan, Progress, origin
from patgen.wordlist import Words, as_table
from patgen.wordlist.words import WordTable

DEFAULT_SIZE = 30_000
_TEACHER_SIZE = 200_000  # no file holds it, and it errs a little less than the default size
_LEAST_FACTOR = 3  # of the thresholds, so that one or two made-up words make no pattern
_STEP_POWER = 1.2  # the number of patterns falls about as the 0.8th power of the factor


def train_distilled(
    words: Words,
    levels: Levels = DEFAULT_PROFILE,
    *,
    unlabelled: Iterable[str] | None = None,
    size: int = DEFAULT_SIZE,
    left: int = 2,
    right: int = 2,
    seed: int = 0,
    progress: OnProgress | None = None,
) -> PatternSet:
    """Learn at most `size` ordinary patterns, from the list and from model-labelled words.

    Those are made up, and taken from `unlabelled`, which has a plain word on each line. The
    thresholds of `levels` are multiplied by a factor, which is raised until the patterns fit.

    >>> words = patgen.read_wordlist(["ba-na-na", "ca-ba-na", "pa-na-ma"])
    >>> liang.load(train_distilled(words, unlabelled=["Banama"])).show("banama")
    'ba-na-ma'
    """
    check_size_and_seed(size, seed)
    plan = Plan(resolve_levels(levels), left, right)
    words = as_table(words)
    lesson, sources = _lesson(words, unlabelled, left, right, seed, progress)
    patterns, factor = _learn_within(size, plan, lesson, progress)
    if not patterns:
        raise LiangError(
            f"these levels choose no pattern within the size {size:,}. "
            "Give a larger size, or lower thresholds",
            words.path,
        )
    notice = [origin("patgen's algorithm, distilled from weighted patterns", words), sources]
    notice += [f"size: at most {counted(size, 'pattern')}", f"seed: {seed}"]
    notice.append("levels: # shortest, longest, good weight, bad weight, threshold")
    notice += [f"    {number}: {level}" for number, level in enumerate(plan.levels, 1)]
    notice += [f"factor of the thresholds: {factor}", f"minima: {left} {right}"]
    return PatternSet(patterns, left=left, right=right, notice="\n".join(notice))


def _lesson(
    words: WordTable,
    unlabelled: Iterable[str] | None,
    left: int,
    right: int,
    seed: int,
    progress: OnProgress | None,
) -> tuple[WordTable, str]:
    """All the words to learn from, and a line for the notice."""
    from patgen.learning.lesson import MADE_UP, UNLABELLED, Lesson, made_up_words, usable_words

    lines = unlabelled.splitlines() if isinstance(unlabelled, str) else unlabelled
    plain = usable_words(lines or (), words)
    if unlabelled is not None and not plain:
        warn("no unlabelled line is one word in the letters of the list, so none is used")
    teacher = train_weighted(
        words, size=_TEACHER_SIZE, left=left, right=right, seed=seed, progress=progress
    )
    weights = data_of(teacher).weights
    assert weights
    if progress:
        progress(Progress("labelling words", 0, 1))
    lesson = Lesson(words, teacher.patterns, weights)
    given = lesson.add(plain, UNLABELLED)
    made_up = lesson.add(made_up_words(words, seed), MADE_UP)
    if progress:
        progress(Progress("labelling words", 1, 1))
    return lesson.word_list(), f"model-labelled words: {given:,} given, {made_up:,} made up"


def _learn_within(
    size: int, plan: Plan, lesson: WordTable, progress: OnProgress | None
) -> tuple[list[str], int]:
    """The patterns, and the factor of the thresholds at which they fit."""
    corpus, factor = plan.corpus(lesson), _LEAST_FACTOR

    def report(step: Progress) -> None:
        if progress:  # without a level's counts, which are mostly of made-up words
            progress(Progress(f"thresholds times {factor}", step.done, step.total))

    while True:
        levels = tuple(replace(level, threshold=level.threshold * factor) for level in plan.levels)
        patterns = Plan(levels, plan.left, plan.right).run(corpus, progress=report).patterns()
        if len(patterns) <= size:
            return patterns, factor
        # The power law does not hold far off, so a step is at most fourfold.
        factor = ceil(factor * min((len(patterns) / size) ** _STEP_POWER, 4))
