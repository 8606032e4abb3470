"""The weights with which a reading scores the log of its chance, letter by letter.

A letter's chance rests on ever less of what came before it, as in Kneser and Ney's smoothing:

    .<glücks     the whole part so far, as a first part or as a later one
     <glücks     the same, in either place
       lücks     its last five letters, and then four, three, two and one

Each of these is a pattern, whose weight is what it adds to the next shorter one. The cost of
falling back is paid on entering a pattern, and any longer pattern that follows pays it back.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from liang.formats.wpat import are_letters
from liang.model.parts import FIRST, JOINT, LATER, MARKS, MOST_SYMBOLS, PREFIX, START, STEPS
from patgen.learning.fitting.candidates import Gaps
from patgen.learning.fitting.text import Index, Text

Numbers = NDArray[np.float64]

_LONGEST = 5  # letters, of a pattern that does not start a part
_LONGEST_PART = 40
_DISCOUNTS = 0.6, 0.85  # of a pattern that starts a part, and of any other
_STRENGTH = 0.2  # a count that always falls back, so that one coined part says little
_POWER = 0.3  # of a pattern's count is what the next shorter one learns from it
_LARGEST = 127
_STARTS = START, FIRST, LATER


@dataclass(frozen=True)
class _Patterns:
    """By pattern, from the longest kind to the shortest."""

    starts: Gaps  # of one place where it lies in the text
    ends: Gaps
    counts: Numbers
    discounts: Numbers
    shorter: Gaps  # the pattern that it falls back to; one past the last for a single letter
    kinds: list[slice]


def fit_spelling(lexicon: Mapping[str, float], size: int, caution: float) -> dict[str, int]:
    """At most `size` patterns, but at least every letter. Each seam loses `caution` in log-odds."""
    text = Text(_usable(lexicon))
    patterns = _patterns_in(text, np.array([lexicon[part] for part in text.words]))
    starts, ends = patterns.starts, patterns.ends
    contexts = Index(text.keys(starts, ends - 1))
    as_context = contexts.find(text.keys(starts, ends))
    chances = _chances(patterns, contexts.numbers)
    worth = patterns.counts * np.log(chances[:-1] / chances[patterns.shorter])
    is_kept = _kept(worth, ends - starts, contexts.numbers, as_context, size - len(_STARTS))
    gains, falls = _after_dropping(patterns, chances, is_kept, contexts.numbers)

    exact = gains - falls[contexts.numbers] + falls[as_context]
    # A part's start is no step of its own, so the seam before it pays.
    later = Text([LATER, START])
    is_seam = (ends - starts == 1) & np.isin(text.codes[starts], [ord(JOINT), ord(PREFIX)])
    exact[is_seam] += falls[contexts.find(later.keys(later.starts, later.ends))].sum() - caution
    weights = _rounded(patterns, exact * is_kept)
    kept = zip(*(each[is_kept].tolist() for each in (starts, ends, weights)), strict=True)
    return dict.fromkeys(_STARTS, 0) | {text.string[a:b]: weight for a, b, weight in kept}


def _usable(lexicon: Mapping[str, float]) -> list[str]:
    letters = Counter("".join(lexicon))
    commonest = [c for c, _ in letters.most_common() if c not in MARKS and are_letters(c)]
    usual = {*MARKS, *commonest[: MOST_SYMBOLS - len(MARKS)]} - {"-"}
    return [part for part in lexicon if usual.issuperset(part) and len(part) <= _LONGEST_PART]


def _patterns_in(text: Text, worth: Numbers) -> _Patterns:
    """Each kind is counted from what longer kinds pass on, which waits until its length is due."""
    ends = np.flatnonzero(text.within(len(FIRST) + 1, 0))
    holders = text.word_at[ends]
    # Of each occurrence: its start, its end, its count, and the pattern that passed it on.
    waiting: list[NDArray[Any]] = [text.starts[holders], ends, worth[holders], holders]
    shorter, found, kinds, total = np.zeros(0, np.intp), [], [], 0
    for kind, length in enumerate([0, 0, *range(_LONGEST, 0, -1)]):
        is_due = waiting[1] - waiting[0] >= length
        starts, ends, counts, longer = (each[is_due] for each in waiting)
        keys = text.keys(starts, ends)
        _, firsts, numbers = np.unique(keys, return_index=True, return_inverse=True)
        starts, ends, counts = starts[firsts], ends[firsts], np.bincount(numbers, counts)
        if kind:
            shorter[longer] = total + numbers
        found.append((starts, ends, counts, np.full(len(firsts), _DISCOUNTS[kind > 1])))
        kinds.append(slice(total, total := total + len(firsts)))
        shorter = np.append(shorter, np.full(len(firsts), -1))
        starts = np.maximum(starts + 1, ends - _LONGEST) if kind else starts + 1
        passed = starts, ends, _passed_on(counts.astype(float)), np.arange(kinds[-1].start, total)
        waiting = [np.append(old[~is_due], new) for old, new in zip(waiting, passed, strict=True)]
    starts, ends, counts, discounts = map(np.concatenate, zip(*found, strict=True))
    return _Patterns(starts, ends, counts, discounts, shorter % (total + 1), kinds)


def _passed_on(counts: Numbers) -> Numbers:
    passed: Numbers = np.minimum(counts, counts**_POWER)
    return passed


def _chances(patterns: _Patterns, contexts: Gaps) -> Numbers:
    """Of each pattern's last letter after the others; and then that of any letter."""
    saved = patterns.discounts * _passed_on(patterns.counts)
    totals = (np.bincount(contexts, patterns.counts) + _STRENGTH)[contexts]
    own = (patterns.counts - saved) / totals
    left_over = (np.bincount(contexts, saved) + _STRENGTH)[contexts] / totals
    chances = np.full(len(own) + 1, 1 / len(own[patterns.kinds[-1]]))
    for kind in reversed(patterns.kinds):
        chances[kind] = own[kind] + left_over[kind] * chances[patterns.shorter[kind]]
    return chances


