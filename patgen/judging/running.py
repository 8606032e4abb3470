"""Counts as a reader meets them: in 10,000 words of running text."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from liang.errors import LiangError
from patgen.wordlist.spelling import folded
from patgen.wordlist.vocabulary import PlainWords, as_vocabulary

Frequencies = PlainWords | Mapping[str, float]
RUNNING_WORDS = 10_000


def counts_of(frequencies: Frequencies) -> Mapping[str, float]:
    """A hyphenated list with a column of frequencies serves too."""
    if isinstance(frequencies, Mapping):
        counts: dict[str, float] = {}
        for word, count in frequencies.items():
            counts[folded(word)] = counts.get(folded(word), 0) + count
        return counts
    vocabulary = as_vocabulary(frequencies)
    if not any(vocabulary.counts.values()):
        cause = "it has no frequencies. Give a number beside each word, or running text"
        raise LiangError(cause, vocabulary.path)
    if 2 * sum("-" in word for word in vocabulary) > len(vocabulary.words):
        return {word.replace("-", ""): count for word, count in vocabulary.counts.items()}
    return vocabulary.counts


def per_running_words(
    found: Iterable[str], among: Iterable[str], counts: Mapping[str, float]
) -> float | None:
    """A word that is `found` twice counts twice. None if no word has a frequency."""
    total = sum(counts.get(word, 0) for word in dict.fromkeys(among))
    return RUNNING_WORDS * sum(counts.get(word, 0) for word in found) / total if total else None
