"""The lesson: the labelled words, and new ones that are made of their parts.

New compounds teach where known parts meet. New simple words keep the student from seeing joints
in every word that it has not met.
"""

from __future__ import annotations

import os
from collections.abc import Callable
from textwrap import indent

import numpy as np

from liang.cutter import Cutter
from patgen.learning import made_up
from patgen.learning.compounding import Plain
from patgen.learning.compounding.labelling import Labels, breaks_by, decided, label
from patgen.learning.fitting.candidates import Floats, Gaps
from patgen.learning.frequency import commonness_of, worth_of
from patgen.learning.lesson import Lesson
from patgen.learning.teacher.text import Text
from patgen.levels.training import OnProgress, steps_of
from patgen.wordlist.words import WordTable

Rehearse = Callable[[Lesson], Cutter]

_COMPOUNDS, _SIMPLE = 1.4, 0.6  # to each real word
_MOST_COMPOUNDS, _MOST_SIMPLE = 300_000, 130_000
_MORE_SIMPLE = 0.125  # to each further compound
_WEIGHT = 4  # of a rare word's gap in the table, so that others can have more or less
_LISTED = 3  # times that
_DRAWN = 10  # compounds, for each that is kept
_BATCH = 100_000  # compounds, so that few are Python objects at a time
_REHEARSED = 0.25  # of the made-up words
_PART = 4, 11  # letters of a word that has not been seen as a part
_UNSEEN = 0.25  # the share of such parts
_COMMON = 0.6  # how much likelier a common word is as such a part
_POWER = 0.6  # of how often a part was seen, so that rare ones get more than their share


def plain_lesson(
    plain: Plain, seed: int, progress: OnProgress | None, rehearse: Rehearse | None = None
) -> Lesson:
    """Most joints lie where syllables break anyway, and teach nothing. So many compounds are drawn,
    and those are kept that a student misses after a short lesson, or else that the source does."""
    step = steps_of("finding compounds", 3, progress)
    labels, random = label(plain), np.random.default_rng(seed)
    step()
    known = labels.text
    count = min(len(known.words) * _COMPOUNDS, _MOST_COMPOUNDS) * min(4 * _share(labels), 1)
    count = int(count) + plain.more_compounds
    commonness = commonness_of(known.words, plain.vocabulary.counts)
    critic = plain.source
    if rehearse:
        few = _drawn_parts(labels, commonness, int(count * _REHEARSED), random)
        critic = rehearse(_lesson(plain, labels, few, _REHEARSED, random))
    step()
    parts = _drawn_parts(labels, commonness, count * _DRAWN, random)
    lesson = _lesson(plain, labels, _hardest(critic, known, parts, count, random), 1, random)
    step()
    return lesson


def _share(labels: Labels) -> float:
    """Of the words, those that have parts."""
    return len(np.unique(labels.text.word_at[labels.is_split])) / len(labels.text.words)


