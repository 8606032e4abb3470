"""The word list from which distilled patterns learn: the real one, and model-labelled words."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from liang.limits import LONGEST_WORD
from liang.matcher import build_trie
from liang.model.notation import EDGE
from liang.model.patterns import Weights
from patgen.wordlist import words as wordlist
from patgen.wordlist.spelling import folded
from patgen.wordlist.words import Builder, WordTable

# What a gap weighs, by the kind of its word.
LISTED = 3
UNLABELLED = 2
MADE_UP = 1

_MADE_UP_PER_LETTER = 40  # letters made up, for each of the list's
_MOST_MADE_UP = 36_000_000  # letters
_SHORTEST_PART = 4  # letters; a shorter word beside a break is mostly chance
_UNSURE = 1.0  # log-odds; between a confidence of 27 and 73 %, a gap is not taught
_BATCH = 50_000  # words


def usable_words(lines: Iterable[str], words: WordTable) -> list[str]:
    """The distinct lines that are a word in the list's own letters, of which the teacher knows."""
    alphabet = set(words.text) - {wordlist.EDGE}
    distinct = dict.fromkeys(folded(line.replace("\ufeff", "").strip()) for line in lines)
    return [word for word in distinct if 0 < len(word) <= LONGEST_WORD and set(word) <= alphabet]


def made_up_words(words: WordTable, seed: int) -> list[str]:
    """New meetings of known parts, which is where patterns err.

    A third of the letters go to compounds of two whole words, and a third to the beginning of one
    word and the ending of another, each cut at a break. The rest are cut likewise, but only at
    seams: breaks with a listed word on one side, as in a compound.
    """
    random = np.random.default_rng(seed)
    text, starts = words.text, np.array(words.starts)
    letters = min(_MADE_UP_PER_LETTER * len(text), _MOST_MADE_UP)
    count = letters * len(words) // len(text) // 3

    pairs = random.integers(len(words), size=(2, count // 2)).tolist()
    made = [words.words[first] + words.words[second] for first, second in zip(*pairs, strict=True)]

    gaps = np.flatnonzero(np.frombuffer(words.breaks, np.uint8))
    following = np.searchsorted(starts, gaps, "right")
    breaks = np.stack([starts[following - 1], gaps, starts[following] - 1])  # in their words
    listed = {word for word in words.words if len(word) >= _SHORTEST_PART}
    is_seam = [text[a:b] in listed or text[b:c] in listed for a, b, c in zip(*breaks, strict=True)]
    for cuts in (breaks, breaks[:, is_seam] if any(is_seam) else breaks):
        heads, tails = (random.choice(cuts, count, axis=1) for _ in range(2))
        made += [text[a:b] + text[c:d] for a, b, c, d in zip(*heads[:2], *tails[1:], strict=True)]
    return list(dict.fromkeys(made))


class Lesson:
    """Starts with the list itself. `add` has the teacher label more words."""

    def __init__(self, words: WordTable, patterns: tuple[str, ...], weights: Weights) -> None:
        self._trie = build_trie(patterns, (), weights.packed)
        self._weights = weights
        self._known = set(words.words)
        self._builder = Builder()
        given = np.frombuffer(words.weights, np.uint8)[1:]
        scaled = np.ceil(given * (LISTED / np.median(given[given > 0]))).clip(max=255)
        self._builder.add_run(
            words.text[1:], words.breaks[1:], scaled.astype(np.uint8).tobytes(), 1, len(words)
        )

    def add(self, words: list[str], weight: int) -> int:
        """Returns how many of them were new."""
        new = [word for word in words if word not in self._known]
        self._known.update(new)
        for first in range(0, len(new), _BATCH):
            batch = new[first : first + _BATCH]
            # No pattern has an edge mark inside, so words can share the one between them.
            sums = np.array(self._trie.values(EDGE + EDGE.join(batch) + EDGE))[1:-1]
            log_odds = (sums + self._weights.bias) / self._weights.scale
            weights = (np.abs(log_odds) > _UNSURE).astype(np.uint8) * weight
            text = wordlist.EDGE.join(batch) + wordlist.EDGE
            self._builder.add_run(text, (log_odds > 0).tobytes(), weights.tobytes(), 1, len(batch))
        return len(new)

    def word_list(self) -> WordTable:
        return self._builder.finish(None, "")
