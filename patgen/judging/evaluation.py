"""Judge a source of breaks against a word list, counting as patgen does."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from liang.errors import LiangError
from liang.hyphenator import Hyphenator, cutter_of
from liang.model.patterns import PatternSet
from liang.sources import shared
from patgen.judging.counts import Counts
from patgen.judging.running import Frequencies, counts_of, per_running_words
from patgen.wordlist import Words, as_table
from patgen.wordlist.words import WordTable


@dataclass(frozen=True)
class Mistake:
    """A word that went wrong, with its breaks by kind."""

    word: str
    line: int
    good: tuple[int, ...]
    bad: tuple[int, ...]
    missed: tuple[int, ...]

    def __str__(self) -> str:
        """In patgen's marks: `*` for a good break, `.` for a bad one, `-` for a missed one."""
        kinds = ((self.good, "*"), (self.bad, "."), (self.missed, "-"))
        marks = {gap: mark for gaps, mark in kinds for gap in gaps}
        letters = self.word.replace("-", "=")
        return "".join(marks.get(gap, "") + letter for gap, letter in enumerate(letters))


@dataclass(frozen=True)
class Evaluation(Counts):
    """Only the gaps within the minima `left` and `right` count."""

    words: int
    correct_words: int
    left: int
    right: int
    mistakes: tuple[Mistake, ...] = field(repr=False)
    # In running text of the listed words, if their frequencies are known:
    bad_per_10000: float | None = field(default=None, repr=False)
    missed_per_10000: float | None = field(default=None, repr=False)

    @property
    def correct_percent(self) -> float:
        return 100 * self.correct_words / self.words if self.words else 0.0


def evaluate(
    words: Words, source: Hyphenator | PatternSet | str, *, frequencies: Frequencies | None = None
) -> Evaluation:
    """Count the good, bad and missed breaks of a hyphenator, or of anything `liang.load` takes.

    With `frequencies`, it also counts them in 10,000 words of running text.

    >>> result = evaluate(patgen.read_wordlist(["af-bre-ken", "meet-reeks"]), "nl")
    >>> result.good, result.bad, result.missed, str(result.mistakes[0])
    (2, 1, 1, 'mee.t-reeks')
    """
    hyphenator, words = shared(source), as_table(words)
    found = bytearray(len(words.text))
    cuts_of = cutter_of(hyphenator).cuts
    for word, start in zip(words.words, words.starts, strict=False):
        for cut in cuts_of(word):
            # A list of plain breaks cannot mark oma-tje, so lacking it does not make it bad.
            found[start + cut.position] = cut.is_plain or words.breaks[start + cut.position]
    result = compare(words, found, hyphenator.left, hyphenator.right)
    return result if frequencies is None else _as_read(result, words, counts_of(frequencies))


def _as_read(result: Evaluation, words: WordTable, counts: Mapping[str, float]) -> Evaluation:
    mistakes = {each.word: each for each in result.mistakes}.values()
    bad = per_running_words((m.word for m in mistakes for _ in m.bad), words.words, counts)
    if bad is None:
        raise LiangError("none of its words is among those that have a frequency", words.path)
    missed = per_running_words((m.word for m in mistakes for _ in m.missed), words.words, counts)
    in_order = sorted(result.mistakes, key=lambda each: -counts.get(each.word, 0))
    return replace(result, mistakes=tuple(in_order), bad_per_10000=bad, missed_per_10000=missed)


def compare(words: WordTable, found: bytes | bytearray, left: int, right: int) -> Evaluation:
    """`found` has a byte for each gap of the list, which is 1 at a break."""
    weights = words.weights_within(left, right)
    size = len(weights)
    wanted, given, weight = (int.from_bytes(b, "little") for b in (words.breaks, found, weights))
    # Times 255, a 1 becomes a mask for that gap's weight.
    good, bad, missed = (
        (kind * 255 & weight).to_bytes(size, "little")
        for kind in (wanted & given, given & ~wanted, wanted & ~given)
    )
    wrong = (
        ((wanted ^ given) * 255 & weight).to_bytes(size, "little").translate(b"\0" + b"\1" * 255)
    )
    mistakes, end = [], 0
    while (gap := wrong.find(1, end)) >= 0:
        index = bisect_right(words.starts, gap) - 1
        start, end = words.starts[index : index + 2]
        kinds = [
            tuple(position for position, weight in enumerate(kind[start:end]) if weight)
            for kind in (good, bad, missed)
        ]
        mistakes.append(Mistake(words.words[index], words.line_numbers[index], *kinds))
    totals = sum(good), sum(bad), sum(missed)
    correct = len(words) - len(mistakes)
    return Evaluation(*totals, len(words), correct, left, right, tuple(mistakes))
