"""Real and coined words with a teacher's breaks, as a list for patgen's algorithm."""

from __future__ import annotations

import numpy as np

from liang.cutter import Cutter
from patgen.learning.fitting.text import Text
from patgen.learning.frequency import worth_of
from patgen.learning.parts.analysis import breaks_by
from patgen.wordlist.vocabulary import Vocabulary
from patgen.wordlist.words import WordTable

_REAL = 4  # what the rarest real word counts for, in coined words


def labelled(vocabulary: Vocabulary, coined: list[str], teacher: Cutter) -> WordTable:
    text = Text([*vocabulary.words, *coined])
    worth = np.append(_REAL * worth_of(vocabulary.words, vocabulary.counts), np.ones(len(coined)))
    weights = worth.round().astype(np.uint8)[text.word_at]
    return WordTable(text.string, breaks_by(teacher, text).tobytes(), weights.tobytes(), [])
