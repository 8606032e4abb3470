"""Where the words of a compound meet: as the list marks it, or else by the teacher's own splits.

A split is a break between two known words. Many are chance (`car-pet`) or an affix that happens to
be a word (`kind-ness`, `con-form`). How each side behaves in the other words tells those apart:

    purity   of the words that break after this beginning, the share in which a word follows;
             and likewise for an ending
    affix    a short part that is common on one side of a split, and rare on the other
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from itertools import starmap

import numpy as np
from numpy.typing import NDArray

from patgen.learning.fitting.candidates import Gaps
from patgen.learning.fitting.text import Flags, Index
from patgen.learning.teacher.evidence import FAIR_SPLIT, Reading
from patgen.learning.teacher.lexicon import SHORTEST_PART
from patgen.wordlist.substrings import Ids

Verdicts = NDArray[np.int8]  # by gap: 1 for a joint, -1 for another break, 0 for none or a doubt
Marked = Mapping[str, tuple[int, ...]]

_SHORTEST_LAST_PART = 4  # shorter ones are mostly endings that happen to be words
_LONGEST_LINK = 2
_LONGEST_ENDING = 3
_DEPTH = 3  # of forms of forms, and compounds of compounds
_LEAST_LINKED = 0.03  # beside the splits with no link
_IMPURE, _PURE, _VERY_PURE = 0.45, 0.6, 0.75
_LEAST_USES = 3
_CHANCE_BY_LENGTH = (0, 0, 0, 0.3, 0.6, 0.8, 0.9)  # that a part which is seen just once is true
_LONGEST_PREFIX, _LONGEST_SUFFIX = 3, 4
_LEAST_AFFIXED, _LOPSIDED = 30, 12  # words, and times as many as on the other side
_SURE_PART = 5  # so long a word is seldom inside another by chance


def find_splits(reading: Reading, is_break: Flags, marked: Marked) -> Flags:
    """The breaks between a known word with any linking letters and another, where both have uses
    in other words. Their parts, affixes too, are what made-up words are put together from."""
    text = reading.text
    is_split = is_break & _after_word(reading) & (reading.split > FAIR_SPLIT)
    gaps = np.flatnonzero(is_split)
    is_split[gaps] = text.ends[text.word_at[gaps]] - gaps >= _SHORTEST_LAST_PART
    for span, joints in _marked_words(reading, marked):
        is_split[span] = False
        is_split[joints] = True
    return is_split


def find_joints(reading: Reading, is_break: Flags, marked: Marked) -> Verdicts:
    text = reading.text
    gaps = np.flatnonzero(is_break)
    stems, places = _in_relatives(reading, gaps)[0]
    # An inflected form would repeat its stem's evidence, and add chance splits: toma-toes.
    is_form = (text.lengths[text.word_at[gaps]] - text.lengths[stems] <= _LONGEST_ENDING) & (
        (stems >= 0) & (places + 1 < text.lengths[stems])
    )
    verdicts = np.zeros(len(text), np.int8)
    verdicts[gaps[~is_form]] = _judged(reading, gaps[~is_form])
    forms, in_stems = gaps[is_form], (text.starts[stems] + places)[is_form]
    for _ in range(_DEPTH):
        verdicts[forms] = verdicts[in_stems]
        _inherit(reading, verdicts, gaps[~is_form])
    for span, joints in _marked_words(reading, marked):
        verdicts[span] = -1 * is_break[span]
        verdicts[joints] = 1
    return verdicts


def _judged(reading: Reading, gaps: Gaps) -> Verdicts:
    text, parts = reading.text, reading.parts
    starts, ends = text.starts[text.word_at[gaps]], text.ends[text.word_at[gaps]]
    heads, has_tail = Index(text.keys(starts, gaps)), parts.is_tail[gaps]
    has_head = _after_link(reading, gaps, has_tail & (ends - gaps >= _SURE_PART))
    head_purity = _purity(heads, has_tail, gaps - starts)
    # A first part with an ending of its own is no word, but stands before many.
    uses = np.bincount(heads.numbers, has_tail)[heads.numbers]
    has_head |= (uses > _LEAST_USES) & (head_purity > _VERY_PURE) & (gaps - starts > SHORTEST_PART)
    tail_purity = _purity(Index(text.keys(gaps, ends)), has_head, ends - gaps)
    is_split, purity = has_head & has_tail, np.sqrt(head_purity * tail_purity)

    lengths = np.append(text.lengths, 0)
    shorter = np.minimum(lengths[parts.ending[gaps]], lengths[parts.beginning[gaps]])
    is_no_joint = (~is_split | (purity < _IMPURE)) & (shorter < _SURE_PART)
    verdicts: NDArray[np.int8] = -is_no_joint.astype(np.int8)
    pure = np.flatnonzero(is_split & (purity >= _PURE))
    spans = zip(*(edges[pure].tolist() for edges in (starts, gaps, ends)), strict=True)
    halves = [(text.string[a:b], text.string[b:c]) for a, b, c in spans]
    verdicts[pure] = list(starmap(_part_test(halves), halves))
    return verdicts


def _after_link(reading: Reading, gaps: Gaps, is_likely: Flags) -> Flags:
    """After a word, or after one with the letters that often link it to a long word."""
    text, is_head = reading.text, reading.parts.is_head
    after = is_head[gaps]
    least = _LEAST_LINKED * (after & is_likely).sum()
    for length in range(1, _LONGEST_LINK + 1):
        is_linked = is_head[gaps - length] & ~after
        links = Index(text.keys(gaps - length, gaps))
        after |= (
            is_linked & (np.bincount(links.numbers, is_linked & is_likely) > least)[links.numbers]
        )
    return after


def _after_word(reading: Reading) -> Flags:
    after_word = reading.parts.is_head.copy()
    for link in range(1, _LONGEST_LINK + 1):
        after_word[link:] |= reading.parts.is_head[:-link]
    return after_word


def _marked_words(reading: Reading, marked: Marked) -> Iterator[tuple[slice, list[int]]]:
    text = reading.text
    for word, start in zip(text.words, text.starts.tolist(), strict=True) if marked else ():
        if word in marked:
            yield slice(start, start + len(word)), [start + gap for gap in marked[word]]


def _purity(sides: Index, has_other: Flags, lengths: NDArray[np.intp]) -> NDArray[np.float64]:
    """By the other words that have this side."""
    with_other = np.bincount(sides.numbers, has_other)[sides.numbers] - has_other
    others = np.bincount(sides.numbers)[sides.numbers] - 1
    chance = np.take(_CHANCE_BY_LENGTH, lengths, mode="clip")
    purity: NDArray[np.float64] = (with_other + 2 * chance) / (others + 2)
    return purity


def _part_test(halves: list[tuple[str, str]]) -> Callable[[str, str], int]:
    """Gives the verdict on a pure split."""
    as_head, as_tail = Counter(head for head, _ in halves), Counter(tail for _, tail in halves)

    def is_lopsided(uses: int, other_uses: int) -> bool:
        return uses >= _LEAST_AFFIXED and uses > _LOPSIDED * other_uses

    @cache
    def is_suffix(tail: str) -> bool:
        if len(tail) <= _LONGEST_SUFFIX:
            return is_lopsided(as_tail[tail], as_head[tail])
        # With an ending of its own, as in -nesses, it is rarer than without.
        return any(
            is_suffix(tail[:-cut]) and as_tail[tail[:-cut]] > as_tail[tail] > _LEAST_AFFIXED
            for cut in range(1, min(len(tail) - SHORTEST_PART, 3))
        )

    def is_proven(part: str) -> bool:
        if len(part) == SHORTEST_PART:
            return min(as_head[part], as_tail[part]) >= _LEAST_USES
        return len(part) >= _SURE_PART or as_head[part] + as_tail[part] >= _LEAST_USES

    def verdict(head: str, tail: str) -> int:
        is_prefix = len(head) <= _LONGEST_PREFIX and is_lopsided(as_head[head], 2 * as_tail[head])
        return -1 if is_prefix or is_suffix(tail) else int(is_proven(head) and is_proven(tail))

    return verdict


def _in_relatives(reading: Reading, gaps: Gaps) -> list[tuple[Ids, Gaps]]:
    """The longest word that each gap's own starts with, and that it ends with; and its place."""
    text, holders = reading.text, reading.text.word_at[gaps]
    first, last = reading.parts.first[holders], reading.parts.last[holders]
    return [
        (first, gaps - text.starts[holders]),
        (last, gaps - text.ends[holders] + text.lengths[last]),
    ]


def _inherit(reading: Reading, verdicts: Verdicts, gaps: Gaps) -> None:
    """A compound has the joints of its parts."""
    text = reading.text
    for relatives, places in _in_relatives(reading, gaps):
        is_inside = (relatives >= 0) & (places > 0) & (places < text.lengths[relatives])
        theirs = verdicts.take(text.starts[relatives] + places, mode="clip")
        verdicts[gaps[is_inside & (theirs > 0)]] = 1
