"""`WordTable`: hyphenated words, end to end in one text, as the trainers want them.

`WordList` is its public face.

text     ⏎ a f b r e k e n ⏎ w o o r d e n ⏎
breaks   0 0 0 1 0 0 1 0 0 0 0 0 0 0 1 0 0 0      for the gap before each character
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import accumulate, chain, compress, count
from operator import add

from liang.limits import LONGEST_WORD

EDGE = "\n"
_EDGES_ONLY = bytes(0xFF if code == ord(EDGE) else 0 for code in range(256))
_MARKS_ONLY = bytes(code == ord("-") for code in range(256))


@dataclass(frozen=True)
class Entry:
    """A word, lowercase and composed. A break is the number of letters before it.

    `weights` has one for each gap, from 0 to the word's length. A gap with weight 0 is neither
    taught nor judged.
    """

    word: str
    breaks: tuple[int, ...]
    weights: bytes
    line: int

    def __str__(self) -> str:
        gaps = zip((0, *self.breaks), (*self.breaks, None), strict=True)
        return "-".join(self.word[start:end].replace("-", "=") for start, end in gaps)


@dataclass(frozen=True)
class Skipped:
    """A line that could not be used."""

    line: int
    text: str
    cause: str


@dataclass(frozen=True, repr=False)
class WordTable:
    text: str
    breaks: bytes
    weights: bytes
    lines: list[range]
    path: str | None = None
    notation: str = ""  # what was recognised, in words
    skipped: tuple[Skipped, ...] = ()
    joints: Mapping[str, tuple[int, ...]] = field(default_factory=dict)  # if the notation has them

    def __len__(self) -> int:
        return sum(map(len, self.lines))

    def __iter__(self) -> Iterator[Entry]:
        return map(self.entry, range(len(self)))

    def entry(self, row: int) -> Entry:
        word, gaps = self.words[row], slice(self.starts[row], self.starts[row + 1])
        breaks = tuple(compress(range(len(word)), self.breaks[gaps]))
        return Entry(word, breaks, self.weights[gaps], self.line_numbers[row])

    @cached_property
    def line_numbers(self) -> list[int]:
        return list(chain.from_iterable(self.lines))

    @cached_property
    def words(self) -> list[str]:
        return self.text.split(EDGE)[1:-1]

    @cached_property
    def starts(self) -> list[int]:
        """Where each word lies in the text, and where another would."""
        return list(map(add, accumulate(map(len, self.words), initial=1), count()))

    def weights_within(self, left: int, right: int) -> bytes:
        """The weights, with 0 for the gaps that the minima rule out."""
        # As one long number, a shift moves all the edges at once.
        edges = int.from_bytes(_one_byte_each(self.text).translate(_EDGES_ONLY), "little")
        ruled_out = 0
        for distance in range(min(left, LONGEST_WORD) + 1):
            ruled_out |= edges << 8 * distance
        for distance in range(1, min(right, LONGEST_WORD)):
            ruled_out |= edges >> 8 * distance
        weights = int.from_bytes(self.weights, "little")
        return (weights ^ (weights & ruled_out)).to_bytes(len(self.text), "little")

    def select(self, chosen: Iterable[object]) -> WordTable:
        """The words for which `chosen` is true."""
        builder = Builder()
        builder.joints = self.joints
        for row in compress(range(len(self)), chosen):
            gaps = slice(self.starts[row], self.starts[row + 1])
            line = self.line_numbers[row]
            builder.add_run(self.text[gaps], self.breaks[gaps], self.weights[gaps], line, 1)
        return builder.finish(self.path, self.notation)

    def without(self, weights: bytes, left_out: Iterable[object]) -> bytes:
        """`weights`, with 0 for the words for which `left_out` is true."""
        kept = bytearray(weights)
        for row in compress(range(len(self)), left_out):
            start, end = self.starts[row : row + 2]
            kept[start:end] = bytes(end - start)
        return bytes(kept)


class WordList:
    """Made by `read_wordlist`. Iterate over it for each word's `Entry`."""

    def __init__(self, table: WordTable) -> None:
        self._table = table
        self.path, self.notation, self.skipped = table.path, table.notation, table.skipped

    def __len__(self) -> int:
        return len(self._table)

    def __iter__(self) -> Iterator[Entry]:
        return iter(self._table)

    def __repr__(self) -> str:
        return f"<WordList: {len(self)} words>"


def table_of(words: WordList) -> WordTable:
    """With the path as it is now, because a program may name a list that it read from lines."""
    table = words._table  # noqa: SLF001
    return table if table.path == words.path else replace(table, path=words.path)


class Builder:
    def __init__(self) -> None:
        self._text, self._breaks, self._weights = [EDGE], [b"\0"], [b"\0"]
        self._lines: list[range] = []
        self.skipped: list[Skipped] = []
        self.joints: Mapping[str, tuple[int, ...]] = {}
        self.doubt: tuple[int, str] | None = None  # a line at which the notation may be another

    def add_run(self, text: str, breaks: bytes, weights: bytes, line: int, length: int) -> None:
        self._text.append(text)
        self._breaks.append(breaks)
        self._weights.append(weights)
        if self._lines and self._lines[-1].stop == line:
            self._lines[-1] = range(self._lines[-1].start, line + length)
        else:
            self._lines.append(range(line, line + length))

    def add(self, entry: Entry) -> None:
        breaks = bytearray(len(entry.word) + 1)
        for gap in entry.breaks:
            breaks[gap] = 0 < gap < len(entry.word)
        self.add_run(entry.word + EDGE, bytes(breaks), entry.weights, entry.line, 1)

    def add_clean_lines(self, lines: str, weight: int, first_line: int) -> None:
        """Whole lines of letters, with single hyphens between them for the breaks."""
        text = lines.replace("-", "")
        breaks = _one_byte_each(lines).translate(_MARKS_ONLY).replace(b"\1\0", b"\1")
        self.add_run(text, breaks, bytes([weight]) * len(text), first_line, text.count(EDGE))

    def finish(self, path: str | None, notation: str) -> WordTable:
        text, breaks, weights = "".join(self._text), b"".join(self._breaks), b"".join(self._weights)
        return WordTable(
            text, breaks, weights, self._lines, path, notation, tuple(self.skipped), self.joints
        )


def _one_byte_each(text: str) -> bytes:
    return text.encode("latin-1", "replace")
