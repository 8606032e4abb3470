"""The endings of a language, learnt from the pairs of words that differ by one."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator

SHORTEST_STEM = 4
_LONGEST_ENDING = 4
_MOST_ENDINGS = 40
_LEAST_SHARE = 1 / 50  # of the commonest ending's stems


def endings_of(words: Collection[str]) -> list[str]:
    """The commonest first. One that is a word itself makes compounds, and is left out."""
    counts = Counter(word[cut:] for word in words for cut in _cuts(word) if word[:cut] in words)
    ranked = sorted(counts, key=lambda ending: (-counts[ending], ending))
    least = max(counts[ranked[0]] * _LEAST_SHARE, 2) if ranked else 0
    endings = [e for e in ranked if counts[e] >= least and not (len(e) > 3 and e in words)]
    return endings[:_MOST_ENDINGS]


def stem_of(word: str, words: Collection[str], endings: Collection[str]) -> str | None:
    """The longest word that this one is with an ending."""
    return next((word[:c] for c in _cuts(word) if word[c:] in endings and word[:c] in words), None)


def _cuts(word: str) -> Iterator[int]:
    return iter(range(len(word) - 1, max(len(word) - _LONGEST_ENDING, SHORTEST_STEM) - 1, -1))
