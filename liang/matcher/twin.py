"""The matcher in Python, on pyahocorasick. The C extension `_packed` has the same interface."""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Sequence

import ahocorasick

from liang.limits import LARGEST_WEIGHT, LONGEST_PATTERN
from liang.matcher.part_twin import PartTrie
from liang.model.notation import level_table

__all__ = ["PartTrie", "Trie"]

# For each gap that a pattern speaks of: how far it lies before the pattern's end, and its value.
_Output = tuple[tuple[int, int], ...]


class Trie:
    """Patterns, ready to match.

    With `weights` (32-bit integers, one for each gap of each pattern), the patterns are bare
    letters and their values are summed. Without `merge`, a pattern counts only where no longer
    beginning of a pattern ends at the same letter, which is how libhyphen matches.
    The packed trie flags the states in which a `watched` string ends, for `cutter/` to see.
    """

    alphabet: frozenset[str]

    def __init__(
        self,
        patterns: tuple[str, ...],
        weights: bytes | None,
        merge: bool,
        watched: tuple[str, ...],
    ) -> None:
        table = level_table(patterns) if weights is None else _weight_table(patterns, weights)
        if not all(0 < len(letters) <= LONGEST_PATTERN for letters in table):
            raise ValueError(f"a pattern needs from 1 to {LONGEST_PATTERN} letters")
        self.alphabet = frozenset("".join(table))
        self._weighted = weights is not None
        self._merge = merge
        self._automaton = ahocorasick.Automaton()
        if not merge:
            for beginning in {key[:end] for key in table for end in range(1, len(key))}:
                self._automaton.add_word(beginning, (0, ()))
        for letters, values in table.items():
            output = tuple((len(letters) - gap, value) for gap, value in enumerate(values) if value)
            self._automaton.add_word(letters, (len(letters), output))
        self._automaton.make_automaton()

    def _matches(self, text: str) -> Iterator[tuple[int, tuple[int, _Output]]]:
        previous = -1
        for last, match in self._automaton.iter(text) if self.alphabet else ():
            if self._merge or last != previous:  # at each letter, the longest match comes first
                yield last, match
            previous = last

    def values(self, text: str) -> Sequence[int]:
        """Liang's algorithm: the value of each gap of `text`, the outer two included.

         . a f b r e k e n .
        0 0 4 3 0 4 1 0 4 0 0
        """
        values = [0] * (len(text) + 1)
        for last, (_, output) in self._matches(text):
            for back, value in output:
                gap = last + 1 - back
                if self._weighted:
                    values[gap] += value
                elif value > values[gap]:
                    values[gap] = value
        return values if self._weighted else bytes(values)

    def applied(self, text: str) -> bytes:
        """Without `merge`: for each letter, the length of the pattern that counts there, or 0."""
        if self._merge:
            raise ValueError("this trie's outputs are merged")
        lengths = bytearray(len(text))
        for last, (length, _) in self._matches(text):
            lengths[last] = length
        return bytes(lengths)

    @classmethod
    def from_nodes(
        cls, letters: str, count: int, nodes: memoryview | bytes, watched: tuple[str, ...], /
    ) -> Trie:
        """On the nodes of a .wtrie, which must not change. Its twin is `formats.wtrie.read`."""
        raise ValueError("only the packed trie can use nodes as they lie")

    def joint_values(self, text: str) -> Sequence[int]:
        """Of one that is on nodes: as `values`, with its weights for joints."""
        raise ValueError("this trie has no weights for joints")


def _weight_table(patterns: tuple[str, ...], weights: bytes) -> dict[str, list[int]]:
    numbers = array("i", weights).tolist()
    table, start = {}, 0
    for letters in patterns:
        table[letters] = numbers[start : start + len(letters) + 1]
        start += len(letters) + 1
    if start != len(numbers):
        raise ValueError("there must be one weight for each gap of each pattern")
    if len(table) != len(patterns):
        raise ValueError("two weighted patterns have the same letters")
    if max(map(abs, numbers), default=0) > LARGEST_WEIGHT:
        raise ValueError("a weight must lie between -100,000 and 100,000")
    return table
