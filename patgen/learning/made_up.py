"""New meetings of known parts, which is where patterns err."""

from __future__ import annotations

import numpy as np

from patgen.judging.endings import SHORTEST_STEM, endings_of, stem_of
from patgen.learning.fitting.candidates import Floats, Gaps
from patgen.learning.teacher.text import Flags, Text

_SHORTEST_PART = 4  # letters of a word that has not been seen as a part
_LONGEST_PART = 9
_SHARED = 3  # letters, at a crossing


def compounds(
    known: Text, odds: Floats, is_joint: Flags, count: int, random: np.random.Generator
) -> tuple[list[str], Floats]:
    """A first part and a last part, and their log-odds: each part keeps its own, and the joint is
    sure. Three in four come from a compound, linking letters and all; the others are short words.
    """
    joints = np.flatnonzero(is_joint)
    if not len(joints):
        return [], odds[:0]
    holders = known.word_at[joints]
    is_simple = (known.lengths >= _SHORTEST_PART) & (known.lengths <= _LONGEST_PART)
    is_simple[holders] = False
    simple = np.flatnonzero(is_simple)
    spans = []
    for starts, ends in ((known.starts[holders], joints), (joints, known.ends[holders])):
        # Rare parts get more than their share, since the list has shown the common ones.
        _, kinds, counts = np.unique(
            known.keys(starts, ends), return_inverse=True, return_counts=True
        )
        chances = counts[kinds] ** -0.5
        parts = np.stack([starts, ends])[
            :, random.choice(len(joints), count, p=chances / chances.sum())
        ]
        if len(simple):
            words = random.choice(simple, count)
            parts = np.where(
                random.random(count) < 0.25, [known.starts[words], known.ends[words]], parts
            )
        spans.append(parts)
    (a, b), (c, d) = spans
    # With the edge after it, a last part has as many characters as gaps.
    lengths = np.column_stack([b - a, d - c + 1]).ravel()
    places = np.cumsum(lengths) - lengths
    joined = odds[
        np.repeat(np.column_stack([a, c]).ravel() - places, lengths) + np.arange(lengths.sum())
    ]
    joined[places[1::2]] = odds.max()
    return _joined(known, a, b, c, d), joined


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