def _lesson(
    plain: Plain, labels: Labels, parts: list[Gaps], extent: float, random: np.random.Generator
) -> Lesson:
    known, counts, share = labels.text, plain.vocabulary.counts, _share(labels)
    real = len(known.words)
    verdicts = labels.joints
    compounds, odds, joints = made_up.put_together(
        known, labels.odds, labels.is_split, verdicts, parts
    )
    seen = set(known.words)
    compounds, odds, joints = made_up.only_new(compounds, odds, joints, seen)
    count = min(real * _SIMPLE, _MOST_SIMPLE) + plain.more_compounds * _MORE_SIMPLE
    crossed = _simple_words(labels, int(count * extent), random)
    simple = Text([word for word in dict.fromkeys(crossed) if word not in seen])
    is_break = breaks_by(plain.source, simple)
    simple_odds = decided(simple, is_break, np.zeros_like(is_break), labels.pieces)

    worth = worth_of(known.words, counts)
    worth[: len(set(plain.listed.words)) if plain.listed else 0] *= _LISTED
    weights = (worth * _WEIGHT).round().astype(np.uint8)[known.word_at] * (labels.odds != 0)
    table = WordTable(
        known.string,
        (labels.odds > 0).tobytes(),
        weights.tobytes(),
        [range(real)],
        plain.vocabulary.path,
    )
    source, invented = plain.source.words.source.name, len(compounds) + len(simple.words)
    notice = [
        f"simple words: as in {os.path.basename(source)}",
        *([f"overruled by a list: {len(plain.listed):,} words"] if plain.listed else []),
        f"model-labelled words: {real:,} given, {share:.0%} with parts; {invented:,} made up",
    ]
    notice += ["", credit, ""] if (credit := _notice_of(plain)) else []
    return Lesson(
        table,
        Text([*known.words, *compounds, *simple.words]),
        len(known),
        np.concatenate([labels.odds, odds, simple_odds[1:]]),
        np.zeros(len(known), bool),
        np.concatenate([verdicts, joints]),
        labels.pieces,
        notice,
    )


def _notice_of(plain: Plain) -> str:
    """The source's credit and licence hold for what is learnt from it."""
    data = plain.source.words.source.patterns
    notice = getattr(getattr(data, "head", data), "notice", "")
    return notice and "The source says:\n" + indent(notice, "    ")


def _drawn_parts(
    labels: Labels, commonness: Floats, count: int, random: np.random.Generator
) -> list[Gaps]:
    """The starts and ends of first parts, and those of last parts."""
    known, splits = labels.text, np.flatnonzero(labels.is_split)
    if not len(splits):
        return [np.zeros((2, 0), np.intp)] * 2
    holders = known.word_at[splits]
    same_word = np.diff(holders) == 0
    starts = np.where(np.append(False, same_word), np.roll(splits, 1), known.starts[holders])
    ends = np.where(np.append(same_word, False), np.roll(splits, -1), known.ends[holders])
    is_simple = (known.lengths >= _PART[0]) & (known.lengths <= _PART[1])
    is_simple[holders] = False
    chances = is_simple * np.exp(commonness.astype(float).clip(max=5) * _COMMON)
    parts = []
    for first, last in ((starts, splits), (splits, ends)):
        _, kinds, times = np.unique(
            known.keys(first, last), return_inverse=True, return_counts=True
        )
        odds = times[kinds] ** (_POWER - 1) * np.where(last - first <= 2, 0.2, 1)
        drawn = np.stack([first, last])[:, random.choice(len(odds), count, p=odds / odds.sum())]
        if chances.any():
            words = random.choice(len(chances), count, p=chances / chances.sum())
            is_unseen = random.random(count) < _UNSEEN
            drawn = np.where(is_unseen, [known.starts[words], known.ends[words]], drawn)
        parts.append(drawn)
    return parts


def _hardest(
    critic: Cutter, known: Text, parts: list[Gaps], count: int, random: np.random.Generator
) -> list[Gaps]:
    text, edges, is_missed = known.string, np.concatenate(parts).T, []
    for first in range(0, len(edges), _BATCH):
        is_missed += [
            b - a not in critic.positions(text[a:b] + text[c:d])
            for a, b, c, d in edges[first : first + _BATCH].tolist()
        ]
    chosen = np.argsort(random.random(len(edges)) / np.where(is_missed, _DRAWN, 1))[:count]
    return [each[:, chosen] for each in parts]


def _simple_words(labels: Labels, count: int, random: np.random.Generator) -> list[str]:
    known = labels.text
    is_simple = np.bincount(known.word_at, labels.is_split | (labels.odds == 0)) == 0
    simple = Text([word for word, chosen in zip(known.words, is_simple, strict=True) if chosen])
    return made_up.crossings(simple, count * 2 // 3, random) + made_up.forms(
        simple, count // 3, random
    )
