"""The lesson: the labelled words, and new ones that are made of their parts.

New compounds teach where known parts meet. New simple words keep the student from seeing joints
in every word that it has not met.
"""

from __future__ import annotations

import os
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

_COMPOUNDS, _SIMPLE = 1.4, 0.6  # to each real word
_MOST_COMPOUNDS, _MOST_SIMPLE = 300_000, 130_000
_WEIGHT = 4  # of a rare word's gap in the table, so that others can have more or less
_LISTED = 3  # times that
_DRAWN = 3  # compounds, for each that is kept
_PART = 4, 9  # letters of a word that has not been seen as a part
_UNSEEN = 0.3  # the share of such parts
_POWER = 0.4  # of how often a part was seen, so that rare ones get more than their share


def plain_lesson(plain: Plain, seed: int, progress: OnProgress | None) -> Lesson:
    step = steps_of("finding compounds", 3, progress)
    labels, random = label(plain), np.random.default_rng(seed)
    step()
    known, counts = labels.text, plain.vocabulary.counts
    real = len(known.words)
    share = len(np.unique(known.word_at[labels.is_split])) / real
    count = int(min(real * _COMPOUNDS, _MOST_COMPOUNDS) * min(4 * share, 1)) + plain.more_compounds
    parts = _drawn_parts(labels, commonness_of(known.words, counts), count * _DRAWN, random)
    parts = _hardest(plain.source, known, parts, count, random)
    verdicts = labels.joints
    compounds, odds, joints = made_up.put_together(
        known, labels.odds, labels.is_split, verdicts, parts
    )
    seen = set(known.words)
    compounds, odds, joints = made_up.only_new(compounds, odds, joints, seen)
    step()
    simple = _simple_words(
        labels, int(min(real * _SIMPLE, _MOST_SIMPLE) + plain.more_compounds / 8), random
    )
    simple = Text([word for word in dict.fromkeys(simple) if word not in seen])
    is_break = breaks_by(plain.source, simple)
    simple_odds = decided(simple, is_break, np.zeros_like(is_break), labels.pieces)
    step()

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
        f"model-labelled words: {real:,} given, of which {share:.0%} have parts; {invented:,} made up",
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
    chances = is_simple * np.exp(commonness.astype(float).clip(max=5) * 0.8)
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
    source: Cutter, known: Text, parts: list[Gaps], count: int, random: np.random.Generator
) -> list[Gaps]:
    """Most joints lie where syllables break anyway, and teach nothing."""
    text, (a, b), (c, d) = known.string, *(each.tolist() for each in parts)
    is_missed = [
        end - start not in source.positions(text[start:end] + text[first:last])
        for start, end, first, last in zip(a, b, c, d, strict=True)
    ]
    chosen = np.argsort(random.random(len(a)) / np.where(is_missed, _DRAWN, 1))[:count]
    return [each[:, chosen] for each in parts]


def _simple_words(labels: Labels, count: int, random: np.random.Generator) -> list[str]:
    known = labels.text
    is_simple = np.bincount(known.word_at, labels.is_split | (labels.odds == 0)) == 0
    simple = Text([word for word, chosen in zip(known.words, is_simple, strict=True) if chosen])
    return made_up.crossings(simple, count * 2 // 3, random) + made_up.forms(
        simple, count // 3, random
    )
