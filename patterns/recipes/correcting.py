"""From a language's first patterns to those that are right on the words that readers meet most.

Classes of words are mended first, and the entries of `corrections/` overrule those. Last, compounds
follow their corrected parts.
"""

from __future__ import annotations

import warnings
from dataclasses import dataclass
from itertools import pairwise

import liang
import patgen
from patterns.recipes import classes, inputs, loanwords
from patterns.recipes.classes import Breaks, Counts


@dataclass(frozen=True)
class Language:
    tag: str
    counts: Counts  # of all its known words; 0 where a word's frequency is not known
    minima: int  # within which breaks are taught
    has_list: bool


def wanted_breaks(language: Language, first: liang.PatternSet, english_counts: Counts) -> Breaks:
    """`first` are weighted patterns, since the classes need joints."""
    tag, counts, minima = language.tag, language.counts, language.minima
    ours, english = liang.load(first, left=minima, right=minima), liang.load("en-x-weighted", right=2)
    own = {entry.word: list(entry.breaks) for entry in inputs.corrections(tag)}
    if tag == "en":
        return classes.english_endings(english_counts, ours) | own
    published = liang.load(tag, left=minima, right=minima)
    found = classes.unbroken_syllables(counts, ours, published, english_counts, language.has_list)
    loans = {
        word: breaks
        for word in loanwords.english_words(counts, english_counts)
        if word not in own
        if (breaks := loanwords.as_borrowed(word, ours, english)) != ours.positions(word)
    }
    loans |= {word: breaks for word, breaks in own.items() if loanwords.has_silent_e(word, breaks)}
    found |= loanwords.with_relatives(loans, counts, ours) | own
    mended = liang.load(corrected(first, found, language), left=minima, right=minima)
    return classes.last_parts(counts, mended) | found


def corrected(patterns: liang.PatternSet, wanted: Breaks, language: Language) -> liang.PatternSet:
    """By a few more patterns, which change no other known word."""
    least = language.minima
    taught = patterns.replace(left=least, right=least)
    ours = liang.load(taught)
    # The e of updaten is heard, so the pattern for update must leave it.
    kept = {
        form: ours.positions(form)
        for word in wanted
        for form in (word + ending for ending in "nrdt" if word.endswith("e"))
        if form in language.counts
    }
    entries = [
        "-".join(word[start:end] for start, end in pairwise([0, *breaks, len(word)]))
        for word, breaks in sorted((kept | wanted).items(), key=lambda each: len(each[0]))
        if word.isalpha()
    ]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", liang.LiangWarning)
        mended = patgen.fix(entries, taught, unlabelled=list(language.counts))
    note = f"corrected: {len(mended.added):,} patterns, for model-labelled common words and loanwords"
    # An exception would not reach a word's compounds, and no pattern can say what it does.
    return mended.patterns.replace(
        exceptions=(), left=patterns.left, right=patterns.right, notice=f"{patterns.notice}\n{note}"
    )
