"""The statistical half of the American hyphenator: how much a gap looks like a break.

    k o p|s t a n d        the gap's value is before["op"] × after["st"]

bigrams.tsv has the counts. patterns/recipes/bigrams.py makes it.
"""

from __future__ import annotations

import os
from collections.abc import Mapping
from functools import cache
from types import MappingProxyType
from typing import NamedTuple

from liang.model.notation import EDGE

_UNSEEN = 0.1  # added to each count, so that one zero does not hide the other bigram


def bigrams_around(word: str, gap: int) -> tuple[str, str]:
    """
    >>> [bigrams_around("open", gap) for gap in (1, 2, 3)]
    [('.o', 'pe'), ('op', 'en'), ('pe', 'n.')]
    """
    text = EDGE + word + EDGE
    return text[gap - 1 : gap + 1], text[gap + 1 : gap + 3]


class Bigrams(NamedTuple):
    before: Mapping[str, int]  # how often each pair of letters stands just before a break
    after: Mapping[str, int]
    threshold: int  # the least value for a break between two adjacent vowels

    def value(self, word: str, gap: int) -> float:
        before, after = bigrams_around(word, gap)
        return (self.before.get(before, 0) + _UNSEEN) * (self.after.get(after, 0) + _UNSEEN)


@cache
def english_bigrams() -> Bigrams:
    with open(os.path.join(os.path.dirname(__file__), "bigrams.tsv"), encoding="utf-8") as file:
        lines = file.read().splitlines()
    (_, threshold), _headings, *rows = (line.split("\t") for line in lines if line[0] != "#")
    return Bigrams(
        MappingProxyType({bigram: int(count) for bigram, count, _ in rows}),
        MappingProxyType({bigram: int(count) for bigram, _, count in rows}),
        int(threshold),
    )
