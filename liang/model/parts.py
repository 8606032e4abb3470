"""`Parts`: how the parts of a language's words are spelt, to find where two of them meet.

A reading is a word with its parts marked. Its score is the sum of the weights of all the patterns
that match in one of its parts, and the reading with the highest score wins:

    .<un~<glücks><fall.        < starts a part;  > ends one at a joint;  ~ ends a prefix

Two parts meet at a seam, which is a joint unless the first is a prefix.

Reading a word is slow, and seldom changes the source's breaks. So a seam may lie where the source
has no break only if that gap passes the sieve: each run of 2, 4 and 6 letters is hashed to a row of
small numbers, one for each of its gaps, and their sum must be high enough.
"""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from liang.model.notation import EDGE

START, JOINT, PREFIX = "<", ">", "~"
MARKS = EDGE + START + JOINT + PREFIX  # in the order of their labels in C
FIRST, LATER = EDGE + START, JOINT + START  # a part after a prefix is scored as after a joint
MOST_SYMBOLS = 64  # with the marks, so that one word of bits tells a node's children
SHORTEST_PART, LONGEST_READ = 2, 64  # letters; a longer word keeps the source's breaks
STEPS = 4  # whole-number weights per unit of log-odds
SURE = 22  # the odds of the source's break
SIEVE_RUNS, SIEVE_ZERO, SIEVE_FACTOR = (2, 4, 6), 8, 0x9E3779B97F4A7C15
SIEVE_SIZES = tuple(4 << bits for bits in range(4, 21))  # bytes
LARGEST_DOUBT = 100
LARGEST_SETTING = 1000  # of the weights beside parts, so that the odds fit in their sums


@dataclass(frozen=True)
class Parts:
    """The patterns stay packed, a depth of their trie at a time, since there are so many."""

    symbols: str = MARKS  # by label
    nodes: bytes = bytes(3)  # three columns: labels, numbers of children, and signed weights
    doubts: tuple[int, int] = 0, 0  # the cost of a new joint, and of another new seam
    consonants: str = ""  # no piece may have only these
    source: tuple[str, ...] = ()  # patterns with levels. With none, the weights are the source
    sieve: bytes = b""  # rows of four bytes. With none, all its numbers stand for 0
    least: int = 0  # the sum that passes

    @property
    def size(self) -> int:
        return len(self.nodes) // 3 - 1

    def sums_in_sieve(self, word: str) -> list[int]:
        """By the letter after the gap. Edges count as 0, and a run past the last as nothing."""
        sums = [SIEVE_ZERO * sum(run + 1 for run in SIEVE_RUNS)] * len(word)
        key, bits = 0, len(self.sieve).bit_length() - 3
        for end, letter in enumerate(word + "\0" if self.sieve else "", 1):
            key = key * 1024 + ord(letter) % 1024
            for run in SIEVE_RUNS:
                row = (key % 1024**run + (run << 60)) * SIEVE_FACTOR % 2**64 >> 64 - bits
                for back in range(max(end - len(word) + 1, 0), min(run, end) + 1):
                    number = self.sieve[4 * row + back % 4] >> back // 4 * 4 & 15
                    sums[end - back] += number - SIEVE_ZERO
        return sums

    def check(self) -> None:
        """Raises `ValueError` unless the nodes make a trie, and the sieve has a right size."""
        if self.sieve and len(self.sieve) not in SIEVE_SIZES:
            raise ValueError("the sieve's rows must be a power of 2 in number")
        count, child = self.size + 1, 1
        labels, child_counts = self.nodes[:count], self.nodes[count : 2 * count]
        if len(self.nodes) % 3 or max(labels[1:], default=0) >= len(self.symbols):
            raise ValueError("the nodes do not make a trie")
        for node, children in enumerate(child_counts):
            family = labels[child : child + children]
            if node >= child or (children > 1 and sorted(set(family)) != list(family)):
                raise ValueError("the nodes do not make a trie")
            child += children
        if child != count:
            raise ValueError("the nodes do not make a trie")

    def table(self) -> dict[str, int]:
        """Every beginning of a pattern is one too."""
        count, names = self.size + 1, [""]
        for node, children in enumerate(self.nodes[count : 2 * count]):
            family = self.nodes[len(names) : len(names) + children]
            names += [names[node] + self.symbols[label] for label in family]
        return dict(zip(names[1:], array("b", self.nodes[2 * count + 1 :]), strict=True))


def packed(table: Mapping[str, int]) -> tuple[str, bytes]:
    """The symbols and the nodes."""
    symbols = MARKS + "".join(sorted(set("".join(table)) - set(MARKS)))
    as_labels = {ord(symbol): label for label, symbol in enumerate(symbols)}
    weights = {name.translate(as_labels): weight for name, weight in table.items()}
    for name in list(weights):
        while (name := name[:-1]) and name not in weights:
            weights[name] = 0
    names = sorted(sorted(weights), key=len)
    child_counts = Counter(name[:-1] for name in names)
    labels = bytes([0, *(ord(name[-1]) for name in names)])
    counts = bytes(child_counts.get(name, 0) for name in ["", *names])
    return symbols, labels + counts + array("b", [0, *map(weights.__getitem__, names)]).tobytes()
