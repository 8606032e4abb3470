"""The words that are known, and where they lie inside other words.

k r o e g|e i g e n a a r       at this gap a known word ends, and another begins
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import chain

import ahocorasick
import numpy as np

from patgen.learning.fitting.candidates import Gaps
from patgen.learning.fitting.text import Flags, Index, Text
from patgen.wordlist.substrings import Ids

SHORTEST_PART = 3
NONE = -1


@dataclass(frozen=True)
class Parts:
    """By gap, the number of a known word other than the gap's own, or `NONE`."""

    ending: Ids  # the longest that ends here
    beginning: Ids  # the longest that begins here
    around: Ids  # the longest that has the gap inside it
    around_from: Ids  # and the gap at which that begins
    is_head: Flags  # whether all before the gap is a known word
    is_tail: Flags
    first: Ids  # by word: the longest known word that it starts with
    last: Ids


class Lexicon:
    def __init__(self, known: Text) -> None:
        self.known = known
        self.lengths = np.append(known.lengths, 0)  # so that `NONE` has none
        self._automaton = ahocorasick.Automaton(ahocorasick.STORE_INTS)
        for number, word in enumerate(known.words):
            if len(word) >= SHORTEST_PART:
                self._automaton.add_word(word, number)
        self._automaton.make_automaton()
        self.parts = self.parts_of(known)
        # What often stands before a word is a first part, linking letters and all; and what often
        # stands after one is a last part or an ending.
        tails, heads = np.flatnonzero(self.parts.is_tail), np.flatnonzero(self.parts.is_head)
        tails = tails[known.ends[known.word_at[tails]] - tails > SHORTEST_PART]
        heads = heads[heads - known.starts[known.word_at[heads]] > SHORTEST_PART]
        self._heads = Index(known.keys(known.starts[known.word_at[tails]], tails))
        self._tails = Index(known.keys(heads, known.ends[known.word_at[heads]]))
        self._head_counts = np.bincount(self._heads.numbers, minlength=self._heads.size)
        self._tail_counts = np.bincount(self._tails.numbers, minlength=self._tails.size)

    def parts_of(self, text: Text) -> Parts:
        matches = self._automaton.iter(text.string) if len(self._automaton) else ()
        ends, words = np.fromiter(chain.from_iterable(matches), np.int32).reshape(-1, 2).T
        ends = ends + 1
        lengths, holders = self.lengths[words], text.word_at[ends]
        order = np.argsort(lengths.astype(np.int16), kind="stable")
        order = order[(lengths < text.lengths[holders])[order]]
        ends, words, lengths, holders = ends[order], words[order], lengths[order], holders[order]
        starts = ends - lengths
        is_first, is_last = starts == text.starts[holders], ends == text.ends[holders]

        ending, beginning, around, around_from = np.full((4, len(text)), NONE, np.int32)
        first, last = np.full((2, len(text.words)), NONE, np.int32)
        bounds = np.flatnonzero(np.diff(lengths, prepend=0, append=0))
        for same in map(slice, bounds[:-1], bounds[1:]):  # the longer overwrite the shorter
            ending[ends[same]] = beginning[starts[same]] = words[same]
            first[holders[same][is_first[same]]] = words[same][is_first[same]]
            last[holders[same][is_last[same]]] = words[same][is_last[same]]
            for step in range(1, lengths[same.start]):
                inside = starts[same] + step
                around[inside], around_from[inside] = words[same], starts[same]
        is_head, is_tail = np.zeros((2, len(text)), bool)
        is_head[ends[is_first]] = is_tail[starts[is_last]] = True
        return Parts(ending, beginning, around, around_from, is_head, is_tail, first, last)

    def uses(self, text: Text, parts: Parts, gaps: Gaps, is_known: bool) -> tuple[Gaps, Gaps]:
        """In how many other words all before each gap is a first part, and all after it a last."""
        starts, ends = text.starts[text.word_at[gaps]], text.ends[text.word_at[gaps]]
        as_head = self._head_counts[self._heads.find(text.keys(starts, gaps))]
        as_tail = self._tail_counts[self._tails.find(text.keys(gaps, ends))]
        if is_known:
            as_head -= parts.is_tail[gaps] & (ends - gaps > SHORTEST_PART)
            as_tail -= parts.is_head[gaps] & (gaps - starts > SHORTEST_PART)
        return as_head, as_tail
