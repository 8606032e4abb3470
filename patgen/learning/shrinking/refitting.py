"""The steps of shrinking: prune, round, and mend.

The large patterns are the teacher. Their sums at the unsure gaps of real and made-up words are the
targets. After each step, the weights that are still free move as little as they can to meet them.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from liang.conversion.to_wtrie import in_steps, least_step
from liang.formats.wtrie import Table, tables_of, with_tables
from liang.limits import LARGEST_COMPACT_WEIGHT, LONGEST_COMPACT
from liang.model.patterns import PatternData
from patgen.learning import made_up
from patgen.learning.fitting.candidates import Floats, Gaps
from patgen.learning.fitting.descent import descent
from patgen.learning.fitting.text import Flags, Text
from patgen.learning.frequency import worth_of
from patgen.learning.shrinking.cells import Cells
from patgen.levels.training import OnProgress, steps_of

# Chosen on held-out training words.
_TYPICAL_WEIGHT = 4.0  # after rounding, as a root mean square
_MARGIN = 6.0  # in typical weights. A sum beyond it is sure, and may move
_UNSURE = 1.7  # in margins: the gaps that pruning might bring near the cutoff
_LEAST_MARGIN = 0.15  # by which a real word keeps its side
_COST = 0.15  # of a miss, against moving the weights
_MADE_UP = 0.4  # what a made-up word counts for
_USE_POWER = 0.8
_PRUNINGS, _ROUNDINGS, _PASSES, _MENDINGS = 3, 3, 4, 30
_MOST_MADE_UP = 500_000  # words
_LONGEST_PART = 9


@dataclass(frozen=True)
class _Lesson:
    text: Text
    real: int  # gaps before the made-up words
    importance: Floats  # by gap
    random: np.random.Generator
    after_fit: Callable[[], object]


def shrunk(
    data: PatternData,
    words: list[str],
    counts: Mapping[str, float],
    keep: float,
    seed: int,
    progress: OnProgress | None,
) -> PatternData:
    breaks, joints = tables_of(data)
    step = steps_of("shrinking", (1 + bool(joints)) * (_PRUNINGS + _ROUNDINGS), progress)
    lesson = _lesson_of(words, counts, np.random.default_rng(seed), step)
    steps = _step_for(breaks), _step_for(joints)
    small = in_steps(data, *steps)
    assert data.weights and small.weights
    cutoffs = data.weights.least_sum(0.5), small.weights.least_sum(0.5)
    breaks, is_break = _shrunk(breaks, cutoffs, steps[0], keep, lesson, lesson.importance > 0)
    if joints and data.joints and small.joints:
        cutoffs = -data.joints.weights.bias, -small.joints.weights.bias
        joints = _shrunk(joints, cutoffs, steps[1], keep, lesson, is_break)[0]
    return with_tables(small, breaks, joints)


def _step_for(table: Table) -> int:
    weights = np.array([weight for row in table.values() for weight in row if weight] or [0], float)
    return max(round(float(np.sqrt(np.mean(weights**2))) / _TYPICAL_WEIGHT), least_step(table))


def _lesson_of(
    words: list[str],
    counts: Mapping[str, float],
    random: np.random.Generator,
    after_fit: Callable[[], object],
) -> _Lesson:
    worth = worth_of(words, counts)
    known, count = Text(words), min(2 * len(words), _MOST_MADE_UP)
    # Writers make new compounds of short and frequent words.
    chances = worth.astype(float) ** 2 / np.maximum(known.lengths - _LONGEST_PART + 1, 1) ** 3
    parts = random.choice(len(words), count, p=chances / chances.sum()).tolist()
    invented = made_up.pairs(Text([words[at] for at in parts]), count // 2, random)
    invented += made_up.crossings(known, count // 2, random)
    text = Text([*words, *invented])
    by_word = np.append(worth, np.full(len(invented), _MADE_UP)).astype(np.float32)
    return _Lesson(text, len(known), by_word[text.word_at] * text.within(1, 1), random, after_fit)


def _shrunk(
    table: Table, cutoffs: tuple[int, int], step: int, keep: float, lesson: _Lesson, counts: Flags
) -> tuple[Table, Flags]:
    """And by gap whether it reached the old cutoff. Only the gaps that `counts` are looked at."""
    if not table:
        return table, counts & (cutoffs[0] <= 0)
    cells = Cells(table, lesson.text)
    # Scores are in new steps from the cutoff, so that each is above or below 0.
    scores = (cells.sums(cells.weights) - np.float32(cutoffs[0] - 0.5)) / np.float32(step)
    old, offset = cells.weights / np.float32(step), cutoffs[1] - 0.5
    fits = np.array([len(name) <= LONGEST_COMPACT for name in cells.names])[cells.pattern_of]
    fit = _Fit(cells, (old != 0) & fits, scores, offset, lesson, counts)

    weights, count = old * fit.is_free, int(fit.is_free.sum())
    for share in np.linspace(1, keep, _PRUNINGS + 1)[1:]:
        worth = weights**2 * (fit.uses + 0.5) ** _USE_POWER
        fit.free_only(np.argsort(-worth, kind="stable")[: max(round(count * share), 1)])
        weights = fit.refitted(old * fit.is_free)
    for _ in range(_ROUNDINGS):
        free = np.flatnonzero(fit.is_free)
        distances = abs(weights[free] - np.rint(weights[free]))
        fit.is_free[free[distances <= np.median(distances)] if len(free) else free] = False
        weights = fit.refitted(np.where(fit.is_free, weights, _whole(weights)))
    weights = _whole(weights)
    cells.shorten(lesson.real)
    _mend(cells, weights, scores, offset, counts, fits)
    return cells.table(weights), counts & (scores > 0)


def _whole(weights: Floats) -> Floats:
    whole: Floats = np.rint(weights).clip(-LARGEST_COMPACT_WEIGHT, LARGEST_COMPACT_WEIGHT)
    return whole


class _Fit:
    def __init__(
        self,
        cells: Cells,
        is_free: Flags,
        scores: Floats,
        offset: float,
        lesson: _Lesson,
        counts: Flags,
    ) -> None:
        self.is_free, self._lesson = is_free, lesson
        margin = _MARGIN * _TYPICAL_WEIGHT
        gaps = np.flatnonzero(counts & (abs(scores) < _UNSURE * margin))
        self._starts, self._cells = cells.at(gaps, is_free)
        importance = lesson.importance[gaps]
        by_cell = np.repeat(importance, np.diff(self._starts))
        self.uses = np.bincount(self._cells, by_cell, len(is_free))

        sizes = abs(scores[gaps]).clip(_LEAST_MARGIN * margin * (gaps < lesson.real), margin)
        signs, is_sure = np.sign(scores[gaps]), sizes >= margin
        self._rows = np.zeros((len(gaps), 5), np.float32)  # as `descent.sweep` takes them
        self._rows[:, 1] = signs * sizes + offset
        self._rows[:, 2] = np.where(is_sure & (signs > 0), 0, -np.inf)
        self._rows[:, 3] = np.where(is_sure & (signs < 0), 0, np.inf)
        self._rows[:, 4] = 0.5 / (_COST * importance)

    def free_only(self, chosen: Gaps) -> None:
        was_free, self.is_free = self.is_free, np.zeros(len(self.is_free), bool)
        self.is_free[chosen] = was_free[chosen]
        is_kept = self.is_free[self._cells]
        self._starts = np.append(0, np.cumsum(is_kept))[self._starts]
        self._cells = self._cells[is_kept]

    def refitted(self, weights: Floats) -> Floats:
        table = np.column_stack([weights, self.is_free]).astype(np.float32)
        rows, nothing = self._rows.copy(), np.zeros(0, np.float32)
        for _ in range(_PASSES):
            order = self._lesson.random.permutation(np.arange(len(rows), dtype=np.int64))
            descent.sweep(order, self._starts, self._cells, nothing, rows, table, nothing)
        self._lesson.after_fit()
        return table[:, 0].copy()


def _mend(
    cells: Cells, weights: Floats, scores: Floats, offset: float, counts: Flags, fits: Flags
) -> None:
    """Where a real word has changed, move the weight that speaks of the fewest other gaps."""
    sums = cells.sums(weights) - offset
    scores, counts = scores[: len(sums)], counts[: len(sums)]
    rarity = cells.occurrences()[cells.pattern_of]
    times_moved = np.zeros(len(weights))
    for _ in range(_MENDINGS):
        wrong = np.flatnonzero(counts & (sums * scores < 0))
        if not len(wrong):
            return
        starts, found = cells.at(wrong, fits)
        for gap, own in zip(wrong, np.split(found, starts[1:-1]), strict=True):
            score = weights[own].sum() - offset  # an earlier move may have mended it
            change = -np.sign(score) * np.ceil(abs(score))
            own = own[abs(weights[own] + change) <= LARGEST_COMPACT_WEIGHT]
            if score * scores[gap] < 0 and len(own):
                cell = own[np.argmin(rarity[own] * 4.0 ** times_moved[own])]
                weights[cell] += change
                times_moved[cell] += 1
        sums = cells.sums(weights) - offset
