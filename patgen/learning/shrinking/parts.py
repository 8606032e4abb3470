"""Fewer patterns of parts. Weights then make up for the words that this would change."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from itertools import pairwise

from liang.cutter import cutter_for
from liang.finders.parts import PartFinder
from liang.model.notation import EDGE
from liang.model.parts import FIRST, LATER, START, packed
from liang.model.patterns import PatternData
from liang.words.source import Source
from patgen.learning.fitting.exact.breaks import exact_breaks
from patgen.learning.fitting.exact.joints import exact_joints
from patgen.learning.fitting.exact.scope import Scope
from patgen.wordlist.words import Builder, Entry


def with_fewer_parts(
    old: PatternData, new: PatternData, words: list[str], keep: float
) -> PatternData:
    """`new` has the weights that the result is to start from."""
    assert old.parts
    before, table = cutter_for(Source(old)), old.parts.table()
    assert isinstance(before.words.finder, PartFinder)
    worth = _worth(table, Counter(part for w in words for part in _parts(before.words.finder, w)))
    kept = sorted(table, key=lambda name: (-worth[name], len(name)))[: round(keep * len(table))]
    symbols, nodes = packed(
        {name: table[name] for name in [*kept, *{START, FIRST, LATER} & {*table}]}
    )
    new = replace(new, parts=replace(old.parts, symbols=symbols, nodes=nodes))

    # All are listed, so that no relative of a mended word follows it.
    joints, every_word = {}, Builder()
    for word in words:
        cuts = before.cuts(word)
        every_word.add(Entry(word, tuple(cut.position for cut in cuts), b"\1" * (len(word) + 1), 1))
        joints[word] = tuple(cut.position for cut in cuts if cut.joint)
    listed, scope = replace(every_word.finish(None, ""), joints=joints), Scope.of(words, words)
    return exact_joints(exact_breaks(new, list(listed), scope, True)[0], listed, scope, True)[0]


def _parts(finder: PartFinder, word: str) -> list[str]:
    marks = {**finder.seams(word), len(word): EDGE}
    return [
        (LATER if a else FIRST) + word[a:b] + marks[b] for a, b in pairwise([0, *sorted(marks)])
    ]


def _worth(table: dict[str, int], parts: Counter[str]) -> Counter[str]:
    """Its weight times its uses, or that of the best pattern that it begins."""
    worth: Counter[str] = Counter()
    for part, count in parts.items():
        for start in range(len(part)):
            for end in range(start + 1, len(part) + 1):
                if (name := part[start:end]) not in table:
                    break
                worth[name] += count * abs(table[name])
    for name in reversed(table):
        worth[name[:-1]] = max(worth[name[:-1]], worth[name])
    return worth
