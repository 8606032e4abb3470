"""Give back the listed breaks that the teacher took for errors, where something else confirms them.

A teacher cannot tell a slip from a word that is simply irregular, and many of those are common:
`se-ries`, `nog-al`. The language's published patterns are a second witness.
"""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterable

import liang
import patgen

_SHORTEST_PART = 2
_LONGEST_COMMON = 8  # letters


def restored(
    patterns: liang.PatternSet,
    words: patgen.WordList,
    vocabulary: Iterable[str],
    tag: str,
    is_dictionary: bool,
) -> liang.PatternSet:
    """Any other list than a dictionary's may have been made with those patterns, and share their
    errors. There, the word must be short, as common ones are, and the break must part two words."""
    entries = {entry.word: entry for entry in words}
    plain_words = [*vocabulary, *entries]
    known = set(plain_words)
    published = liang.load(tag)  # beyond its minima, it confirms nothing
    ours = liang.load(patterns, left=published.left, right=published.right)
    unconfirmed = {each.word for each in patgen.evaluate(words, published).mistakes}

    def parts_two_words(word: str, gaps: Iterable[int]) -> bool:
        halves = ((word[:gap], word[gap:]) for gap in gaps)
        return any(all(len(h) >= _SHORTEST_PART and h in known for h in pair) for pair in halves)

    confirmed = {
        each.word
        for each in patgen.evaluate(words, ours).mistakes
        if each.word not in unconfirmed and each.word.isalpha()
        if is_dictionary
        or (len(each.word) <= _LONGEST_COMMON and parts_two_words(each.word, each.missed))
    }
    if not confirmed:
        return patterns
    # Listed words that hold one of them are right, and must stay so.
    holds_one = re.compile("|".join(word[: max(len(word) - 2, 5)] for word in confirmed)).search
    wrong = {each.word for each in patgen.evaluate(words, patterns).mistakes}
    lines = [
        str(entry)
        for word, entry in entries.items()
        if word in confirmed or (word.isalpha() and word not in wrong and holds_one(word))
    ]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", liang.LiangWarning)
        mended = patgen.fix(lines, patterns, unlabelled=plain_words)
    added = f"restored: {len(mended.added):,} patterns, for breaks that the tag {tag} confirms"
    # An exception would be a copy of an entry.
    return mended.patterns.replace(exceptions=(), notice=f"{patterns.notice}\n{added}")
