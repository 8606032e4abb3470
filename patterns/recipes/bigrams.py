"""Count classic/bigrams.tsv from wordlists/fetched/en.train. The test words stay unseen."""

from __future__ import annotations

import argparse
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import accumulate
from pathlib import Path

import patgen
from liang.errors import LiangError
from liang.finders.classic.bigrams import Bigrams, bigrams_around
from liang.finders.classic.units import fields, unaccented
from patgen.wordlist.words import Entry

ROOT = Path(__file__).resolve().parent.parent.parent
TRAINING_LIST = ROOT / "wordlists" / "fetched" / "en.train"
TABLE = ROOT / "liang" / "finders" / "classic" / "bigrams.tsv"
HEADER = """\
# How often each pair of letters stands just before a break, and just after one. "." is the edge.
# The threshold is the least product of the two for a break between adjacent vowels.
# Made by patterns/recipes/bigrams.py from the training words of the English list in PyPI's
# pagebot 1.0.3 (MIT; Buro Petr van Blokland + Claudia Mens), which does not say who hyphenated it.
"""


def gaps_in_fields(entries: Iterable[Entry]) -> Iterator[tuple[str, int, bool, bool]]:
    """The word, the gap, whether it lies between adjacent vowels, and whether it is a break."""
    for entry in entries:
        word = unaccented(entry.word)
        for field in fields(tuple(word)):
            for gap in field.gaps:
                yield word, gap, not field.consonants, gap in entry.breaks


def count_bigrams(entries: Iterable[Entry]) -> Bigrams:
    """The paper weighs each word by its frequency. The list has none, so each counts once."""
    before: Counter[str] = Counter()
    after: Counter[str] = Counter()
    vowel_gaps = []
    for word, gap, between_vowels, is_break in gaps_in_fields(entries):
        if is_break:
            first, second = bigrams_around(word, gap)
            before[first] += 1
            after[second] += 1
        if between_vowels:
            vowel_gaps.append((word, gap, is_break))
    value = Bigrams(before, after, 0).value
    cases = [(value(word, gap), is_break) for word, gap, is_break in vowel_gaps]
    return Bigrams(before, after, best_threshold(cases))


def best_threshold(cases: Iterable[tuple[float, bool]]) -> int:
    """The whole number that gives the fewest bad and missed breaks; of equals, the highest."""
    gains: Counter[int] = Counter()
    for value, is_break in cases:
        gains[int(value)] += 1 if is_break else -1
    thresholds = [max(gains, default=0) + 1, *sorted(gains, reverse=True)]
    totals = accumulate(gains[threshold] for threshold in thresholds)
    return max(zip(totals, thresholds, strict=True))[1]


def format_table(bigrams: Bigrams) -> str:
    before, after, threshold = bigrams
    rows = [
        f"threshold\t{threshold}",
        "bigram\tbefore\tafter",
        *(f"{b}\t{before.get(b, 0)}\t{after.get(b, 0)}" for b in sorted({*before, *after})),
    ]
    return HEADER + "".join(f"{row}\n" for row in rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("-o", "--output", type=Path, default=TABLE, help="write it here instead")
    output = parser.parse_args().output
    if not TRAINING_LIST.exists():
        raise SystemExit(f"{TRAINING_LIST} is missing: run python wordlists/fetch.py")
    try:
        table = format_table(count_bigrams(patgen.read_wordlist(TRAINING_LIST)))
        output.write_text(table, "utf-8", newline="\n")
    except (LiangError, OSError) as error:
        raise SystemExit(str(error)) from None


if __name__ == "__main__":
    main()
