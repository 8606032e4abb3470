"""From a language's first patterns to those that are right on the words that readers meet most.

Classes of words are mended first, and the entries of `corrections/` overrule those. Last, compounds
follow their corrected parts.
"""

from __future__ import annotations

import random
import re
import warnings
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations
from operator import add

import liang
import patgen
from liang.hyphenator import hyphenator_for
from liang.languages import nuclei
from liang.languages.rules import Rules
from liang.model.patterns import data_of, pattern_set
from liang.sources import resolve
from patgen.upkeep.fixing import Fix
from patgen.wordlist.vocabulary import Vocabulary
from patgen.wordlist.words import Entry
from patterns.recipes import classes, inputs, loanwords
from patterns.recipes.classes import Breaks, Counts
from patterns.recipes.first import Recipe

_ROUNDS = 2
_PARTS, _PAIRS = 5000, 500_000
_BARE_PIECE = re.compile("-[b-df-hj-np-tv-xz]+-")


@dataclass(frozen=True)
class Language:
    tag: str
    counts: Counts  # of all its known words; 0 where a word's frequency is not known
    minima: int  # within which breaks are taught

    @cached_property
    def guarded(self) -> Vocabulary:
        """With new compounds of common words, so that no correction's pattern is too short."""
        common = [w for w in sorted(self.counts, key=self.counts.__getitem__) if 2 < len(w) < 8]
        parts = random.Random(0).choices(common[-_PARTS:], k=2 * _PAIRS * any(self.counts.values()))
        return Vocabulary(list(dict.fromkeys([*self.counts, *map(add, parts[::2], parts[1::2])])))


def wanted_breaks(language: Language, first: liang.PatternSet, english_counts: Counts) -> Breaks:
    """`first` are weighted patterns, since the classes need joints."""
    tag, counts, minima = language.tag, language.counts, language.minima
    ours = _with_vowels(first, language)
    if tag == "en":
        return classes.english_endings(english_counts, ours) | _corrections(tag)
    plain = liang.load(tag, left=minima, right=minima)
    found = classes.unbroken_syllables(counts, ours, plain, english_counts)
    found |= loanwords_and_corrections(tag, counts, ours, english_counts)
    mended = _with_vowels(_fixed(first, found, language).patterns, language)
    return classes.last_parts(counts, mended) | found


def loanwords_and_corrections(
    tag: str, counts: Counts, ours: liang.Hyphenator, english_counts: Counts
) -> Breaks:
    own, english = _corrections(tag), liang.load("en-x-weighted", right=2)
    loans = {
        word: breaks
        for word in loanwords.english_words(counts, english_counts)
        if word not in own
        if (breaks := loanwords.as_borrowed(word, ours, english)) != ours.positions(word)
    }
    loans |= {word: breaks for word, breaks in own.items() if loanwords.has_silent_e(word, breaks)}
    return loanwords.with_relatives(loans, counts, ours) | own


def _corrections(tag: str) -> Breaks:
    return {entry.word: list(entry.breaks) for entry in inputs.corrections(tag)}


def _with_vowels(patterns: liang.PatternSet, language: Language) -> liang.Hyphenator:
    """As its tag will load them: of two breaks with no vowel between them, the surer stays."""
    rules, least = Rules(consonants=nuclei.consonants()), language.minima
    return hyphenator_for(replace(resolve(patterns, None), rules=rules, left=least, right=least))


def corrected(
    first: liang.PatternSet,
    recipe: Recipe,
    wanted: Breaks,
    language: Language,
    joints: liang.Hyphenator,
) -> liang.PatternSet:
    """By a few more patterns. Known words keep their breaks, however the rest leans, but for the
    compounds of wanted ones. Others hold their letters by chance: `ar-chi-ve-ring`, `up-da-ten`."""
    before, kept = _with_vowels(first, language), {}
    patterns = _leaning(first, recipe.threshold)
    if data_of(first).weights:
        bare = liang.load(patterns, left=language.minima, right=language.minima)
        kept = {
            w: own for w in language.counts if (own := before.positions(w)) != bare.positions(w)
        }
    for _ in range(_ROUNDS):
        mended = _fixed(patterns, kept | wanted, language)
        after = liang.load(mended.patterns)
        known = (each.word for each in mended.changed if each.word in language.counts)
        for word in (word for word in known if word not in wanted):
            is_whole = not _BARE_PIECE.search(after.show(word))
            if not (is_whole and _has_part(word, wanted, joints)):
                kept[word] = before.positions(word)
    note = f"corrected: {len(mended.added):,} patterns, for model-labelled words and loanwords"
    # An exception would not reach a word's compounds, and would be a copy of an entry.
    return mended.patterns.replace(
        exceptions=(), left=patterns.left, right=patterns.right, notice=f"{patterns.notice}\n{note}"
    )


def _leaning(patterns: liang.PatternSet, threshold: float) -> liang.PatternSet:
    """What had this confidence gets one of a half, for the compounds that they have never met."""
    data = data_of(patterns)
    if not (weights := data.weights):
        return patterns
    bias = weights.bias + weights.least_sum(0.5) - weights.least_sum(threshold)
    return pattern_set(replace(data, weights=replace(weights, bias=bias)))


def _has_part(word: str, parts: Breaks, joints: liang.Hyphenator) -> bool:
    inner = [each.position for each in joints.breaks(word) if each.joint]
    spans = combinations([0, *inner, len(word)], 2)
    return any(not parts.keys().isdisjoint({word[a:b], word[a:b].rstrip("s")}) for a, b in spans)


def as_entries(wanted: Breaks) -> list[str]:
    """The shortest first, as its pattern may make a longer word's needless."""
    ordered = sorted(filter(str.isalpha, wanted), key=len)
    return [str(Entry(word, tuple(wanted[word]), b"", 0)) for word in ordered]


def _fixed(patterns: liang.PatternSet, wanted: Breaks, language: Language) -> Fix:
    taught = patterns.replace(left=language.minima, right=language.minima)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", liang.LiangWarning)
        return patgen.fix(as_entries(wanted), taught, unlabelled=language.guarded)
