"""What the student fits: a list as it is, or a teacher's lesson."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from patgen.learning.fitting.candidates import Floats, Gaps
from patgen.learning.fitting.learner import importance_of, targets_of
from patgen.learning.fitting.text import Flags
from patgen.learning.held import spread_over_gaps
from patgen.learning.lesson import Lesson
from patgen.wordlist.words import WordTable

# Chosen on held-out training words.
_SURE = 4.0  # log-odds; the student is to pass its margin at these, and to meet any that are less
_PUSH = 1.2  # log-odds; a real word's are moved away from 0, so that the student keeps its side
_LISTED, _GIVEN, _MADE_UP = 0.65, 1.0, 0.26  # what a gap counts for, beside one of a list alone
_DOUBTED = 0.3  # of that, if the list looks wrong there


@dataclass(frozen=True)
class Material:
    text: str
    starts: Gaps  # of the real words, and where another would lie. Made-up words come after them
    targets: Floats  # by gap: 1 for a break, -1 for none, and between those for a teacher's doubt
    importance: Floats  # by gap; 0 if it is not taught
    is_held: Flags  # by gap: whether it is kept back for calibrating


def from_list(words: WordTable, is_held: Flags, left: int, right: int) -> Material:
    by_gap = spread_over_gaps(words, is_held)
    importance = importance_of(words.weights_within(left, right))
    return Material(words.text, np.array(words.starts), targets_of(words), importance, by_gap)


def from_lesson(lesson: Lesson, held: WordTable, left: int, right: int) -> Material:
    """The held-out words come first."""
    text, words, listed = lesson.text, lesson.words, len(lesson.words.text)
    odds = lesson.odds.copy()
    odds[: lesson.real] += (2 * odds[: lesson.real]).clip(-_PUSH, _PUSH)
    targets = (odds / _SURE).clip(-1, 1)
    importance = text.within(left, right).astype(np.float32)
    importance[listed : lesson.real] *= _GIVEN
    importance[listed : listed + len(held.text) - 1] = 0  # the teacher's guesses for those
    importance[lesson.real :] *= _MADE_UP
    own = importance_of(held.weights_within(left, right) + words.weights_within(left, right)[1:])
    own[len(held.text) - 1 :][lesson.is_doubted] *= _DOUBTED
    starts = np.append(text.starts, len(text))
    real_starts = starts[starts <= lesson.real] + len(held.text) - 1
    return Material(
        held.text + text.string[1:],
        np.append(held.starts[:-1], real_starts).astype(np.intp),
        np.concatenate([targets_of(held), targets_of(words)[1:], targets[listed:]]),
        np.concatenate([own * np.float32(_LISTED), importance[listed:]]),
        np.arange(len(held.text) + len(text) - 1) < len(held.text),
    )
