"""Which letters can carry a syllable, learnt from the pieces into which words are broken.

They are the vowels, and also such letters as Czech r and l.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from unicodedata import normalize

from liang.model.letters import VOWELS, is_letter

# A vowel is the only one in most pieces that hold it, and a consonant only through an error.
_LEAST_ALONE = 0.03


def is_vowel(letter: str) -> bool:
    """In the Latin, Greek and Cyrillic alphabets."""
    return normalize("NFD", letter)[0] in VOWELS


def nuclei_of(pieces: Iterable[str]) -> frozenset[str]:
    """The fewest letters of which nearly every piece has one, each with its accented forms."""
    kinds: Counter[frozenset[str]] = Counter()
    for piece, count in Counter(pieces).items():
        kinds[frozenset(filter(is_letter, piece))] += count
    held = _letter_counts(kinds)
    chosen: list[str] = []
    rest = kinds
    while counts := {c: n for c, n in _letter_counts(rest).items() if n >= _LEAST_ALONE * held[c]}:
        chosen.append(max(counts, key=lambda letter: (counts[letter], letter)))
        rest = Counter({kind: n for kind, n in rest.items() if chosen[-1] not in kind})
    # An early choice may be a common consonant, which the later vowels make needless.
    for letter in chosen[:]:
        others = set(chosen) - {letter}
        alone = sum(n for kind, n in kinds.items() if letter in kind and others.isdisjoint(kind))
        if alone < _LEAST_ALONE * held[letter]:
            chosen.remove(letter)
    return frozenset(c for c in held if c in chosen or normalize("NFD", c)[0] in chosen)


def _letter_counts(kinds: Counter[frozenset[str]]) -> Counter[str]:
    counts: Counter[str] = Counter()
    for kind, count in kinds.items():
        for letter in kind:
            counts[letter] += count
    return counts
