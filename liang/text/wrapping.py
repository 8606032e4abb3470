"""Fill lines to a width, one at a time, breaking the word that does not fit as late as possible."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import regex

from liang.breaks import Cut
from liang.errors import LiangError
from liang.limits import LONGEST_CHUNK
from liang.text.running import TextBreaker, is_address
from liang.text.width import display_width

_CHUNK = regex.compile(r"(?:[^\s]|[\xa0\u2007\u202f])+")  # a no-break space holds a chunk together
_IDEOGRAPH = r"[\p{Han}\p{Hiragana}\p{Katakana}]"
# Where a line can end with no hyphen added: after one that is there, a dash, or an ideograph.
_OPEN_GAP = regex.compile(
    rf"""(?<=\w\w[-\u2010])(?=\w\w) | (?<=\w[\u2013\u2014])(?=[^\W\d]) | (?<=\u200b)(?=.)
    | (?<={_IDEOGRAPH}|[、。，！？）」』])
      (?={_IDEOGRAPH})(?![\p{{Line_Break=CJ}}\p{{Line_Break=NS}}])""",
    regex.VERBOSE,
)
_SOFT_HYPHENS = regex.compile(r"(?<=[^\xad])\xad+(?=[^\xad])")


class Wrapper:
    def __init__(self, breaker: TextBreaker, width: int, hyphen: str, justify: bool) -> None:
        if width < 1:
            raise LiangError(f"the width must be at least 1, not {width}")
        self._breaker, self._width, self._hyphen, self._justify = breaker, width, hyphen, justify
        self._line: list[str] = []
        self._used = 0  # columns of the line, with a space after each word

    def wrap(self, lines: Iterable[str]) -> Iterator[str]:
        """Blank lines part paragraphs, and are kept."""
        for line in lines:
            chunks = _CHUNK.findall(line)
            for chunk in chunks:
                yield from self._add(chunk)
            if not chunks:
                yield from self._end_paragraph()
                yield ""
        yield from self._end_paragraph()

    def _fits(self, text: str) -> bool:
        return self._used + display_width(text) <= self._width

    def _put(self, text: str) -> None:
        self._line.append(text.replace("\xad", ""))
        self._used += display_width(text) + 1

    def _add(self, chunk: str) -> Iterator[str]:
        if len(chunk) <= LONGEST_CHUNK and self._fits(chunk):
            self._put(chunk)
            return
        end = Cut(len(chunk))
        cuts = [*self._cuts(chunk), end]
        carried, done, first = "", 0, 0  # new letters from the last cut, and what is left to place
        while True:
            chosen, piece = None, ""
            for index in range(first, len(cuts)):
                cut = cuts[index]
                if cut.start < done or (cut.position <= done and cut is not end):
                    continue
                text = carried + chunk[done : cut.start] + cut.before
                if self._fits(text) or not (chosen or self._line):  # too wide alone: it sticks out
                    chosen, piece, first = cut, text, index
                if not self._fits(text.removesuffix(self._hyphen)):
                    break
            if not (chosen and self._fits(piece)) and (retry := self._retry(chunk, done, carried)):
                chosen, piece = retry, carried + chunk[done : retry.start] + retry.before
                first = next(i for i, cut in enumerate(cuts) if cut.start > retry.end or cut is end)
            if chosen:
                self._put(piece)
                carried, done = chosen.after, chosen.end
            if chosen is end:
                return
            yield self._end_line(self._justify)

    def _cuts(self, chunk: str) -> list[Cut]:
        """With the hyphen, where one is needed, as part of what comes before the break."""
        if len(chunk) > LONGEST_CHUNK:
            return []
        cuts = [self._with_hyphen(cut) for cut in self._breaker.cuts(chunk)]
        cuts += [self._with_hyphen(Cut(mark.end())) for mark in _SOFT_HYPHENS.finditer(chunk)]
        if not is_address(chunk):
            cuts += [Cut(gap.start()) for gap in _OPEN_GAP.finditer(chunk)]
        return sorted(cuts, key=lambda cut: cut.position)

    def _with_hyphen(self, cut: Cut) -> Cut:
        return cut.respelled(cut.start, cut.end, cut.before + self._hyphen, cut.after)

    def _retry(self, chunk: str, done: int, carried: str) -> Cut | None:
        cut = self._breaker.fallback(
            chunk, done, lambda text: self._fits(carried + text + self._hyphen)
        )
        return self._with_hyphen(cut) if cut else None

    def _end_paragraph(self) -> Iterator[str]:
        if self._line:
            yield self._end_line(justify=False)

    def _end_line(self, justify: bool) -> str:
        *words, last = self._line
        spare = max(self._width - self._used + 1, 0) if justify else 0
        self._line, self._used = [], 0
        each, extra = divmod(spare, len(words) or 1)
        spaced = (word + " " * (1 + each + (index < extra)) for index, word in enumerate(words))
        return "".join(spaced) + last
