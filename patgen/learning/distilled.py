"""Ordinary patterns that know more than their list.

patgen's algorithm fits whatever it is shown, and errs on what it is not. So a teacher labels many
more words, and patgen's algorithm learns from those and from the list.
"""

from __future__ import annotations

import os

from liang.errors import LiangError, counted
from liang.model.patterns import PatternSet
from patgen.learning.teacher import check_installed, choose_teaching
from patgen.learning.weighted import check_size_and_seed
from patgen.levels.parameters import DEFAULT_PROFILE, Levels, resolve_levels
from patgen.levels.training import OnProgress, Plan, check_has_breaks, origin
from patgen.wordlist import Words, as_table
from patgen.wordlist.vocabulary import PlainWords

DEFAULT_SIZE = 30_000


def train_distilled(
    words: Words,
    levels: Levels = DEFAULT_PROFILE,
    *,
    unlabelled: PlainWords | None = None,
    teacher: str | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    compounds: int = 0,
    size: int = DEFAULT_SIZE,
    left: int = 2,
    right: int = 2,
    seed: int = 0,
    progress: OnProgress | None = None,
) -> PatternSet:
    """Learn at most `size` ordinary patterns, from the list and from words that a teacher labels.

    Those are made up, and taken from `unlabelled`. The thresholds of `levels` are multiplied by a
    factor, which is raised until the patterns fit. For the teacher, see `train_weighted`.

    >>> words = patgen.read_wordlist(["ba-na-na", "ca-ba-na", "pa-na-ma"])
    >>> liang.load(train_distilled(words, unlabelled=["Banama"])).show("banama")
    'ba-na-ma'
    """
    check_size_and_seed(size, seed)
    check_installed(teacher)
    plan = Plan(resolve_levels(levels), left, right)
    words = as_table(words)
    check_has_breaks(words, left, right)
    teaching = choose_teaching(words, unlabelled, teacher, checkpoint, compounds)
    from patgen.learning.distilling import distil  # only now, as it needs the extra

    patterns, factor, sources = distil(words, teaching, plan, size, seed, progress)
    if not patterns:
        raise LiangError(
            f"these levels choose no pattern within the size {size:,}. "
            "Give a larger size, or lower thresholds",
            words.path,
        )
    notice = [origin("patgen's algorithm, distilled from a teacher", words), *sources]
    notice += [f"size: at most {counted(size, 'pattern')}", f"seed: {seed}"]
    notice.append("levels: # shortest, longest, good weight, bad weight, threshold")
    notice += [f"    {number}: {level}" for number, level in enumerate(plan.levels, 1)]
    notice += [f"factor of the thresholds: {factor}", f"minima: {left} {right}"]
    return PatternSet(patterns, left=left, right=right, notice="\n".join(notice))
