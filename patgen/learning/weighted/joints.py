"""A second set of weights, which tells of a break whether it is a joint."""

from __future__ import annotations

import numpy as np

from liang.model.patterns import Joints, Weights
from patgen.learning.fitting.candidates import Candidates
from patgen.learning.fitting.edges import Hints
from patgen.learning.fitting.learner import Learner
from patgen.learning.lesson import Lesson

_STEPS = 30  # whole-number weights per unit of margin
_SHARE = 0.35  # of the size, in patterns
_MADE_UP = 0.3  # what a gap of a made-up compound counts for
_LEAST_JOINTS = 20


def learn_joints(
    candidates: Candidates, hints: Hints, lesson: Lesson, length: int, size: int, seed: int
) -> Joints | None:
    """The lesson is the end of the candidates' text, which has `length` gaps. None if the language
    shows too few joints, or too few other breaks."""
    real = lesson.joints[: lesson.real]
    if min((real > 0).sum(), (real < 0).sum()) < _LEAST_JOINTS:
        return None
    first = length - len(lesson.text)
    targets = np.zeros(length, np.float32)
    targets[first : first + len(lesson.joints)] = lesson.joints
    importance = abs(targets)
    importance[first + lesson.real :] *= _MADE_UP
    gaps = np.flatnonzero(importance)
    learner = Learner(candidates, hints, targets, importance, max(int(size * _SHARE), 1), seed)
    model = learner.learn(gaps, lambda: None)
    patterns, packed = candidates.whole_numbers(model.weights * _STEPS)
    return Joints(patterns, Weights(packed, round(model.bias * _STEPS), 1)) if patterns else None
