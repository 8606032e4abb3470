"""What the report shows of one source, beyond its counts."""

from __future__ import annotations

from bisect import bisect_right
from collections import Counter, defaultdict
from dataclasses import dataclass, replace

from liang.cutter import cutter_for
from liang.hyphenator import Hyphenator, cutter_of
from patgen.judging.evaluation import Evaluation, compare
from patgen.wordlist.words import WordTable

THRESHOLDS = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9)
_MOST_EXPLAINED = 20_000  # words with a bad break; of more, an even sample


@dataclass(frozen=True)
class Culprit:
    pattern: str
    bad: int
    examples: tuple[str, ...]


def culprits(hyphenator: Hyphenator, result: Evaluation, most: int) -> tuple[list[Culprit], bool]:
    """The patterns that pushed hardest for the most bad breaks, and whether from a sample."""
    mistakes = [mistake for mistake in result.mistakes if mistake.bad]
    sample = mistakes[:: len(mistakes) // _MOST_EXPLAINED + 1]
    words = defaultdict(list)
    for mistake in sample:
        explanation = hyphenator.explain(mistake.word)
        for gap in mistake.bad:
            votes = [
                (match.values[gap - match.start], match.pattern)
                for match in explanation.matches
                if 0 <= gap - match.start < len(match.values)
            ]
            value, pattern = max(votes, key=lambda vote: vote[0], default=(0, ""))
            is_patterns = value > 0 and gap < len(explanation.values) and not explanation.exception
            words[pattern if is_patterns else "(a rule or an exception)"].append(str(mistake))
    ranked = sorted(words.items(), key=lambda item: -len(item[1]))[:most]
    found = [Culprit(name, len(wrong), tuple(dict.fromkeys(wrong))[:3]) for name, wrong in ranked]
    return found, len(sample) < len(mistakes)


def by_threshold(words: WordTable, hyphenator: Hyphenator) -> list[Evaluation]:
    """The result at each of `THRESHOLDS`; empty for a source with no confidence."""
    source = cutter_of(hyphenator).words.source
    if not source.is_weighted:
        return []
    eager = cutter_for(replace(source, threshold=THRESHOLDS[0]))
    passed = bytearray(len(words.text))  # for each gap, how many thresholds it reaches
    for word, start in zip(words.words, words.starts, strict=False):
        for cut in eager.cuts(word):
            if cut.is_plain or words.breaks[start + cut.position]:  # as `evaluate` counts
                passed[start + cut.position] = bisect_right(THRESHOLDS, cut.confidence or 1)
    tables = (bytes(count > index for count in range(256)) for index in range(len(THRESHOLDS)))
    left, right = hyphenator.left, hyphenator.right
    return [compare(words, passed.translate(table), left, right) for table in tables]


def length_bands(words: WordTable, most: int) -> list[range]:
    """Word lengths, in bands of equal width. The last takes in the rare long words."""
    lengths = sorted(map(len, words.words))
    first, usual = lengths[0], lengths[len(lengths) * 99 // 100]
    step = (usual - first) // most + 1
    starts = range(first, usual + 1, step)
    bands = [range(start, start + step) for start in starts[:-1]]
    return [*bands, range(starts[-1], lengths[-1] + 1)]


def count_by_band(bands: list[range], words: list[str]) -> list[int]:
    lengths = Counter(map(len, words))
    return [sum(lengths[length] for length in band) for band in bands]
