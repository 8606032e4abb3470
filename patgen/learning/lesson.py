"""What a student learns from: the list, the vocabulary and made-up words, all labelled."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from sklearn.linear_model import LogisticRegression

from patgen.learning import made_up
from patgen.learning.fitting.candidates import Floats
from patgen.learning.fitting.learner import targets_of
from patgen.learning.fitting.text import Flags, Text
from patgen.learning.teacher import Teaching
from patgen.learning.teacher.joints import Verdicts
from patgen.learning.teacher.labelling import SecondOpinion, Teacher
from patgen.learning.teacher.pieces import Pieces
from patgen.levels.training import OnProgress, steps_of
from patgen.wordlist.words import WordTable

_BATCH = 100_000  # words
_Batch = tuple[list[str], Floats, Verdicts | None]  # new words, their log-odds, and any joints
_LEAST_TO_BLEND = 1000  # held-out words
# Shares of the made-up words. Compounds are as common there as among the known words.
_FORMS, _MOST_COMPOUNDS = 0.05, 0.4


@dataclass(frozen=True)
class Recipe:
    """How many letters a student wants made up, and of what kinds besides compounds and forms."""

    per_letter: int  # of the list
    most: int
    crossings: float  # as shares of those other words
    splices: float
    pairs: float
    only_plain: bool = False  # leave out the gaps that take more than their letters to judge


@dataclass(frozen=True)
class Lesson:
    """`text` has the list's words, so that their gaps keep their numbers, and then the others."""

    words: WordTable
    text: Text
    real: int  # gaps before the made-up words
    odds: Floats  # by gap. For a listed word, what a teacher that did not see it thinks
    is_doubted: Flags  # by gap of the list
    joints: Verdicts  # by gap of the real words, and of the made-up compounds after them
    pieces: Pieces
    notice: list[str]


def prepare_lesson(
    words: WordTable,
    held: WordTable,
    teaching: Teaching,
    recipe: Recipe,
    left: int,
    right: int,
    seed: int,
    progress: OnProgress | None,
) -> Lesson:
    """The `held` words come next after the list's. The teacher knows them as words, and sees their
    breaks only to weigh a second opinion."""
    second = _sequence_model(words, teaching, seed, progress)
    teacher = Teacher(words, [*held.words, *teaching.vocabulary], left, right, seed, progress)
    if second:
        teacher.consult(_blended(teacher, second, held))
    if teaching.more_compounds:
        teacher.check_against_parts()
    known, odds, is_doubted = teacher.known, teacher.odds, teacher.is_doubted
    seen = set(known.words)
    every_word, labels, joints = list(known.words), [odds], [teacher.joints()]
    batches = _made_up(teacher, joints[0], teaching, recipe, seen, seed, progress)
    for batch, its_odds, its_joints in batches:
        every_word += batch
        labels.append(its_odds)
        joints += [] if its_joints is None else [its_joints]
    doubted = len(np.unique(known.word_at[np.flatnonzero(is_doubted)]))
    given, invented = len(teaching.vocabulary), len(every_word) - len(known.words)
    notice = [
        f"teacher: {teaching.teacher}, which doubts {doubted:,} of the list's words",
        f"model-labelled words: {given:,} given, {invented:,} made up",
    ]
    pieces, real = teacher.pieces, len(known)
    del teacher, seen
    all_odds, all_joints = np.concatenate(labels), np.concatenate(joints)
    return Lesson(words, Text(every_word), real, all_odds, is_doubted, all_joints, pieces, notice)


def _sequence_model(
    words: WordTable, teaching: Teaching, seed: int, progress: OnProgress | None
) -> Callable[[Text], Floats] | None:
    if teaching.teacher != "neural":
        return None
    from patgen.learning.teacher.neural import SequenceModel  # only now, as it needs PyTorch

    return SequenceModel(words, seed, teaching.checkpoint, progress).odds


def _blended(
    teacher: Teacher, second_odds: Callable[[Text], Floats], held: WordTable
) -> SecondOpinion:
    """Each opinion counts for what it is worth on words that neither has seen."""
    shares = np.array([0.6, 0.4])
    if len(held) >= _LEAST_TO_BLEND:
        text, taught = Text(held.words), held.weights_within(teacher.left, teacher.right)
        gaps = np.flatnonzero(np.frombuffer(taught, np.uint8))
        own = teacher.alone[len(teacher.words.text) - 1 :]
        both = np.column_stack([own[gaps], second_odds(text)[gaps]])
        if len(np.unique(is_break := targets_of(held)[gaps] > 0)) > 1:
            shares = LogisticRegression(fit_intercept=False).fit(both, is_break).coef_[0].clip(0)
    first, second = shares.astype(np.float32)
    return lambda text, odds: first * odds + second * second_odds(text)


def _made_up(
    teacher: Teacher,
    joints: Verdicts,
    teaching: Teaching,
    recipe: Recipe,
    seen: set[str],
    seed: int,
    progress: OnProgress | None,
) -> Iterator[_Batch]:
    """Those that have joints come first."""
    known, believed, random = teacher.known, teacher.believed, np.random.default_rng(seed)
    letters = min(recipe.per_letter * len(teacher.words.text), recipe.most)
    count = letters * len(known.words) // len(known)

    is_split = teacher.splits()
    share = len(np.unique(known.word_at[np.flatnonzero(is_split)])) / len(known.words)
    compounds = int(count * min(share, _MOST_COMPOUNDS))
    yield made_up.only_new(
        *made_up.compounds(known, believed, is_split, joints, compounds, random), seen
    )
    if more := teaching.more_compounds:
        relatives = teacher.relatives()
        yield made_up.only_new(
            *made_up.likely_compounds(known, believed, joints, relatives, more, random), seen
        )

    breaks, others = np.flatnonzero(believed > 0), count * (1 - _FORMS) - compounds
    words = made_up.forms(known, int(count * _FORMS), random)
    words += made_up.splices(known, breaks, int(others * recipe.splices), random)
    words += made_up.crossings(known, int(others * recipe.crossings), random)
    words += made_up.pairs(known, int(others * recipe.pairs), random)
    words = [word for word in words if made_up.is_new(word, seen)]
    firsts = range(0, len(words), _BATCH)
    step = steps_of("labelling made-up words", len(firsts), progress)
    for batch in (words[first : first + _BATCH] for first in firsts):
        yield batch, teacher.label(Text(batch), recipe.only_plain)[1:], None
        step()
