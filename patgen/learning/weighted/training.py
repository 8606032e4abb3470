"""From a word list to calibrated, whole-number weights in a `PatternSet`."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from liang.errors import LiangError, counted
from liang.model.patterns import PatternData, PatternSet, Weights, pattern_set
from patgen.judging.counts import Counts
from patgen.learning.fitting.calibration import SLOPE, Calibration, calibrate
from patgen.learning.fitting.candidates import LONGEST, Candidates, Gaps
from patgen.learning.fitting.edges import edge_hints
from patgen.learning.fitting.learner import Learner
from patgen.learning.fitting.solver import Model
from patgen.learning.frequency import weighed
from patgen.learning.held import HELD_OUT_SHARE, MOST_HELD_OUT, held_words
from patgen.learning.lesson import Lesson, Recipe, prepare_lesson
from patgen.learning.teacher import Teaching
from patgen.learning.weighted.joints import learn_joints
from patgen.learning.weighted.material import Material, from_lesson, from_list
from patgen.levels.training import OnProgress, origin, steps_of
from patgen.wordlist.words import WordTable

_STEPS = 100  # whole-number weights per unit of margin: finer ones only make the file longer
_RECIPE = Recipe(per_letter=4, most=6_000_000, crossings=0.8, splices=0.2, pairs=0)
_CORRECTIONS = 2  # fits that insist on the words in which a piece lacks a nucleus
_INSISTENCE = 6
# Of polishing. A lesson is polished several times; a list alone does better with one long fit.
_LESSON_PASSES, _LIST_PASSES = 12, 20


def train(
    words: WordTable,
    counts: Mapping[str, float],
    teaching: Teaching | None,
    size: int,
    left: int,
    right: int,
    seed: int,
    progress: OnProgress | None,
) -> PatternSet:
    words = weighed(words, counts)
    is_held = held_words(words, left, right, seed)
    lesson = None
    if teaching:
        fitted, held = words.select(~is_held), words.select(is_held)
        lesson = prepare_lesson(fitted, held, teaching, _RECIPE, left, right, seed, progress)
        material = from_lesson(lesson, held, left, right)
    else:
        material = from_list(words, is_held, left, right)
    # Polishing cannot add patterns, which only a long list can do without.
    starts_again = len(words) * HELD_OUT_SHARE < MOST_HELD_OUT
    data, found = study(material, lesson, starts_again, size, seed, progress)
    if not data.patterns:
        cause = "no pattern tells its breaks from its other gaps"
        raise LiangError(f"{cause}: its entries disagree, or the size is too small", words.path)
    basis = (
        f"on {counted(int(is_held.sum()), 'held-out word')}, which had {found.good:,} good, "
        f"{found.bad:,} bad and {found.missed:,} missed breaks before they were learnt"
    )
    notice = [
        origin("weighted patterns", words),
        *(lesson.notice if lesson else ()),
        f"size: at most {counted(size, 'pattern')} of up to {LONGEST} letters",
        f"seed: {seed}",
        f"calibration: {basis if is_held.any() else 'none, for want of words'}",
        f"minima: {left} {right}",
    ]
    return pattern_set(replace(data, left=left, right=right, notice="\n".join(notice)))


def study(
    material: Material,
    lesson: Lesson | None,
    starts_again: bool,
    size: int,
    seed: int,
    progress: OnProgress | None,
) -> tuple[PatternData, Counts]:
    """Fit without the held-out words, calibrate on those, and then learn from them too."""
    candidates = Candidates(material.text, int(material.starts[-1]) if lesson else None)
    hints = edge_hints(candidates, material.starts)
    learner = Learner(candidates, hints, material.targets, material.importance, size, seed)
    gaps = np.flatnonzero(material.importance)
    fitted, held = gaps[~material.is_held[gaps]], gaps[material.is_held[gaps]]
    starts_again = starts_again and len(held) > 0
    total = learner.fit_count(fitted) + starts_again * learner.fit_count(gaps)
    step = steps_of("fitting weights", total + 2 + (_CORRECTIONS + 1) * bool(lesson), progress)

    passes = _LESSON_PASSES if lesson else _LIST_PASSES
    model = learner.learn(fitted, step)
    polished = learner.polish(model, fitted, passes)
    step()
    scores, wanted = learner.scores(polished)[held], material.targets[held] > 0
    model = polished if lesson else model
    del polished
    calibration = calibrate(scores, material.targets[held], material.importance[held])
    given = scores + calibration.shift > 0
    counts = Counts(
        *(int(each.sum()) for each in (given & wanted, given & ~wanted, ~given & wanted))
    )
    if starts_again:
        model = learner.learn(gaps, step)
    model = learner.polish(model, gaps, passes)
    step()
    for _ in range(_CORRECTIONS if lesson else 0):
        assert lesson
        model = _corrected(learner, model, calibration, lesson, gaps)
        step()
    patterns, packed = candidates.whole_numbers(model.weights * _STEPS)
    bias = round((model.bias + calibration.shift) * _STEPS)
    data = PatternData(patterns, weights=Weights(packed, bias, _STEPS / SLOPE, calibration.curve))
    if lesson:
        del learner, model
        joints = learn_joints(candidates, hints, lesson, len(material.text), size, seed)
        data = replace(data, joints=joints)
        step()
    return data, counts


def _corrected(
    learner: Learner, model: Model, calibration: Calibration, lesson: Lesson, gaps: Gaps
) -> Model:
    """Patterns judge each gap alone, so they can give two breaks of which the teacher gave one."""
    own = slice(-len(lesson.text), None)
    targets, importance = learner.targets[own], learner.importance[own]
    is_break = (learner.scores(model)[own] + calibration.shift > 0) & (importance > 0)
    wrong = lesson.pieces.offending(lesson.text, is_break) & (targets <= 0)
    if not wrong.any():
        return model
    targets[wrong] = -1
    importance[wrong] *= _INSISTENCE
    return learner.polish(model, gaps, _LESSON_PASSES)
