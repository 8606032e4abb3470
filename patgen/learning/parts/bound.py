"""Last parts that a vocabulary has only inside other words, such as `klässler` or `skiöld`."""

from __future__ import annotations

from collections import Counter

from liang.cutter import Cutter

_SHORTEST_HEAD, _SHORTEST = 4, 5  # letters
_LEAST_HEADS, _MOST_HEADS = 3, 6  # a commoner one that is no word is an ending
_LEAST_AGREEMENT = 0.6  # of the words that end in it


def bound_parts(words: list[str], source: Cutter) -> list[str]:
    """Most words that end in one have a known word before it, and a break. It ends in no other."""
    known = set(words)
    heads = Counter(
        word[gap:]
        for word in words
        for gap in source.positions(word)
        if _SHORTEST_HEAD <= gap <= len(word) - _SHORTEST and word[:gap] in known
    )
    found = {tail for tail, count in heads.items() if count >= _LEAST_HEADS} - known
    uses = Counter(w[gap:] for w in words for gap in range(1, len(w)) if w[gap:] in found)
    return [
        tail
        for tail, count in uses.items()
        if _LEAST_AGREEMENT * count <= heads[tail] <= _MOST_HEADS
        and known.isdisjoint(tail[gap:] for gap in range(len(tail) - _SHORTEST + 1))
    ]
