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
_LONGEST_SIMPLE = 5  # letters of a stem that has one syllable
_LONGEST_COMMON = 8  # letters


def restored(
    patterns: liang.PatternSet,
    words: patgen.WordList,
    vocabulary: Iterable[str],
    tag: str,
    is_dictionary: bool,
    by_rule: Iterable[str],
) -> liang.PatternSet:
    """Any other list than a dictionary's may have been made with those patterns, and share their
    errors. There, the word must be short, as common ones are, and the break must part two words.

    The entries `by_rule` are added, and overrule the list where those patterns agree.
    """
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
    added = {line.replace("-", ""): line for line in by_rule}
    added = {w: line for w, line in added.items() if w not in entries or published.show(w) == line}
    confirmed |= added.keys()
    if not confirmed:
        return patterns
    # Listed words that hold one of them are right, and must stay so.
    holds_one = re.compile("|".join(word[: max(len(word) - 2, 5)] for word in confirmed)).search
    wrong = {each.word for each in patgen.evaluate(words, patterns).mistakes}
    lines = {
        word: str(entry)
        for word, entry in entries.items()
        if word in confirmed or (word.isalpha() and word not in wrong and holds_one(word))
    }
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", liang.LiangWarning)
        mended = patgen.fix(list((lines | added).values()), patterns, unlabelled=plain_words)
    note = f"restored: {len(mended.added):,} patterns, for words that the teacher misjudged"
    # An exception would be a copy of an entry.
    return mended.patterns.replace(exceptions=(), notice=f"{patterns.notice}\n{note}")


def doubled_letters(patterns: liang.PatternSet, vocabulary: Iterable[str]) -> list[str]:
    """English parts a letter that an ending doubles (`run-ning`), but not one that the stem has
    twice. The teacher goes by the letters, and gives `yel-ling`."""
    known, ours = set(vocabulary), liang.load(patterns)
    forms = (re.fullmatch(r"([a-z]+(?:ff|ll|ss|zz))(ing|est)", word) for word in sorted(known))
    return [
        f"{ours.show(form[1])}-{form[2]}"
        for form in forms
        if form and form[1] in known
        if not (len(form[1]) > _LONGEST_SIMPLE and form[1][:-1] in known)  # tas-sel-ling
    ]


def danish_particles(words: patgen.WordList) -> list[str]:
    """The list breaks these common compounds as simple words (`de-raf`), where the published
    patterns have the joint. The choice of words is model-labelled."""
    heads = "bag|der|for|før|god|her|hin|hjem|hvor|ned|net"
    tails = "af|aften|an|anden|andens|efter|end|ind|inde|om|op|oppe|over|ovre|ud|ude|under"
    compound = re.compile(f"({heads})(?=(?:{tails})$)|(må)(?=ske$)|(øje)(?=blik)")
    published = liang.load("da")
    found = ((entry.word, compound.match(entry.word)) for entry in words)
    return [published.show(w) for w, head in found if head and head.end() in published.positions(w)]
