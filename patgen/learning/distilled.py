"""Ordinary patterns that know more than their list.

patgen's algorithm fits whatever it is shown, and errs on what it is not. So a teacher labels many
more words, and patgen's algorithm learns from those and from the list.
"""

from __future__ import annotations

import os

from liang.errors import LiangError, counted
from liang.hyphenator import Hyphenator
from liang.model.patterns import PatternSet, pattern_set
from liang.sources import Named
from patgen.judging.running import Frequencies
from patgen.learning.inputs import MINIMUM, Default, choose_inputs
from patgen.learning.teacher import check_installed, choose_teaching, with_frequencies
from patgen.learning.weighted import check_size_and_seed, needed_list
from patgen.levels.parameters import DEFAULT_PROFILE, Levels, resolve_levels
from patgen.levels.training import OnProgress, Plan, origin
from patgen.wordlist import Words
from patgen.wordlist.vocabulary import PlainWords

DEFAULT_SIZE = Default(30_000)


def train_distilled(
    words: Words | None = None,
    levels: Levels = DEFAULT_PROFILE,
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
    """Learn at most `size` ordinary patterns, from the list and from words that a teacher labels.

    Those are made up, and taken from `unlabelled`. The thresholds of `levels` are multiplied by a
    factor, which is raised until the patterns fit. For the teacher and for a `source`, see
    `train_weighted`. A source's own patterns are kept if `size` has room, as it has by default.

    >>> words = patgen.read_wordlist(["ba-na-na", "ca-ba-na", "pa-na-ma"])
    >>> liang.load(train_distilled(words, unlabelled=["Banama"])).show("banama")
    'ba-na-ma'
    """
    check_size_and_seed(size, seed)
    check_installed(teacher)
    plan = Plan(resolve_levels(levels), int(left), int(right))
    from patgen.learning import distilling, pipeline  # only now, as they need the extra

    unlabelled, counts = with_frequencies(unlabelled, frequencies)
    if source is not None:
        inputs = choose_inputs(words, source, unlabelled, teacher, compounds, left, right)
        return pattern_set(pipeline.Pipeline(inputs, seed, progress).distilled(plan.levels, size))
    words = needed_list(words, plan.left, plan.right)
    teaching = choose_teaching(words, unlabelled, teacher, checkpoint, compounds)
    patterns, factor, sources = distilling.distil(
        words, counts, teaching, plan, size, seed, progress
    )
    if not patterns:
        raise LiangError(
            f"these levels choose no pattern within the size {size:,}. "
            "Give a larger size, or lower thresholds",
            words.path,
        )
    notice = [origin("patgen's algorithm, distilled from a teacher", words), *sources]
    notice += [f"size: at most {counted(size, 'pattern')}", f"seed: {seed}"]
    notice += [*distilling.noted(plan, factor), f"minima: {left} {right}"]
    return PatternSet(patterns, left=plan.left, right=plan.right, notice="\n".join(notice))
