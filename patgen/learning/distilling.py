"""patgen's algorithm as the student of a teacher's lesson."""

from __future__ import annotations

from dataclasses import replace
from math import ceil

import numpy as np

from patgen.learning.lesson import Lesson, Recipe, prepare_lesson
from patgen.learning.teacher import Teaching
from patgen.learning.weighted.learner import importance_of
from patgen.levels.training import OnProgress, Plan, Progress
from patgen.wordlist.words import WordTable

# Crossings are so like the listed words that patgen's algorithm learns those by heart from them.
_RECIPE = Recipe(
    per_letter=40, most=16_000_000, crossings=0, splices=0.7, pairs=0.3, only_plain=True
)
_UNSURE = 1.0  # log-odds; between a confidence of 27 and 73 %, a made-up gap is not taught
_DOUBTED = 0.3  # what a listed gap that looks wrong counts for
_LEAST_FACTOR = 3  # of the thresholds, so that one or two made-up words make no pattern
_HEAVIEST_WORD = 8  # in made-up words
_STEP_POWER = 1.2  # the number of patterns falls about as the 0.8th power of the factor


def distil(
    words: WordTable,
    teaching: Teaching,
    plan: Plan,
    size: int,
    seed: int,
    progress: OnProgress | None,
) -> tuple[list[str], int, list[str]]:
    """The patterns, the factor of the thresholds at which they fit, and lines for the notice."""
    lesson = prepare_lesson(words, None, teaching, _RECIPE, plan.left, plan.right, seed, progress)
    return *learn_within(size, plan, lesson, progress), lesson.notice


def learn_within(
    size: int, plan: Plan, lesson: Lesson, progress: OnProgress | None
) -> tuple[list[str], int]:
    listed, factor = lesson.words, _LEAST_FACTOR
    breaks = listed.breaks + (lesson.odds[len(listed.text) :] > 0).tobytes()
    table = WordTable(lesson.text.string, breaks, _weights(lesson, factor), [])
    corpus = plan.corpus(table)

    def report(step: Progress) -> None:
        if progress:  # without a level's counts, which are mostly of made-up words
            progress(Progress(f"thresholds times {factor}", step.done, step.total))

    while True:
        levels = tuple(replace(level, threshold=level.threshold * factor) for level in plan.levels)
        weights = replace(table, weights=_weights(lesson, factor)).weights_within(
            plan.left, plan.right
        )
        patterns = Plan(levels, plan.left, plan.right).run(corpus, weights, report).patterns()
        if len(patterns) <= size:
            return patterns, factor
        # The power law does not hold far off, so a step is at most fourfold.
        factor = ceil(factor * min((len(patterns) / size) ** _STEP_POWER, 4))


def _weights(lesson: Lesson, factor: int) -> bytes:
    """For as long as the size allows, one real word is enough to make a pattern."""
    real = min(factor, _HEAVIEST_WORD)
    weights = (abs(lesson.odds) > _UNSURE).astype(np.uint8)
    weights[: lesson.real] = real
    own = importance_of(lesson.words.weights) * np.where(lesson.is_doubted, _DOUBTED, 1)
    weights[: len(own)] = np.ceil(own * real).clip(max=255)
    return weights.tobytes()
