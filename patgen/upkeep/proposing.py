"""`propose`: new words with their likely breaks, in the order in which answers help most."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import islice, pairwise

from liang.cutter import Cutter
from liang.errors import LiangError
from liang.formats.files import StrPath, check_writable, write_files
from liang.hyphenator import Hyphenator, cutter_of
from liang.model.patterns import PatternSet
from liang.sources import shared
from patgen.judging.audit import Judged
from patgen.judging.changes import open_gaps
from patgen.judging.syllables import is_vowel
from patgen.upkeep.answers import Answers, settled_words
from patgen.upkeep.opinions import Opinion
from patgen.upkeep.panel import Panel
from patgen.upkeep.review import review_page
from patgen.wordlist import Words
from patgen.wordlist.vocabulary import PlainWords, Vocabulary, as_vocabulary

WORDS_ON_A_PAGE = 20_000  # more than anyone reviews, and still small enough to mail
_PER_VOWEL = 0.01  # of doubt, so that it only orders what nothing else does


@dataclass(frozen=True)
class Proposal:
    """The `entry` is the `word` as the first source breaks it, and `others` are how others do."""

    word: str
    entry: str
    others: tuple[str, ...]
    doubt: float  # 1 for each source that disagrees, and up to 1 for want of confidence


def propose(
    words: PlainWords,
    sources: Judged | Iterable[Judged],
    output: StrPath | None = None,
    *,
    known: Words | Answers | None = None,
    limit: int | None = None,
) -> list[Proposal]:
    """For the words that the hyphenated list `known` lacks. A word with a hyphen gives its parts.

    An `output` that ends in .html gets the review page, and any other a list. `limit` keeps only
    the first words; on a page, it is 20,000 by default.

    >>> [each.entry for each in propose(["tafel 3", "woorden 90"], "nl")]
    ['woor-den', 'ta-fel']
    """
    named = [sources] if isinstance(sources, str | Hyphenator | PatternSet) else list(sources)
    if not named:
        raise LiangError("proposing needs at least one source")
    if limit is not None and limit < 1:
        raise LiangError(f"the limit must be a number of words from 1, not {limit}")
    if output is not None:
        check_writable(output)
    cutters = [cutter_of(shared(source)) for source in named]
    vocabulary = as_vocabulary(words)
    if not vocabulary.words:
        raise LiangError(vocabulary.why_useless(()), vocabulary.path)
    settled = settled_words(known) if known is not None else set()
    panel = Panel(cutters, _counts_of_parts(vocabulary), settled)
    if is_page(output) or vocabulary.counts:
        ordered = panel.by_worth()
    else:
        ordered = iter(sorted(panel.opinions, key=lambda word: -_proposal(word, panel).doubt))
    chosen = list(islice(ordered, limit or (WORDS_ON_A_PAGE if is_page(output) else None)))
    proposals = [_proposal(word, panel) for word in chosen]
    if output is not None and is_page(output):
        if not chosen:
            raise LiangError("it has no word that is left to review", vocabulary.path)
        page = review_page(chosen, panel, vocabulary, settled)
        write_files({os.fspath(output): page.encode()})
    elif output is not None:
        write_files({os.fspath(output): as_list(proposals, with_others=False).encode()})
    return proposals


def is_page(output: StrPath | None) -> bool:
    return output is not None and os.fspath(output).lower().endswith((".html", ".htm"))


def as_list(proposals: Iterable[Proposal], with_others: bool) -> str:
    return "".join(
        each.entry + f"  # or {', '.join(each.others)}" * bool(with_others and each.others) + "\n"
        for each in proposals
    )


def _counts_of_parts(vocabulary: Vocabulary) -> Mapping[str, float]:
    """Without frequencies, every word counts once."""
    counts: dict[str, float] = {}
    for word in vocabulary:
        for part in word.split("-"):
            counts[part] = counts.get(part, 0) + vocabulary.counts.get(word, 0)
    return counts if any(counts.values()) else dict.fromkeys(counts, 1)


def _proposal(word: str, panel: Panel) -> Proposal:
    opinions = panel.opinions[word]
    entry, *others = (_entry(word, opinion) for opinion in opinions)
    differing = [other for other in others if other != entry]
    unsure = max(
        _want_of_confidence(word, cutter, opinion)
        for cutter, opinion in zip(panel.cutters, opinions, strict=True)
    )
    doubt = len(differing) + (unsure or _oddness(entry))
    return Proposal(word, entry, tuple(dict.fromkeys(differing)), doubt)


def _entry(word: str, opinion: Opinion) -> str:
    return "-".join(word[start:end] for start, end in pairwise([0, *opinion.breaks, len(word)]))


def _want_of_confidence(word: str, cutter: Cutter, opinion: Opinion) -> float:
    """From 0 to 1, at the gap that is nearest to an even chance."""
    chances = (opinion.chances[gap] for gap in open_gaps(cutter, word) if opinion.chances)
    return max((2 * min(chance, 1 - chance) for chance in chances), default=0)


def _oddness(entry: str) -> float:
    """A piece with no vowel is likely a bad break, and one with many a missed break."""
    counts = [sum(map(is_vowel, piece)) for piece in entry.split("-")]
    return 0.5 if 0 in counts and any(counts) else min(max(counts) * _PER_VOWEL, 0.4)
