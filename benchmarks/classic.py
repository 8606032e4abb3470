"""The classic hyphenators by their papers' own measures, beside the papers and the TeX patterns."""

from __future__ import annotations

from collections import Counter

import liang
import patgen
from benchmarks.common import ROOT, fetched, needed, print_table
from liang.hyphenator import Hyphenator
from patgen.judging.evaluation import Evaluation
from patgen.wordlist.words import WordList

Row = tuple[str, str, str, str, str]

HEADINGS = ("material", "measure", "paper", "rules here", "TeX patterns")
NOT_GIVEN = "not given"
REFERENCE = "the reference"


def one_break_outcomes(words: WordList, hyphenator: Hyphenator) -> Counter[str]:
    """Van Vliet's measure: the one break of each word of several syllables."""
    outcomes: Counter[str] = Counter()
    for entry in words:
        if entry.breaks:
            best = hyphenator.best(entry.word)
            if best is None:
                outcomes["unsplit"] += 1
            else:
                outcomes["right" if best.position in entry.breaks else "wrong"] += 1
    return outcomes


def pattern_labelled(name: str, package: str, encoding: str, tag: str) -> WordList:
    lines = needed(f"/usr/share/dict/{name}", f"install {package}").read_text(encoding).split("\n")
    patterns = liang.load(tag)
    entries = []
    for word in sorted({line.lower() for line in lines if line.isalpha()}):
        # Positions only: a break counts as the same whether or not it turns ck into k-k.
        gaps = {found.position for found in patterns.breaks(word)}
        entries.append("".join("-" * (gap in gaps) + letter for gap, letter in enumerate(word)))
    return patgen.read_wordlist(entries)


def judged(words: WordList, source: str, right: int = 2) -> Evaluation:
    return patgen.evaluate(words, liang.load(source, left=2, right=right))


def percent(part: int, whole: int, decimals: int = 1) -> str:
    return f"{100 * part / whole:.{decimals}f} %"


def missed(result: Evaluation) -> str:
    """The newspaper measure: of the breaks in print, those that the program does not give."""
    return percent(result.missed, result.good + result.missed)


def bad(result: Evaluation) -> str:
    return percent(result.bad, result.good + result.missed)


def agreement(part: int, whole: int) -> str:
    return f"{percent(whole - part, whole)} differ (agreement {percent(part, whole)})"


def dutch_rows() -> list[Row]:
    words = patgen.read_wordlist(fetched("nl.test"))
    rules = one_break_outcomes(words, liang.load("classic:bestesplits"))
    # By path, because the tag "nl" adds rules to the patterns.
    patterns = one_break_outcomes(words, liang.load(ROOT / "patterns" / "hyph-nl.tex"))
    total = rules.total()
    return [
        (
            f"Dutch, {total:,} words" if outcome == "right" else "",
            f"words {outcome}",
            published,
            percent(rules[outcome], total, 2),
            percent(patterns[outcome], total, 2),
        )
        for outcome, published in (("right", "90.52 %"), ("wrong", "0.33 %"), ("unsplit", "9.15 %"))
    ]


def break_agreement_rows(material: str, published: str, result: Evaluation) -> list[Row]:
    found = agreement(result.good, result.good + result.missed)
    return [
        (material, "breaks missed", published, found, REFERENCE),
        ("", "breaks bad", NOT_GIVEN, f"{bad(result)} differ", REFERENCE),
    ]


def german_rows() -> list[Row]:
    words = pattern_labelled("ogerman", "wogerman", "utf-8", "de-1901")
    result = judged(words, "classic:corstius-de")
    material = f"German, {result.words:,} pattern-labelled words"
    return [
        (material, "words wrong", "3 %", agreement(result.correct_words, result.words), REFERENCE),
        *break_agreement_rows("", "1 %", result),
    ]


def swedish_rows() -> list[Row]:
    words = pattern_labelled("swedish", "wswedish", "latin-1", "sv")
    result = judged(words, "classic:corstius-sv")
    material = f"Swedish, {result.words:,} pattern-labelled words"
    return break_agreement_rows(material, "3.5 %", result)


def american_rows() -> list[Row]:
    words = patgen.read_wordlist(fetched("en.test"))
    sources = ("classic:corstius-en", "en-us")
    rules, patterns = (judged(words, source) for source in sources)
    # The patterns were not made to leave two letters, so they also get their own minima.
    rules_3, patterns_3 = (judged(words, source, right=3) for source in sources)
    material = f"American, {rules.words:,} words"
    return [
        (material, "breaks missed", "15 %", missed(rules), missed(patterns)),
        ("", "breaks bad", NOT_GIVEN, bad(rules), bad(patterns)),
        ("", "breaks missed, minima 2 and 3", NOT_GIVEN, missed(rules_3), missed(patterns_3)),
        ("", "breaks bad, minima 2 and 3", NOT_GIVEN, bad(rules_3), bad(patterns_3)),
    ]


def main(runs: int) -> None:
    """Nothing here is timed, so one run is enough, whatever `runs` is."""
    print_table(HEADINGS, [*dutch_rows(), *german_rows(), *swedish_rows(), *american_rows()])
