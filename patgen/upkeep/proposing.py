"""`propose`: new words with their likely breaks, the most doubtful first."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from liang.cutter import Cutter
from liang.errors import LiangError
from liang.finders.weighted import WeightFinder
from liang.hyphenator import Hyphenator, cutter_of
from liang.model.notation import EDGE
from liang.model.patterns import PatternSet
from liang.sources import shared
from patgen.judging.audit import Judged
from patgen.judging.syllables import is_vowel
from patgen.wordlist import Words, as_table
from patgen.wordlist.vocabulary import PlainWords, as_vocabulary

_PER_VOWEL = 0.01  # of doubt, so that it only orders what nothing else does


@dataclass(frozen=True)
class Proposal:
    """The `entry` is the `word` as the first source breaks it, and `others` are how others do."""

    word: str
    entry: str
    others: tuple[str, ...]
    doubt: float  # 1 for each source that disagrees, and up to 1 for want of confidence


def propose(
    words: PlainWords, sources: Judged | Iterable[Judged], *, known: Words | None = None
) -> list[Proposal]:
    """For the words that the hyphenated list `known` lacks. A word with a hyphen gives its parts.

    >>> [each.entry for each in propose(["woorden", "meetreeks"], ["nl-x-weighted", "nl"])]
    ['meet-reeks', 'woor-den']
    """
    named = [sources] if isinstance(sources, str | Hyphenator | PatternSet) else list(sources)
    if not named:
        raise LiangError("proposing needs at least one source")
    cutters = [cutter_of(shared(source)) for source in named]
    vocabulary = as_vocabulary(words)
    if not vocabulary.words:
        raise LiangError(vocabulary.why_useless(()), vocabulary.path)
    listed = set(as_table(known).words) if known is not None else set()
    parts = dict.fromkeys(part for word in vocabulary for part in word.split("-"))
    proposals = [_proposal(word, cutters) for word in parts if word[1:] and word not in listed]
    return sorted(proposals, key=lambda each: -each.doubt)


def _proposal(word: str, cutters: list[Cutter]) -> Proposal:
    entry, *others = (_entry(word, cutter) for cutter in cutters)
    differing = [other for other in others if other != entry]
    unsure = [doubt for cutter in cutters if (doubt := _want_of_confidence(word, cutter))]
    doubt = len(differing) + (max(unsure) if unsure else _oddness(entry))
    return Proposal(word, entry, tuple(dict.fromkeys(differing)), doubt)


def _entry(word: str, cutter: Cutter) -> str:
    """A list cannot change letters: it has be-ëindigen, and no break for oma-tje."""
    gaps = [
        cut.position for cut in cutter.cuts(word) if cut.start == cut.position and not cut.before
    ]
    return "-".join(word[start:end] for start, end in pairwise([0, *gaps, len(word)]))


def _want_of_confidence(word: str, cutter: Cutter) -> float:
    """From 0 to 1, at the gap that is nearest to an even chance."""
    finder = cutter.words.finder
    if not isinstance(finder, WeightFinder):
        return 0
    sums = finder.trie.values(EDGE + word + EDGE)[1:]
    inside = sums[cutter.words.left : max(len(word) - cutter.words.right + 1, 0)]
    if not inside:
        return 0
    even = finder.weights.least_sum(0.5)
    chance = finder.weights.confidence(min(inside, key=lambda total: abs(total - even)))
    return 2 * min(chance, 1 - chance)


def _oddness(entry: str) -> float:
    """A piece with no vowel is likely a bad break, and one with many a missed break."""
    counts = [sum(map(is_vowel, piece)) for piece in entry.split("-")]
    return 0.5 if 0 in counts and any(counts) else min(max(counts) * _PER_VOWEL, 0.4)