def _kept(
    worth: Numbers, lengths: Gaps, contexts: Gaps, as_context: Gaps, size: int
) -> NDArray[np.bool_]:
    """A pattern is worth as much as the best one that it begins."""
    begun = np.full(contexts.max() + 2, -np.inf)
    worth = np.where(lengths == 1, np.inf, worth)
    for length in range(lengths.max(), 0, -1):
        own = np.flatnonzero(lengths == length)
        worth[own] = np.maximum(worth[own], begun[as_context[own]])
        np.maximum.at(begun, contexts[own], worth[own])
    is_kept: NDArray[np.bool_] = lengths == 1
    is_kept[np.lexsort((lengths, -worth))[: max(size, 0)]] = True
    return is_kept


def _after_dropping(
    patterns: _Patterns, chances: Numbers, is_kept: NDArray[np.bool_], contexts: Gaps
) -> tuple[Numbers, Numbers]:
    """As logs: by pattern, its chance against the shorter one's; by context, the cost to fall."""
    chances, falls = chances.copy(), np.ones(contexts.max() + 2)
    for kind in reversed(patterns.kinds[:-1]):
        own, kept, lower = contexts[kind], is_kept[kind], chances[patterns.shorter[kind]]
        free = [(1 - np.bincount(own, c * kept)[own]).clip(1e-9) for c in (chances[kind], lower)]
        falls[own] = free[0] / free[1]
        chances[kind] = np.where(kept, chances[kind], falls[own] * lower)
    chances[-1] = 1
    return np.log(chances[:-1] / chances[patterns.shorter]), np.log(falls)


def _rounded(patterns: _Patterns, exact: Numbers) -> Gaps:
    """Each pattern's sum with its shorter ones is rounded, so that errors do not add up."""
    sums = np.append(exact, 0)
    for kind in reversed(patterns.kinds):
        sums[kind] += sums[patterns.shorter[kind]]
    whole = (sums * STEPS).round().astype(np.intp)
    weights: Gaps = (whole[:-1] - whole[patterns.shorter]).clip(-_LARGEST, _LARGEST)
    return weights
