"""Where the words of a compound meet: as the list marks it, or else by the teacher's own splits."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from patgen.learning.teacher.evidence import FAIR_SPLIT, Reading
from patgen.learning.teacher.text import Flags

_SHORTEST_LAST_PART = 4  # shorter ones are mostly endings that happen to be words
_LONGEST_LINK = 2


def find_joints(reading: Reading, is_break: Flags, marked: Mapping[str, tuple[int, ...]]) -> Flags:
    """A break is a joint if a known word follows it, and another with any linking letters comes
    before it, and both have uses in other compounds."""
    text, parts = reading.text, reading.parts
    after_word = parts.is_head.copy()
    for link in range(1, _LONGEST_LINK + 1):
        after_word[link:] |= parts.is_head[:-link]
    is_joint = is_break & after_word & (reading.split > FAIR_SPLIT)
    gaps = np.flatnonzero(is_joint)
    is_joint[gaps] = text.ends[text.word_at[gaps]] - gaps >= _SHORTEST_LAST_PART
    for word, start in zip(text.words, text.starts.tolist(), strict=True) if marked else ():
        if word in marked:
            is_joint[start : start + len(word)] = False
            is_joint[[start + position for position in marked[word]]] = True
    return is_joint
