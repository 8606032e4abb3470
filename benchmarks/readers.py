"""Wrong and missed breaks in 10,000 words of running text. Nothing is timed.

`labelled/` has the right breaks of a sample of each language, which nothing learns from: its 1,000
commonest words by wordfreq, and words that are drawn from the rest as often as they occur.
"""

from __future__ import annotations

import random
from collections import Counter
from pathlib import Path

import wordfreq

import liang
import patgen
from benchmarks.common import print_table

LABELLED = Path(__file__).with_name("labelled")
TAGS = ("nl", "en", "da", "is", "sv", "de", "fi")  # wordfreq has no Estonian
COMMONEST, DRAWN = 1000, 400


def sample_of(tag: str) -> dict[str, float]:
    """Each word with the share of running text that it stands for."""
    shares = {w: n for w, n in wordfreq.get_frequency_dict(tag).items() if w.isalpha()}
    ranked = sorted(shares, key=lambda word: (-shares[word], word))
    head, rest = ranked[:COMMONEST], ranked[COMMONEST:]
    weights = [shares[word] for word in rest]
    drawn = Counter(random.Random(0).choices(rest, weights, k=DRAWN))
    each = sum(weights) / DRAWN
    return {word: shares[word] for word in head} | {word: n * each for word, n in drawn.items()}


def main(runs: int) -> None:
    rows = []
    for tag in TAGS:
        words, row = patgen.read_wordlist(LABELLED / f"{tag}.txt", notation="patgen"), [f"`{tag}`"]
        for learned in (False, True):
            result = patgen.evaluate(
                words, liang.load(tag, learned=learned), frequencies=sample_of(tag)
            )
            row += [f"{result.bad_per_10000:.1f}", f"{result.missed_per_10000:.1f}"]
        rows.append(row)
    print_table(["tag", "published: wrong", "missed", "learned: wrong", "missed"], rows)
