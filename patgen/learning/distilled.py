"""Ordinary patterns that know more than their list.

patgen's algorithm fits whatever it is shown, and errs on what it is not. So a teacher labels many
more words, and patgen's algorithm learns from those and from the list.
"""

from __future__ import annotations

import os

from liang.errors import LiangError, counted
from liang.hyphenator import Hyphenator
from liang.model.patterns import PatternSet
from liang.sources import Named
from patgen.judging.running import Frequencies
from patgen.learning.compounding import choose_plain
from patgen.learning.teacher import check_installed, choose_teaching, with_frequencies
from patgen.learning.weighted import check_size_and_seed, needed_list
from patgen.levels.parameters import DEFAULT_PROFILE, Levels, resolve_levels
from patgen.levels.training import OnProgress, Plan, origin
from patgen.wordlist import Words
from patgen.wordlist.vocabulary import PlainWords

DEFAULT_SIZE = 30_000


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
    left: int = 2,
    right: int = 2,
    seed: int = 0,
    progress: OnProgress | None = None,
) -> PatternSet:
    """Learn at most `size` ordinary patterns, from the list and from words that a teacher labels.

    Those are made up, and taken from `unlabelled`. The thresholds of `levels` are multiplied by a
    factor, which is raised until the patterns fit. For the teacher and for a `source`, see
    `train_weighted`.

    >>> words = patgen.read_wordlist(["ba-na-na", "ca-ba-na", "pa-na-ma"])
    >>> liang.load(train_distilled(words, unlabelled=["Banama"])).show("banama")
    'ba-na-ma'
    """
    check_size_and_seed(size, seed)
    check_installed(teacher)
    plan = Plan(resolve_levels(levels), left, right)
    from patgen.learning import distilling  # only now, as it needs the extra

    unlabelled, counts = with_frequencies(unlabelled, frequencies)
    if source is not None:
        plain = choose_plain(words, source, unlabelled, teacher, compounds, left, right)
        words, patterns, factor, sources = distilling.distil_source(
            plain, plan, size, seed, progress
        )
    else:
        words = needed_list(words, left, right)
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
    notice.append("levels: # shortest, longest, good weight, bad weight, threshold")
    notice += [f"    {number}: {level}" for number, level in enumerate(plan.levels, 1)]
    notice += [f"factor of the thresholds: {factor}", f"minima: {left} {right}"]
    return PatternSet(patterns, left=left, right=right, notice="\n".join(notice))
