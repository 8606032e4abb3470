"""patgen's algorithm as the student of a teacher's lesson."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from math import ceil

import numpy as np

from patgen.learning.fitting.candidates import Floats
from patgen.learning.fitting.learner import importance_of
from patgen.learning.frequency import weighed
from patgen.learning.held import held_words
from patgen.learning.lesson import Lesson, Recipe, prepare_lesson
from patgen.learning.teacher import Teaching
from patgen.levels.training import OnProgress, Plan, Progress
from patgen.wordlist.words import WordTable

# Crossings are so like the listed words that patgen's algorithm learns those by heart from them.
_RECIPE = Recipe(
    per_letter=40, most=16_000_000, crossings=0, splices=0.7, pairs=0.3, only_plain=True
)
_MOST_IF_NEURAL = 26_000_000  # letters. Whoever waits for a network can wait for these too
_UNSURE = 1.0  # log-odds; between a confidence of 27 and 73 %, a made-up gap is not taught
_DOUBTED = 0.3  # what a listed gap that looks wrong counts for
_LEAST_FACTOR = 3  # of the thresholds, so that one or two made-up words make no pattern
_HEAVIEST_WORD = 8  # in made-up words
_STEP_POWER = 1.2  # the number of patterns falls about as the 0.8th power of the factor


def distil(
    words: WordTable,
    counts: Mapping[str, float],
    teaching: Teaching,
    plan: Plan,
    size: int,
    seed: int,
    progress: OnProgress | None,
) -> tuple[list[str], int, list[str]]:
    """The patterns, the factor of the thresholds at which they fit, and lines for the notice."""
    left, right = plan.left, plan.right
    words = weighed(words, counts)
    is_held = held_words(words, left, right, seed) & (teaching.teacher == "neural")
    fitted, held = words.select(~is_held), words.select(is_held)
    recipe = replace(_RECIPE, most=_MOST_IF_NEURAL) if teaching.teacher == "neural" else _RECIPE
    lesson = prepare_lesson(fitted, held, teaching, recipe, left, right, seed, progress)
    listed = lesson.words.breaks + held.breaks[1:]
    importance = importance_of(lesson.words.weights + held.weights[1:])
    importance[np.flatnonzero(lesson.is_doubted)] *= _DOUBTED
    breaks = listed + (lesson.odds[len(listed) :] > 0).tobytes()
    weights_for = partial(_weights, lesson, importance)
    table = WordTable(lesson.text.string, breaks, weights_for(_LEAST_FACTOR), [])
    return *learn_within(size, plan, table, weights_for, progress), lesson.notice


def learn_within(
    size: int,
    plan: Plan,
    table: WordTable,
    weights_for: Callable[[int], bytes],
    progress: OnProgress | None,
) -> tuple[list[str], int]:
    """The patterns, and the factor of the thresholds at which they fit."""
    factor, corpus, given = _LEAST_FACTOR, plan.corpus(table), len(plan.start.patterns)

    def report(step: Progress) -> None:
        if progress:  # without a level's counts, which are mostly of made-up words
            progress(Progress(f"thresholds times {factor}", step.done, step.total))

    while True:
        levels = tuple(replace(level, threshold=level.threshold * factor) for level in plan.levels)
        weights = replace(table, weights=weights_for(factor)).weights_within(plan.left, plan.right)
        harder = Plan(levels, plan.left, plan.right, plan.start, plan.first_level)
        patterns = harder.run(corpus, weights, report).patterns()
        if len(patterns) <= size:
            return patterns, factor
        # The power law does not hold far off, so a step is at most fourfold.
        factor = ceil(factor * min(((len(patterns) - given) / (size - given)) ** _STEP_POWER, 4))


def noted(plan: Plan, factor: int) -> list[str]:
    return [
        "levels: # shortest, longest, good weight, bad weight, threshold",
        *(f"    {number}: {level}" for number, level in enumerate(plan.levels, plan.first_level)),
        f"factor of the thresholds: {factor}",
    ]


def _weights(lesson: Lesson, listed: Floats, factor: int) -> bytes:
    """For as long as the size allows, one real word is enough to make a pattern."""
    real = min(factor, _HEAVIEST_WORD)
    weights = (abs(lesson.odds) > _UNSURE).astype(np.uint8)
    weights[: lesson.real] = real
    weights[: len(listed)] = np.ceil(listed * real).clip(max=255)
    return weights.tobytes()
