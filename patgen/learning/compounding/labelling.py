"""Each word's breaks: the source's, but for the joints that it misses; and a list's before both."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.special import expit

from liang.cutter import Cutter
from patgen.learning.compounding import Plain
from patgen.learning.compounding.judge import odds_of
from patgen.learning.compounding.signs import SHORTEST, Signs, signs_of
from patgen.learning.fitting.candidates import Floats, Gaps
from patgen.learning.frequency import commonness_of
from patgen.learning.teacher.joints import Verdicts
from patgen.learning.teacher.pieces import Pieces
from patgen.learning.teacher.text import Flags, Text
from patgen.wordlist.words import WordTable

SURE = 8.0  # as log-odds
_CLEAR = 3.0  # log-odds of a joint that is beyond doubt
_OFF_SYLLABLE = 0.25  # the share of joints that lie where syllables alone would not break
_SILENCE = 0.3  # of that trust, where the source has no break between two syllables
_BANDS = (0.7, 1.5, 3)  # of commonness, in each of which the source is judged apart
_ENDING_SHARE, _LEAST_ENDING, _ENDING_ODDS = 0.0006, 30, 3.0
# As log-odds, and more for a common word: a wrong break is worse than a missed one.
_CAUTION = 0.3, 0.3
_DOUBT = (-1.5, 0.0)  # log-odds between which a joint is neither taught nor denied
_MOST_BARE = 0.05  # a source's share of pieces with no nucleus, up to which those are its errors
_LONGEST_AFFIX, _AFFIX_SHARE, _AFFIX_RATIO = 4, 0.002, 15


@dataclass(frozen=True)
class Labels:
    """All by gap of the text."""

    text: Text
    odds: Floats  # `SURE` for a break, its negative for none, and 0 where that is unknown
    is_split: Flags  # two parts meet here, of which one may be an affix
    joints: Verdicts
    pieces: Pieces


def breaks_by(source: Cutter, text: Text) -> Flags:
    is_break = np.zeros(len(text), bool)
    found = zip(text.starts.tolist(), map(source.positions, text.words), strict=True)
    is_break[[start + gap for start, gaps in found for gap in gaps]] = True
    return is_break


def label(plain: Plain) -> Labels:
    vocabulary, source = plain.vocabulary, plain.source
    text = Text(vocabulary.words)
    is_break, signs = breaks_by(source, text), signs_of(text, vocabulary)
    gaps, commonness = signs.gaps, commonness_of(text.words, vocabulary.counts)
    pieces = Pieces(_sample(text, is_break), _MOST_BARE)
    chances = odds_of(signs, bool(vocabulary.counts))
    chances -= _as_ending(signs, is_break[gaps])
    fields = pieces.fields(text)[0]
    # Consonants between two nuclei always have a break, so where it has none, it does not know.
    is_silent = ((np.bincount(fields, is_break) == 0) & (np.bincount(fields) > 1))[fields]
    chances += _trust(chances, is_break[gaps], is_silent[gaps], commonness[signs.holders])
    listed, is_taught = _listed(plain.listed, text)
    chances[is_taught[gaps] & ~listed[gaps]] = -SURE

    is_split = _chosen(text, gaps, chances, pieces)
    _break_parts(source, text, is_break, is_split)
    odds = decided(text, is_break, is_split, pieces)
    is_doubtful = np.zeros(fields[-1] + 1, bool)
    is_doubtful[fields[gaps[(chances > _DOUBT[0]) & ~is_break[gaps]]]] = True
    is_doubtful[fields[is_split]] = False
    odds[is_doubtful[fields] & (commonness[text.word_at] < _BANDS[1])] = 0
    odds[is_taught] = np.where(listed[is_taught], SURE, -SURE)

    joints = -(odds > 0).astype(np.int8)
    joints[gaps[chances > _DOUBT[0]]] = 0
    between_words = _parts_words(signs, expit(chances))
    joints[gaps[is_split[gaps]]] = np.where(between_words, 1, -1)[is_split[gaps]]
    _mark_listed_joints(plain.listed, text, odds, joints)
    return Labels(text, odds, is_split, joints, pieces)


def decided(text: Text, is_break: Flags, is_split: Flags, pieces: Pieces) -> Floats:
    """Of two breaks with no nucleus between them a joint stays. Otherwise neither is taught."""
    fields, is_closed = pieces.fields(text)
    has_split = np.bincount(fields, is_split)[fields] > 0
    odds = np.where(is_break & ~is_closed, SURE, -SURE).astype(np.float32)
    crowded = pieces.offending(text, is_break) & ~is_closed & ~is_split
    odds[crowded] = np.where(has_split[crowded], -SURE, 0)
    return odds


def _sample(text: Text, is_break: Flags) -> WordTable:
    lines = [range(len(text.words))]
    table = WordTable(text.string, is_break.tobytes(), bytes(len(text)), lines)
    every = len(text.words) // 30_000 + 1
    return table.select(row % every == 0 for row in range(len(table)))


def _as_ending(signs: Signs, is_break: Flags) -> Floats:
    """Whoever made the source would have noticed a tail that so many words lack a break before."""
    unbroken = np.bincount(signs.tails, ~is_break)[signs.tails]
    usual = max(_ENDING_SHARE * len(signs.text.words), _LEAST_ENDING)
    against: Floats = _ENDING_ODDS * np.log(np.maximum(unbroken / usual, 1)) * ~is_break
    return against


def _trust(chances: Floats, is_break: Flags, is_silent: Flags, commonness: Floats) -> Floats:
    """A source that seldom misses a clear joint is seldom wrong where it has no break. Most are
    best on the frequent words that they were made from."""
    bands, is_clear = np.digitize(commonness, _BANDS), chances > _CLEAR
    clear = np.bincount(bands, is_clear, len(_BANDS) + 1)
    missed = np.bincount(bands, is_clear & ~is_break, len(_BANDS) + 1)
    usual = (missed.sum() + 1) / (clear.sum() + 10)
    rates = (missed + 200 * usual) / (clear + 200)
    caution = _CAUTION[0] + _CAUTION[1] * commonness.clip(max=_BANDS[-1])
    against = np.log((rates / _OFF_SYLLABLE).clip(max=1))[bands]
    trust: Floats = (np.where(is_silent, _SILENCE * against, against) - caution) * ~is_break
    return trust


def _listed(listed: WordTable | None, text: Text) -> tuple[Flags, Flags]:
    """The list's breaks, and the gaps that it teaches. A word's last entry counts."""
    is_break, is_taught = np.zeros((2, len(text)), bool)
    starts = dict(zip(text.words[: len(listed or ())], text.starts.tolist(), strict=False))
    for entry in listed or ():
        own = slice(starts[entry.word], starts[entry.word] + len(entry.word) + 1)
        is_break[own], is_taught[own] = False, list(entry.weights)
        is_break[own][list(entry.breaks)] = True
    return is_break, is_taught


def _mark_listed_joints(
    listed: WordTable | None, text: Text, odds: Floats, joints: Verdicts
) -> None:
    marked = listed.joints if listed else {}
    for word, start in zip(text.words, text.starts.tolist(), strict=True) if marked else ():
        if word in marked:
            own = slice(start, start + len(word))
            joints[own] = -(odds[own] > 0).astype(np.int8)
            joints[own][list(marked[word])] = 1


def _chosen(text: Text, gaps: Gaps, chances: Floats, pieces: Pieces) -> Flags:
    """The likely splits, less any that lies too near a likelier one, or leaves a bare piece."""
    fields, is_closed = pieces.fields(text)
    by_gap = np.zeros(len(text) + SHORTEST, np.float32)
    by_gap[gaps] = np.where(is_closed[gaps], 0, chances - _DOUBT[1]).clip(0)
    best = np.maximum.reduceat(by_gap[: len(text)], np.flatnonzero(np.diff(fields, prepend=-1)))
    is_chosen = (by_gap[gaps] > 0) & (by_gap[gaps] >= best[fields[gaps]])
    for step in range(1, SHORTEST + 1):
        is_chosen &= (by_gap[gaps] > by_gap[gaps - step]) & (by_gap[gaps] >= by_gap[gaps + step])
    is_split = np.zeros(len(text), bool)
    is_split[gaps[is_chosen]] = True
    return is_split


def _break_parts(source: Cutter, text: Text, is_break: Flags, is_split: Flags) -> None:
    """Where the source has missed a joint, each side gets the breaks that it has alone."""
    by_word: dict[int, list[int]] = {}
    missed = np.flatnonzero(is_split & ~is_break)
    for gap, word in zip(missed.tolist(), text.word_at[missed].tolist(), strict=True):
        by_word.setdefault(word, []).append(gap)
    for word, gaps in by_word.items():
        for start, end in pairwise([text.starts[word], *gaps, text.ends[word]]):
            is_break[start:end] = False
            is_break[start:end][source.positions(text.string[start:end])] = True
    is_break |= is_split


def _parts_words(signs: Signs, chances: Floats) -> Flags:
    """An affix is short, and common on its own side of a split but rare on the other."""
    count = len(signs.text.words) + 1
    as_head = np.bincount(signs.head_words + 1, chances, count) * (np.arange(count) > 0)
    as_tail = np.bincount(signs.tail_words + 1, chances, count) * (np.arange(count) > 0)
    is_affix = np.zeros(len(chances), bool)
    for groups, elsewhere, lengths in (
        (signs.heads, as_tail[signs.head_words + 1], signs.gaps - signs.starts),
        (signs.tails, as_head[signs.tail_words + 1], signs.ends - signs.gaps),
    ):
        uses = np.bincount(groups, chances)[groups]
        is_common = (uses > _AFFIX_SHARE * count) & (uses > _AFFIX_RATIO * elsewhere)
        is_affix |= (is_common & (lengths <= _LONGEST_AFFIX)) | (lengths <= SHORTEST)
    return ~is_affix
