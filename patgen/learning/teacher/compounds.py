"""Compounds of two well-known parts break at their joint, and otherwise as those parts do.

The judge and the network go by letters too, and are misled where those are rare at a joint:
`nieuw-si-tem`, `kun-sterf-goed`. A part is well known if other words break beside it.
"""

from __future__ import annotations

import numpy as np

from patgen.learning.fitting.candidates import Floats, Gaps
from patgen.learning.fitting.text import Flags, Index
from patgen.learning.teacher.evidence import Reading

_SHORTEST_PART, _LONG_PART = 4, 6  # a long one needs no other uses
_LEAST_USES = 2
_RELIABLE = 0.6  # of a part's other splits are breaks; beside a mere ending, few are
_FIRM = 2.0  # log-odds
_REACH = 2  # gaps, within which a break at another split is a rival


def mend_compounds(reading: Reading, odds: Floats, first: int, sure: float) -> None:
    """In `odds`, which has what is believed of each known word, for the gaps from `first` on."""
    text, parts = reading.text, reading.parts
    gaps = np.flatnonzero(parts.is_head & parts.is_tail)
    starts, ends = text.starts[text.word_at[gaps]], text.ends[text.word_at[gaps]]
    is_break = odds[gaps] > 0
    # Patterns would let a faint break go, though it parts two words.
    confirmed = gaps[(gaps >= first) & is_break & (ends - gaps >= _SHORTEST_PART)]
    odds[confirmed] = odds[confirmed].clip(min=_FIRM)
    is_missed = (gaps >= first) & ~is_break
    is_missed &= _is_well_known(Index(text.keys(starts, gaps)), is_break, gaps - starts)
    is_missed &= _is_well_known(Index(text.keys(gaps, ends)), is_break, ends - gaps)
    is_rival = parts.is_tail & (reading.split > 0) & (odds > 0)
    for step in range(1, _REACH + 1):
        for near in (gaps - step, gaps + step):
            is_missed &= ~is_rival[near]
    # So is a break between two long words, wherever it is: cultuur-wijzer, not cult-uurwijzer.
    is_long = is_break & (np.minimum(gaps - starts, ends - gaps) >= _LONG_PART)
    is_missed &= np.bincount(text.word_at[gaps], is_long)[text.word_at[gaps]] == 0
    is_missed &= np.bincount(text.word_at[gaps], is_missed)[text.word_at[gaps]] == 1
    # A longer word that it starts with has the last word: shawl-ing, not shaw-ling.
    stems = parts.first[text.word_at[gaps]]
    in_stem = text.starts[stems] + gaps - starts
    is_missed &= (
        (text.lengths[stems] <= gaps - starts)
        | (odds[in_stem] > 0)
        | np.isin(in_stem, gaps[is_missed])
    )
    for start, joint, end in zip(starts[is_missed], gaps[is_missed], ends[is_missed], strict=True):
        head, tail = text.starts[[parts.ending[joint], parts.beginning[joint]]]
        odds[start:joint] = odds[head : head + joint - start]
        odds[joint:end] = odds[tail : tail + end - joint]
        odds[joint] = sure


def _is_well_known(sides: Index, is_break: Flags, lengths: Gaps) -> Flags:
    """By the other words that split into this part and a word."""
    breaks = np.bincount(sides.numbers, is_break)[sides.numbers] - is_break
    others = np.bincount(sides.numbers)[sides.numbers] - 1
    is_used = (breaks >= _LEAST_USES) | (lengths >= _LONG_PART)
    return is_used & (lengths >= _SHORTEST_PART) & (breaks >= _RELIABLE * others)
