"""Weighted and distilled patterns beside patgen's algorithm, on words that none of them has seen.

Training is deterministic, so the number of runs plays no part.
"""

from __future__ import annotations

from bisect import bisect_right
from statistics import fmean

import liang
import patgen
from benchmarks.common import fetched, needed, print_table
from liang import Hyphenator, PatternSet
from patgen import WordList
from patgen.learning.distilled import train_distilled
from patgen.learning.weighted import train_weighted

LANGUAGES = ("nl", "da", "en", "pt")
SMALL_SIZE = 25_000
CONFIDENCE_EDGES = (0, 0.001, 0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99, 0.999, 1)
THRESHOLDS = (0.1, 0.3, 0.5, 0.7, 0.9, 0.99)
COUNTS = ["patterns", "bad", "missed", "bad + missed", "words right"]


def counts(test: WordList, patterns: PatternSet, threshold: float | None = None) -> list[str]:
    result = patgen.evaluate(test, liang.load(patterns, threshold=threshold))
    numbers = len(patterns.patterns), result.bad, result.missed, result.bad + result.missed
    return [*(f"{number:,}" for number in numbers), f"{result.correct_percent:.2f} %"]


def best_breaks(test: WordList, hyphenator: Hyphenator) -> list[str]:
    """Of the words with a break within the minima: how many there are, split, and split wrongly."""
    left, right = hyphenator.left, hyphenator.right
    entries = [e for e in test if any(left <= gap <= len(e.word) - right for gap in e.breaks)]
    verdicts = [
        best.position in entry.breaks for entry in entries if (best := hyphenator.best(entry.word))
    ]
    shares = len(verdicts) / len(entries), verdicts.count(False) / len(entries)
    return [f"{len(entries):,}", *(f"{100 * share:.2f} %" for share in shares)]


def calibration(test: WordList, patterns: PatternSet) -> list[list[str]]:
    """For each band of confidence: its gaps, their mean confidence, and the share that break."""
    every_gap = liang.load(patterns, threshold=1e-300)
    bands: list[list[tuple[float, bool]]] = [[] for _ in CONFIDENCE_EDGES[1:]]
    for entry in test:
        for found in every_gap.breaks(entry.word):
            assert found.confidence is not None
            band = bisect_right(CONFIDENCE_EDGES[1:-1], found.confidence)
            bands[band].append((found.confidence, found.position in entry.breaks))
    return [
        [f"{len(band):,}", *(f"{100 * fmean(column):.3f} %" for column in zip(*band, strict=True))]
        if band
        else ["0", "", ""]
        for band in bands
    ]


def opentaal_without(test: WordList) -> list[str]:
    lines = needed("/usr/share/dict/dutch", "install wdutch").read_text("utf-8").splitlines()
    test_words = {entry.word for entry in test}
    return [line for line in lines if line.strip().lower() not in test_words]


def main(runs: int) -> None:
    errors, best, calibrations, thresholds = [], [], {}, []
    for tag in LANGUAGES:
        train, test = (patgen.read_wordlist(fetched(f"{tag}.{part}")) for part in ("train", "test"))
        plain, weighted = patgen.train(train), train_weighted(train)
        methods = {
            "patgen's algorithm": plain,
            "weighted": weighted,
            f"weighted, size {SMALL_SIZE:,}": train_weighted(train, size=SMALL_SIZE),
            "distilled": train_distilled(train),
        }
        if tag == "nl":
            unlabelled = opentaal_without(test)
            methods["distilled, with OpenTaal"] = train_distilled(train, unlabelled=unlabelled)
            thresholds = [[str(t), *counts(test, weighted, t)[1:]] for t in THRESHOLDS]
        errors += [[tag, name, *counts(test, patterns)] for name, patterns in methods.items()]
        for name in ("patgen's algorithm", "weighted"):
            best.append([tag, name, *best_breaks(test, liang.load(methods[name]))])
        calibrations[tag] = calibration(test, weighted)

    print_table(["list", "method", *COUNTS], errors)
    print_table(["threshold (nl)", *COUNTS[1:]], thresholds)
    print_table(["list", "method", "words with a break", "`best` splits", "wrongly"], best)
    edges = [f"{100 * edge:g}" for edge in CONFIDENCE_EDGES]
    for tag, rows in calibrations.items():
        print_table(
            [f"confidence ({tag})", "gaps", "predicted", "observed"],
            [[f"{edges[band]} to {edges[band + 1]} %", *row] for band, row in enumerate(rows)],
        )
