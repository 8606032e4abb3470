"""Each word's parts. The source is believed unless the signs are clear, and a list before both."""

from __future__ import annotations

from dataclasses import dataclass
from math import log

import numpy as np
from scipy.special import expit

from liang.cutter import Cutter
from liang.formats.wpat import are_letters
from liang.model.notation import EDGE
from liang.model.parts import JOINT, PREFIX
from patgen.learning.fitting.candidates import Floats, Gaps
from patgen.learning.fitting.text import Flags, Text
from patgen.learning.frequency import commonness_of
from patgen.learning.inputs import Inputs
from patgen.learning.parts.bound import bound_parts
from patgen.learning.parts.odds import odds_of
from patgen.learning.parts.signs import SHORTEST, Signs, signs_of
from patgen.learning.teacher.pieces import Pieces
from patgen.wordlist.words import WordTable

# All as log-odds.
_LISTED = 20.0
_MISSED = 3.0  # for a seam, where a list has a break that the source lacks
_CLEAR = 3.0  # of a joint that is beyond doubt
_DOUBTFUL = -3.0  # above these, a word is not taught as a simple one
_CAUTION = 0.5, 0.25, 3  # more for a common word, up to a limit
_CLEAREST, _UNSEEN = 0.7, 200  # a quantile; and seams that the source is taken to have had right
_OFTEN_MISSED, _TRUST = 0.05, 2.3
_PER_FEWNESS = 3.0  # since the signs of a small vocabulary mislead
_ENDING_SHARE, _LEAST_ENDING, _ENDING_ODDS = 0.0006, 30, 3.0
_MOST_BARE = 0.05  # a source's share of pieces with no nucleus, up to which those are its errors
_LONGEST_AFFIX, _AFFIX_SHARE, _AFFIX_RATIO = 4, 0.002, 15


@dataclass(frozen=True)
class Analysis:
    parts: dict[str, list[str]]  # by word, each with the mark that ends it: un~ glücks> fall.
    consonants: str
    trust: float  # in the source, as log-odds against a seam that it lacks

    @property
    def share(self) -> float:
        """Of the words, those with more than one part."""
        return sum(len(own) > 1 for own in self.parts.values()) / max(len(self.parts), 1)


def breaks_by(source: Cutter, text: Text) -> Flags:
    is_break = np.zeros(len(text), bool)
    found = zip(text.starts.tolist(), map(source.positions, text.words), strict=True)
    is_break[[start + gap for start, gaps in found for gap in gaps]] = True
    return is_break


def analyse(inputs: Inputs) -> Analysis:
    """A word whose parts are in doubt is left out."""
    vocabulary = inputs.vocabulary
    text = Text([*vocabulary.words, *bound_parts(vocabulary.words, inputs.source)])
    is_break, signs = breaks_by(inputs.source, text), signs_of(text, vocabulary)
    gaps, commonness = signs.gaps, commonness_of(text.words, vocabulary.counts)
    pieces = Pieces(_sample(text, is_break), _MOST_BARE)
    fields = pieces.fields(text)[0]
    odds = odds_of(signs, bool(vocabulary.counts)) - _as_ending(signs, is_break[gaps])
    trust = _trust(odds, is_break[gaps]) + _PER_FEWNESS * inputs.fewness
    caution = _CAUTION[0] + _CAUTION[1] * commonness[signs.holders].clip(max=_CAUTION[2])
    listed, is_taught, is_listed_joint = _listed(inputs.listed, text)
    odds += _MISSED * (listed & ~is_break)[gaps]
    is_break = np.where(is_taught, listed, is_break)
    odds -= (trust + caution) * ~is_break[gaps]

    by_gap, is_joint = np.full(len(text), -_LISTED, np.float32), is_listed_joint.copy()
    by_gap[gaps] = odds
    by_gap[is_taught & ~listed], by_gap[is_listed_joint] = -_LISTED, _LISTED
    is_joint[gaps] |= _parts_words(signs, expit(odds))
    is_seam = _chosen(text, by_gap, pieces)
    is_open = (by_gap > _DOUBTFUL) & ~is_break & (np.bincount(fields, is_seam) == 0)[fields]
    in_doubt = np.bincount(text.word_at, is_open) > 0
    consonants = "".join(filter(are_letters, pieces.consonants(text).replace("-", "")))
    return Analysis(_parts_of(text, is_seam, is_joint, in_doubt), consonants, trust)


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


def _trust(odds: Floats, is_break: Flags) -> float:
    """A source that seldom misses the clearest seams is seldom wrong where it has no break. Among
    less clear ones, our own errors would count as the source's."""
    is_clear = odds > max(np.quantile(np.append(odds[odds > 0], 0), _CLEAREST), _CLEAR)
    missed = ((is_clear & ~is_break).sum() + 0.1) / (is_clear.sum() + _UNSEEN)
    return _TRUST * max(log(_OFTEN_MISSED / missed), 0)


def _parts_words(signs: Signs, chances: Floats) -> Flags:
    """An affix is short, and common on its own side of a seam but rare on the other."""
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


def _listed(listed: WordTable | None, text: Text) -> tuple[Flags, Flags, Flags]:
    """The list's breaks, the gaps that it teaches, and its joints. A word's last entry counts."""
    is_break, is_taught, is_joint = np.zeros((3, len(text)), bool)
    starts = dict(zip(text.words[: len(listed or ())], text.starts.tolist(), strict=False))
    for entry in listed or ():
        own = slice(starts[entry.word], starts[entry.word] + len(entry.word) + 1)
        is_break[own], is_taught[own] = False, list(entry.weights)
        is_break[own][list(entry.breaks)] = True
        is_joint[own][list(listed.joints.get(entry.word, ()) if listed else ())] = True
    return is_break, is_taught, is_joint


def _chosen(text: Text, odds: Floats, pieces: Pieces) -> Flags:
    """The likely seams, less any that lies too near a likelier one, or leaves a bare piece."""
    fields, is_closed = pieces.fields(text)
    odds = np.where(is_closed, 0, odds).clip(0)
    best = np.maximum.reduceat(odds, np.flatnonzero(np.diff(fields, prepend=-1)))
    is_seam: Flags = (odds > 0) & (odds >= best[fields])
    for step in range(1, SHORTEST + 1):
        is_seam &= (odds > np.roll(odds, step)) & (odds >= np.roll(odds, -step))
    return is_seam


def _parts_of(text: Text, is_seam: Flags, is_joint: Flags, left_out: Flags) -> dict[str, list[str]]:
    seams: Gaps = np.flatnonzero(is_seam)
    marks = np.where(is_joint[seams], ord(JOINT), ord(PREFIX))
    spaced = np.column_stack([marks, np.full(len(seams), ord(" "))]).ravel()
    codes = np.insert(text.codes, seams.repeat(2), spaced)
    readings = codes.tobytes().decode("utf-32-le", "surrogatepass").split(text.string[0])[1:-1]
    return {
        word: (reading + EDGE).split(" ")
        for word, reading, is_out in zip(text.words, readings, left_out.tolist(), strict=True)
        if not is_out
    }
