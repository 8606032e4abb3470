"""What a plain vocabulary says of each gap at which two of its words might meet.

    f i n a n s|k r i s e r n a
    `--- head   `--- tail               a tail is a word, or it starts with one

Nothing here is a rule. Each sign is a number, and `odds.py` knows how far to trust it.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from patgen.learning.fitting.candidates import Floats, Gaps
from patgen.learning.fitting.text import Index, Keys, Text, mixed
from patgen.learning.frequency import commonness_of
from patgen.learning.teacher.lexicon import NONE, Lexicon
from patgen.wordlist.vocabulary import Vocabulary

SHORTEST = 2  # letters of a part
_STEM = 4  # tails that start alike are forms of one word, and count once
_LONGEST_LINK = 2
_SHARES_OF_ENDINGS = (0.0005, 0.002)  # of the words; few tails are as common as that
_CHANGED = (2, 4)  # letters that a stem may lose before a joint: few, and many


class Signs:
    """`commonness` is by word, from 0 for the rarest; `capitals` is the share with a capital."""

    def __init__(self, text: Text, commonness: Floats, capitals: Floats) -> None:
        self.text = text
        self._words = Index(text.keys(text.starts, text.ends))
        self._number = np.full(self._words.size, NONE)
        self._number[self._words.numbers] = np.arange(len(text.words))
        # Each has one more entry, for `NONE`.
        self._commonness = np.append(commonness, 0).astype(np.float32)
        self._capitals = np.append(capitals, capitals.mean()).astype(np.float32)
        self._lengths = np.append(text.lengths, 0)
        self._count_beginnings()
        self._parts = Lexicon(text).parts

        gaps = np.flatnonzero(text.within(SHORTEST, SHORTEST))
        holders = text.word_at[gaps]
        starts, ends = text.starts[holders], text.ends[holders]
        heads, tails = Index(text.keys(starts, gaps)), Index(text.keys(gaps, ends))
        stems = text.keys(gaps, np.minimum(gaps + _STEM, ends))
        before = text.keys(np.maximum(gaps - _STEM, starts), gaps)
        tail_words = self._word_at(gaps, ends)
        has_tail = (tail_words != NONE) | (self._lengths[self._parts.beginning[gaps]] >= _STEM)
        self._all_after = _distinct(heads.numbers, stems)
        self._all_before = _distinct(tails.numbers, before)
        self._letters_before = _distinct(tails.numbers, text.codes[gaps - 1].astype(np.uint64))

        self.gaps, self.holders = gaps[has_tail], holders[has_tail]
        self.starts, self.ends = starts[has_tail], ends[has_tail]
        self.heads, self.tails = heads.numbers[has_tail], tails.numbers[has_tail]
        self.tail_words = tail_words[has_tail]
        self.head_words = self._word_at(self.starts, self.gaps)
        self._stems, self._before = stems[has_tail], before[has_tail]
        self._linked = [self._word_at(self.starts, self.gaps - n) for n in (1, _LONGEST_LINK)]

    def _word_at(self, starts: Gaps, ends: Gaps) -> Gaps:
        found: Gaps = self._number[self._words.find(self.text.keys(starts, ends))]
        return np.where(ends - starts >= SHORTEST, found, NONE)

    def _count_beginnings(self) -> None:
        """For each beginning of a word: how many words have it, and the commonest near it."""
        text = self.text
        gaps = np.flatnonzero(text.within(1, 0))
        holders = text.word_at[gaps]
        self._beginnings = Index(text.keys(text.starts[holders], gaps))
        numbers, size = self._beginnings.numbers, self._beginnings.size
        self._family = np.log1p(np.bincount(numbers, minlength=size)).astype(np.float32)
        following = text.codes[gaps].astype(np.uint64)
        self._letters_after = np.append(_distinct(numbers, following), 0)
        self._nearest = []
        for most in _CHANGED:
            rest = text.ends[holders] - gaps
            near = (rest > 0) & (rest <= most)
            best = np.zeros(size, np.float32)
            np.maximum.at(best, numbers[near], 1 + self._commonness[holders[near]])
            self._nearest.append(best)

    def first(self) -> Floats:
        """A row for each gap, from the words alone."""
        text, gaps, starts, ends = self.text, self.gaps, self.starts, self.ends
        own, head, tail = self.holders, self.head_words, self.tail_words
        inner_tail, inner_head = self._parts.beginning[gaps], self._parts.ending[gaps]
        inner_linked = self._parts.ending[gaps - 1]
        begun = [self._beginnings.find(text.keys(starts, gaps - n)) for n in (0, 1)]
        tail_begun = self._beginnings.find(text.keys(gaps, ends))
        common, capitals, lengths = self._commonness, self._capitals, self._lengths
        around = self._parts.around[gaps]

        is_sure_tail = (tail != NONE) & (ends - gaps >= _STEM)
        is_sure_head = ((head != NONE) | (self._linked[0] != NONE)) & (gaps - starts >= _STEM)
        words_after = _distinct(self.heads, self._stems, is_sure_tail)[self.heads]
        words_before = _distinct(self.tails, self._before, is_sure_head)[self.tails]
        tail_shares = np.bincount(self.tails)[self.tails] / len(text.words)
        columns = [
            *(np.log(n.clip(max=12)) for n in (gaps - starts, ends - gaps)),
            *(n == short for n in (gaps - starts, ends - gaps) for short in (2, 3)),
            *(each != NONE for each in (head, tail, *self._linked)),
            *(common[each] for each in (own, head, tail, *self._linked)),
            *(common[each] for each in (inner_tail, inner_head, inner_linked, around)),
            *(np.log1p(lengths[each]) for each in (inner_tail, inner_head, inner_linked, around)),
            np.log1p((ends - gaps - lengths[inner_tail]).clip(max=8)),
            *(best[each] for best in self._nearest for each in begun),
            self._nearest[0][tail_begun],
            self._family[self._beginnings.find(text.keys(starts, ends))],
            self._family[begun[0]],
            self._family[tail_begun],
            *(np.log1p(self._letters_after[each]) for each in (*begun, tail_begun)),
            np.log1p(self._letters_before[self.tails]),
            *map(np.log1p, (words_after, self._all_after[self.heads])),
            *map(np.log1p, (words_before, self._all_before[self.tails])),
            *(np.log(np.maximum(tail_shares / least, 1)) for least in _SHARES_OF_ENDINGS),
            abs(capitals[own] - capitals[np.where(tail != NONE, tail, inner_tail)]),
            np.minimum(capitals[own], capitals[head]) * (1 - capitals.mean()),
            *_rarity_across(text, gaps),
        ]
        return np.stack(columns, axis=1, dtype=np.float32)

    def second(self, chances: Floats) -> Floats:
        """More columns, from a first judgement: how the same parts fare in the other words."""
        text, gaps = self.text, self.gaps
        is_word = self.head_words != NONE
        link = mixed(text.keys(gaps - 1, gaps), 2 * is_word + (self._linked[0] != NONE))
        long_link = mixed(text.keys(gaps - 2, gaps), 2 * is_word + (self._linked[1] != NONE))
        pairs = Index(mixed(self._stems, self.heads)).numbers
        in_pair = np.bincount(pairs)[pairs]
        columns = [np.bincount(pairs, chances)[pairs] / in_pair]
        inner_tail = self._parts.beginning[gaps] + 1
        for groups in (
            self.heads,
            self.tails,
            inner_tail,
            Index(link).numbers,
            Index(long_link).numbers,
        ):
            # The forms of one compound count once together, and not for each other.
            shares = np.bincount(groups, chances / in_pair)[groups] - chances / in_pair
            count = np.bincount(groups, 1 / in_pair)[groups] - 1 / in_pair
            if groups is self.heads:
                shares, count = shares - columns[0] + chances / in_pair, count - 1 + 1 / in_pair
            columns += [np.log1p(shares.clip(0, 1000)), (shares + 0.2) / (count + 1)]
        # A word that is a tail is mostly a head too, and an ending is not.
        as_head = np.bincount(self.head_words + 1, chances, len(text.words) + 1)
        as_head += np.bincount(self._linked[0] + 1, chances * ~is_word, len(text.words) + 1)
        as_tail = np.bincount(self.tail_words + 1, chances, len(text.words) + 1)
        as_head[0] = as_tail[0] = 0
        columns += [np.log1p(as_head[self.tail_words + 1]), np.log1p(as_tail[self.head_words + 1])]
        places = np.arange(1, len(text) - 1)
        across = Index(text.keys(places - 1, places + 1)).numbers
        here = across[gaps - 1]
        columns.append(
            np.log((np.bincount(here, chances)[here] + 0.5) / (np.bincount(across)[here] + 5))
        )
        by_gap = np.zeros(len(text) + 3, np.float32)
        by_gap[gaps] = chances
        columns += [by_gap[gaps + step] for step in (-2, -1, 1, 2)]
        columns.append(np.bincount(self.holders, chances)[self.holders] - chances)
        return np.stack(columns, axis=1, dtype=np.float32)


def signs_of(text: Text, vocabulary: Vocabulary) -> Signs:
    capitals = np.array([vocabulary.capitalized.get(word, 0) for word in text.words], np.float32)
    return Signs(text, commonness_of(text.words, vocabulary.counts), capitals)


def _distinct(groups: Gaps, kinds: Keys, chosen: NDArray[np.bool_] | None = None) -> Gaps:
    """By group: how many kinds it has."""
    size = int(groups.max(initial=0)) + 1
    if chosen is not None:
        groups, kinds = groups[chosen], kinds[chosen]
    firsts = np.unique(mixed(kinds, groups), return_index=True)[1]
    return np.bincount(groups[firsts], minlength=size)


def _rarity_across(text: Text, gaps: Gaps) -> list[Floats]:
    """Letters meet in a joint that seldom meet in a word: how often they do, against chance."""
    places = np.arange(len(text) - 4)

    def log_share(length: int) -> Floats:
        numbers = Index(text.keys(places, places + length)).numbers
        shares: Floats = np.log(np.bincount(numbers) / len(places)).astype(np.float32)[numbers]
        return shares

    one, two, four = map(log_share, (1, 2, 4))
    at = gaps.clip(2, len(places) - 1)
    return [two[at - 1] - one[at - 1] - one[at], four[at - 2] - two[at - 2] - two[at]]
