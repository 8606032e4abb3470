"""New meetings of known parts, which is where patterns err."""

from __future__ import annotations

from itertools import compress

import numpy as np
from numpy.typing import NDArray

from liang.limits import LONGEST_WORD
from patgen.judging.endings import SHORTEST_STEM, endings_of, stem_of
from patgen.learning.fitting.candidates import Floats, Gaps
from patgen.learning.fitting.text import Flags, Text
from patgen.learning.teacher.joints import Verdicts

_SHORTEST_PART = 4  # letters of a word that has not been seen as a part
_LONGEST_PART = 9
_MOST_RELATIVES = 25  # more do not make a word likelier as a part
_SHARED = 3  # letters, at a crossing


def compounds(
    known: Text,
    odds: Floats,
    is_split: Flags,
    verdicts: Verdicts,
    count: int,
    random: np.random.Generator,
) -> tuple[list[str], Floats, Verdicts]:
    """A first part and a last part, with their log-odds and joints. Each part keeps its own, and
    the break between them is sure. Three in four come from a split, linking letters and all; the
    others are short words."""
    joints = np.flatnonzero(is_split)
    if not len(joints):
        return [], odds[:0], verdicts[:0]
    holders = known.word_at[joints]
    is_simple = (known.lengths >= _SHORTEST_PART) & (known.lengths <= _LONGEST_PART)
    is_simple[holders] = False
    simple = np.flatnonzero(is_simple)
    spans = []
    for starts, ends in ((known.starts[holders], joints), (joints, known.ends[holders])):
        parts = _drawn_parts(known, starts, ends, count, random)
        if len(simple):
            words = random.choice(simple, count)
            parts = np.where(
                random.random(count) < 0.25, [known.starts[words], known.ends[words]], parts
            )
        spans.append(parts)
    return _put_together(known, odds, is_split, verdicts, spans)


def likely_compounds(
    known: Text,
    odds: Floats,
    verdicts: Verdicts,
    relatives: NDArray[np.intp],
    count: int,
    random: np.random.Generator,
) -> tuple[list[str], Floats, Verdicts]:
    """The same, of parts that are words. Those with many `relatives` are the common ones, of which
    writers make new compounds. Half are found at a joint, with any linking letters."""
    joints = np.flatnonzero(verdicts > 0)
    is_simple = (
        (known.lengths >= _SHORTEST_PART) & (known.lengths <= _LONGEST_PART) & (relatives > 1)
    )
    is_simple[known.word_at[joints]] = False
    if not (len(joints) and is_simple.any()):
        return [], odds[:0], verdicts[:0]
    chances = is_simple * relatives.clip(max=_MOST_RELATIVES)
    holders, spans = known.word_at[joints], []
    for starts, ends in ((known.starts[holders], joints), (joints, known.ends[holders])):
        words = random.choice(len(chances), count, p=chances / chances.sum())
        parts = _drawn_parts(known, starts, ends, count, random)
        is_word = random.random(count) < 0.5
        spans.append(np.where(is_word, [known.starts[words], known.ends[words]], parts))
    return _put_together(known, odds, verdicts > 0, verdicts, spans)


def _drawn_parts(
    known: Text, starts: Gaps, ends: Gaps, count: int, random: np.random.Generator
) -> Gaps:
    """Rare parts get more than their share, since the list has shown the common ones."""
    _, kinds, counts = np.unique(known.keys(starts, ends), return_inverse=True, return_counts=True)
    chances = counts[kinds] ** -0.5
    return np.stack([starts, ends])[:, random.choice(len(starts), count, p=chances / chances.sum())]


def _put_together(
    known: Text, odds: Floats, is_split: Flags, verdicts: Verdicts, spans: list[Gaps]
) -> tuple[list[str], Floats, Verdicts]:
    (a, b), (c, d) = spans
    # With the edge after it, a last part has as many characters as gaps.
    lengths = np.column_stack([b - a, d - c + 1]).ravel()
    places = np.cumsum(lengths) - lengths
    origins = np.repeat(np.column_stack([a, c]).ravel() - places, lengths)
    origins += np.arange(lengths.sum())
    joined, their_verdicts = odds[origins], verdicts[origins]
    joined[places[1::2]] = odds.max()
    # They meet at a joint unless one is an affix, or was cut off by chance.
    are_words = (~is_split[b] | (verdicts[b] > 0)) & (~is_split[c] | (verdicts[c] > 0))
    their_verdicts[places[1::2]] = are_words
    return _joined(known, a, b, c, d), joined, their_verdicts


def is_new(word: str, seen: set[str]) -> bool:
    """And from now on it is seen."""
    size = len(seen)
    seen.add(word)
    return len(seen) > size and len(word) <= LONGEST_WORD


def only_new(
    words: list[str], odds: Floats, verdicts: Verdicts, seen: set[str]
) -> tuple[list[str], Floats, Verdicts]:
    kept = [is_new(word, seen) for word in words]
    by_gap = np.repeat(np.array(kept, bool), np.array([len(word) + 1 for word in words], np.intp))
    return list(compress(words, kept)), odds[by_gap], verdicts[by_gap]


def splices(known: Text, gaps: Gaps, count: int, random: np.random.Generator) -> list[str]:
    """The beginning of one word and the ending of another, each cut at one of these gaps."""
    if not len(gaps):
        return []
    return _spliced(known, *random.choice(gaps, (2, count)))


def pairs(known: Text, count: int, random: np.random.Generator) -> list[str]:
    first, second = random.integers(len(known.words), size=(2, count))
    return _joined(
        known, known.starts[first], known.ends[first], known.starts[second], known.ends[second]
    )


def crossings(known: Text, count: int, random: np.random.Generator) -> list[str]:
    """One word that goes on as another, at letters that both have. These look most like words."""
    gaps = np.flatnonzero(known.within(_SHARED, 1))
    if not len(gaps):
        return []
    letters = known.keys(gaps - _SHARED, gaps)
    order = np.argsort(letters, kind="stable")
    gaps, letters = gaps[order], letters[order]
    heads = random.integers(len(gaps), size=count)
    first, end = (np.searchsorted(letters, letters[heads], side) for side in ("left", "right"))
    return _spliced(known, gaps[heads], gaps[random.integers(first, end)])


def forms(known: Text, count: int, random: np.random.Generator) -> list[str]:
    """A word with an ending that another word, with the same last two letters, is seen with."""
    words = dict.fromkeys(known.words)
    endings = set(endings_of(words))
    seen: dict[str, list[str]] = {}
    stems = []
    for word in words:
        if stem := stem_of(word, words, endings):
            seen.setdefault(stem[-2:], []).append(word[len(stem) :])
        elif len(word) >= SHORTEST_STEM:
            stems.append(word)
    stems = [stem for stem in stems if stem[-2:] in seen]
    picks = random.integers(2**31, size=(count if stems else 0, 2)).tolist()
    chosen = ((stems[first % len(stems)], second) for first, second in picks)
    return [stem + seen[stem[-2:]][pick % len(seen[stem[-2:]])] for stem, pick in chosen]


def _spliced(known: Text, heads: Gaps, tails: Gaps) -> list[str]:
    starts, ends = known.starts[known.word_at[heads]], known.ends[known.word_at[tails]]
    return _joined(known, starts, heads, tails, ends)


def _joined(known: Text, *edges: Gaps) -> list[str]:
    text = known.string
    return [text[a:b] + text[c:d] for a, b, c, d in zip(*(e.tolist() for e in edges), strict=True)]
