"""patgen's algorithm. Odd levels add breaks and even levels take them away.

A level is a series of passes, one for each pattern length and each place of the digit in it (the
dot). A pass weighs, for each candidate, the gaps that it would put right against those that it
would spoil, and the gaps that the chosen ones cover drop out of the later passes.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from threading import Thread

from liang.matcher import build_trie
from liang.model.notation import EDGE, format_pattern, format_patterns, level_table
from patgen.judging.counts import Counts
from patgen.levels.kernel import kernel
from patgen.levels.parameters import Level
from patgen.wordlist import words as wordlist


@dataclass(frozen=True)
class Pass:
    length: int
    dot: int
    chosen: int  # patterns
    more_to_come: bool
    counts: Counts  # after the pass
    letters: list[str]  # of the chosen patterns


class Corpus:
    """A word list with its index, which any number of learners can share."""

    def __init__(
        self,
        words: wordlist.WordTable,
        left: int,
        right: int,
        depth: int,
        meanwhile: Callable[[], object] | None = None,
    ) -> None:
        """The kernel builds the index without the GIL, so other work can use another core."""
        built: list[kernel.Index] = []

        def build() -> None:
            with suppress(MemoryError):  # it fails again below, where the caller sees it
                built.append(kernel.Index(words.text, depth))

        thread = Thread(target=build, daemon=True)
        thread.start()
        self.dotted = words.text.replace(wordlist.EDGE, EDGE)
        self.breaks, self.weights = words.breaks, words.weights_within(left, right)
        if meanwhile:
            meanwhile()
        thread.join()
        self.index = built[0] if built else kernel.Index(words.text, depth)


class Learner:
    """`weights` replaces the corpus's: with 0 for some words, it learns from the rest."""

    def __init__(
        self, corpus: Corpus, start: Iterable[str] = (), weights: bytes | None = None
    ) -> None:
        self._corpus = corpus
        self._weights = corpus.weights if weights is None else weights
        self.table = level_table(start)
        self.highest = max(map(max, self.table.values()), default=0)
        self._levels = bytearray(self.match())

    def match(self) -> bytes:
        """The level of each gap of the corpus, by the patterns so far."""
        # With an edge mark inside, a pattern would match across two words here.
        usable = [format_pattern(*item) for item in self.table.items() if EDGE not in item[0][1:-1]]
        if not usable:
            return bytes(len(self._corpus.dotted))
        return bytes(build_trie(tuple(usable), ()).values(self._corpus.dotted)[:-1])

    def patterns(self) -> list[str]:
        return format_patterns(self.table)

    def counts(self) -> Counts:
        return Counts(*self._round(0).counts())

    def learn(self, number: int, level: Level) -> Iterator[Pass]:
        """Run level `number`, yielding after each pass."""
        this_round = self._round(number)
        costs = level.good_weight, level.bad_weight, level.threshold
        is_open = [True] * (level.longest + 1)  # by dot: whether a longer pattern could be chosen
        for length in range(level.shortest, level.longest + 1):
            for dot in dots_in_order(length):
                if not is_open[dot]:
                    continue
                chosen, undecided = this_round.judge(length, dot, *costs)
                if self.highest > number:
                    chosen = list(self._not_knocked_out(chosen, length, dot, number))
                    rest = self._not_knocked_out(undecided, length, dot, number)
                    is_open[dot] = next(rest, None) is not None
                else:
                    is_open[dot] = bool(undecided)
                this_round.apply(chosen, length, dot)
                added = [self._corpus.dotted[start : start + length] for start in chosen]
                for letters in added:
                    self.table.setdefault(letters, [0] * (length + 1))[dot] = number
                yield Pass(
                    length, dot, len(chosen), is_open[dot], Counts(*this_round.counts()), added
                )
            # One letter more on the left moves the dot one place up.
            is_open[1:] = map(bool.__and__, is_open[1:], is_open[:-1])
        self.highest = max(self.highest, number)

    def _round(self, number: int) -> kernel.Round:
        corpus = self._corpus
        return kernel.Round(corpus.index, corpus.breaks, self._weights, self._levels, number)

    def _not_knocked_out(
        self, starts: list[int], length: int, dot: int, number: int
    ) -> Iterator[int]:
        """Less the candidates that hold a pattern of this level or higher for the same gap.

        Only under a higher starting pattern can a gap stay wrong although a pattern covers it.
        """
        spans = [(a, b) for a in range(dot + 1) for b in range(max(dot, a + 1), length + 1)]
        for start in starts:
            letters = self._corpus.dotted[start : start + length]
            inside = ((self.table.get(letters[a:b]), dot - a) for a, b in spans)
            if not any(levels and levels[gap] >= number for levels, gap in inside):
                yield start


def dots_in_order(length: int) -> list[int]:
    """From the middle outward, as in patgen: 2, 1, 3, 0, 4 for four letters."""
    return sorted(range(length + 1), key=lambda dot: abs(2 * dot - length))
