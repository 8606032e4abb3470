"""Fill lines one at a time, breaking the word that does not fit as late as possible."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from math import inf

from liang.limits import LONGEST_CHUNK
from liang.text.layout import Layout
from liang.text.line_ends import BREAK, FREE, LAST_RESORT, End, LineEnds, is_hyphenated
from liang.text.running import TextBreaker
from liang.text.width import is_narrow

_GLUE = "\n"  # stands for a space at which no line should end


class GreedyFiller:
    def __init__(self, ends: LineEnds, layout: Layout) -> None:
        self._ends, self._layout = ends, layout
        self._width_of: Callable[[str], float] = layout.width_of
        self._space = layout.width_of(" ")
        self._most_hyphens = inf if layout.max_hyphens is None else layout.max_hyphens
        self._line: list[str] = []
        self._room = layout.width  # left on the line, after a space behind each word
        self._hyphens = 0  # at the ends of the last lines

    def fill(self, words: list[str], is_all: bool) -> Iterator[str]:
        """Of a paragraph that goes on, it leaves in `words` what may cling to the next."""
        chunks, text = words[:], " ".join(words)
        if glued := self._ends.glued_spaces(text):
            pieces = (text[a + 1 : b] for a, b in zip([-1, *glued], [*glued, None], strict=True))
            chunks = [chunk.replace(_GLUE, " ") for chunk in _GLUE.join(pieces).split(" ")]
        words[:] = [] if is_all or len(chunks[-1]) > LONGEST_CHUNK else [chunks.pop()]
        is_plain = not self._layout.measure and is_narrow(text)
        self._width_of = self._layout.width_of
        if is_plain and is_narrow(self._ends.hyphen):
            self._width_of = len
        is_simple = self._width_of is len and self._most_hyphens == inf
        last, space = len(chunks) - 1 if is_all else -1, self._space
        for index, width in enumerate(map(self._width_of, chunks)):
            if width <= self._room:
                self._line.append(chunks[index])
                self._room -= width + space
            elif is_simple and index != last and (line := self._break_word(chunks[index])):
                yield line
            else:
                yield from self._break(chunks[index], index == last)
        if is_all:
            yield self._end_line(FREE, is_last=True)

    def _break_word(self, chunk: str) -> str | None:
        """The usual case of `_break`, in a fraction of its time: one word that ends one line."""
        ends, room, width = self._ends, self._room, self._layout.width
        if not (self._line and len(chunk) <= width and ends.has_only_breaks(chunk)):
            return None
        rest = chunk
        for cut in reversed(ends.cutter.text_cuts(chunk, *ends.settings) if room > 0 else ()):
            if cut.start + len(cut.before) + len(ends.hyphen) <= room:
                rest = cut.after + chunk[cut.end :]
                if len(rest) > width:
                    return None
                self._line.append(piece := chunk[: cut.start] + cut.before + ends.hyphen)
                room -= len(piece) + 1
                break
        line = self._layout.finished(" ".join(self._line), room + 1, False)
        self._line, self._room = [rest], width - len(rest) - 1
        return line

    def _break(self, chunk: str, is_last: bool) -> Iterator[str]:
        """Place a chunk that does not fit, and give the lines that it ends."""
        ends = self._ends.inside_chunks(chunk)
        if " " in chunk:
            spaces = (at for at, character in enumerate(chunk) if character == " ")
            ends = sorted([*ends, *((at, at + 1, "", "", LAST_RESORT) for at in spaces)])
        ends.append(whole := (len(chunk), len(chunk), "", "", FREE))
        may_break = self._layout.break_last_word or not is_last
        carried, done, first = "", 0, 0  # new letters from the last end, and what is left to place
        while True:
            may_hyphenate = may_break and self._hyphens < self._most_hyphens
            index, fits = self._choose(chunk, ends, first, carried, done, may_hyphenate)
            chosen = ends[index] if index >= 0 else None
            if not fits and (may_hyphenate or not self._line):
                chosen = self._retry(chunk, done, carried) or chosen
            if chosen:
                piece = carried + chunk[done : chosen[0]] + chosen[2]
                self._line.append(piece)
                self._room -= self._width_of(piece) + self._space
                if chosen is whole:
                    return
                carried, done = chosen[3], chosen[1]
                while ends[first][0] <= done and ends[first] is not whole:
                    first += 1
            yield self._end_line(chosen[4] if chosen else FREE, is_last=False)

    def _choose(
        self, chunk: str, ends: list[End], first: int, carried: str, done: int, may_hyphenate: bool
    ) -> tuple[int, bool]:
        """The last end that fits, or -1. On an empty line, an unwelcome one beats sticking out."""
        welcome = unwelcome = -1
        room, width_of = self._room, self._width_of
        for index in range(first, len(ends)):
            start, _, before, _, cost = ends[index]
            text = carried + chunk[done:start]
            if width_of(text + before) > room:
                if width_of(text) > room:
                    break
            elif cost == FREE or (may_hyphenate and cost < LAST_RESORT):
                welcome = index
            else:
                unwelcome = index
        if welcome >= 0 or self._line:
            return welcome, welcome >= 0
        return max(unwelcome, first), unwelcome >= 0

    def _retry(self, chunk: str, done: int, carried: str) -> End | None:
        words, hyphen = self._ends.cutter.words, self._ends.hyphen
        if not words.finder.has_fallback:
            return None
        cut = TextBreaker(words, *self._ends.settings).fallback(
            chunk, done, lambda text: self._width_of(carried + text + hyphen) <= self._room
        )
        return (cut.start, cut.end, cut.before + hyphen, cut.after, BREAK) if cut else None

    def _end_line(self, cost: float, is_last: bool) -> str:
        line = self._layout.finished(" ".join(self._line), self._room + self._space, is_last)
        self._line, self._room = [], self._layout.width
        self._hyphens = self._hyphens + 1 if is_hyphenated(cost) else 0
        return line
