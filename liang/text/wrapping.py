"""Fill lines to a width, one at a time, breaking the word that does not fit as late as possible."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import Protocol

from liang.errors import LiangError
from liang.limits import LONGEST_CHUNK
from liang.model.breaks import Cut
from liang.model.letters import unicode_pattern
from liang.text.running import TextBreaker, is_address
from liang.text.width import display_width, is_narrow
from liang.words.breaker import WordBreaker

_CHUNK = r"[\S\xa0\u2007\u202f\x1c-\x1f]+"  # a no-break space holds a chunk together
_IDEOGRAPH = r"[\p{Han}\p{Hiragana}\p{Katakana}]"
# Where a line can end with no hyphen added: after one that is there, a dash, or an ideograph.
_OPEN_GAP = rf"""(?x)
      (?<=\w\w[-\u2010])(?=\w\w) | (?<=\w[\u2013\u2014])(?=[^\W\d]) | (?<=\u200b)(?=.)
    | (?<={_IDEOGRAPH}|[、。，！？）」』])
      (?={_IDEOGRAPH})(?![\p{{Line_Break=CJ}}\p{{Line_Break=NS}}])"""
_SOFT_HYPHENS = r"(?<=[^\xad])\xad+(?=[^\xad])"


class CutsText(Protocol):
    words: WordBreaker

    def text_cuts(self, text: str, min_length: int, skip_capitalized: bool, /) -> list[Cut]: ...


class Wrapper:
    def __init__(
        self,
        cutter: CutsText,
        width: int,
        hyphen: str,
        justify: bool,
        min_length: int,
        skip_capitalized: bool,
    ) -> None:
        if width < 1:
            raise LiangError(f"the width must be at least 1, not {width}")
        self._cutter, self._width, self._hyphen, self._justify = cutter, width, hyphen, justify
        self._min_length, self._skip_capitalized = min_length, skip_capitalized
        self._line: list[str] = []
        self._room = width  # columns left on the line, after a space behind each word

    def wrap(self, lines: Iterable[str]) -> Iterator[str]:
        """Blank lines part paragraphs, and are kept."""
        for line in lines:
            is_plain = is_narrow(line) and "\xa0" not in line
            chunks = line.split() if is_plain else re.findall(_CHUNK, line)
            widths = map(len if is_plain else display_width, chunks)
            for chunk, width in zip(chunks, widths, strict=True):
                if width <= self._room:
                    self._line.append(chunk)
                    self._room -= width + 1
                else:
                    yield from self._break(chunk, width)
            if not chunks:
                yield from self._end_paragraph()
                yield ""
        yield from self._end_paragraph()

    def _break(self, chunk: str, width: int) -> Iterator[str]:
        """Place a chunk that does not fit, and give the lines that it ends."""
        end = Cut(len(chunk))
        cuts = self._cuts(chunk)
        cuts.append(end)
        carried, done, first = "", 0, 0  # new letters from the last cut, and what is left to place
        while True:
            chosen, piece = None, ""
            for index in range(first, len(cuts)):
                cut = cuts[index]
                if cut.start < done or (cut.position <= done and cut is not end):
                    continue
                text = carried + chunk[done : cut.start] + cut.before
                if (needed := display_width(text)) <= self._room:
                    chosen, piece, width, first = cut, text, needed, index
                    continue
                if not (chosen or self._line):  # too wide alone: it sticks out
                    chosen, piece, width, first = cut, text, needed, index
                if display_width(text.removesuffix(self._hyphen)) > self._room:
                    break
            if (not chosen or width > self._room) and (retry := self._retry(chunk, done, carried)):
                chosen, piece = retry, carried + chunk[done : retry.start] + retry.before
                width = display_width(piece)
                first = next(i for i, cut in enumerate(cuts) if cut.start > retry.end or cut is end)
            if chosen:
                self._line.append(piece)
                self._room -= width + 1
                carried, done = chosen.after, chosen.end
            if chosen is end:
                return
            yield self._end_line(self._justify)

    def _cuts(self, chunk: str) -> list[Cut]:
        """With the hyphen, where one is needed, as part of what comes before the break."""
        if len(chunk) > LONGEST_CHUNK:
            return []
        cuts = self._cutter.text_cuts(chunk, self._min_length, self._skip_capitalized)
        if "\xad" in chunk:
            cuts += [Cut(mark.end()) for mark in re.finditer(_SOFT_HYPHENS, chunk)]
        for cut in cuts:
            cut.before += self._hyphen
        if chunk.isascii() and "-" not in chunk:
            return cuts
        if not is_address(chunk):
            cuts += [Cut(gap.start()) for gap in unicode_pattern(_OPEN_GAP).finditer(chunk)]
        return sorted(cuts, key=lambda cut: cut.position)

    def _retry(self, chunk: str, done: int, carried: str) -> Cut | None:
        if not self._cutter.words.finder.has_fallback:
            return None
        breaker = TextBreaker(self._cutter.words, self._min_length, self._skip_capitalized)
        cut = breaker.fallback(
            chunk, done, lambda text: display_width(carried + text + self._hyphen) <= self._room
        )
        if cut:
            cut.before += self._hyphen
        return cut

    def _end_paragraph(self) -> Iterator[str]:
        if self._line:
            yield self._end_line(justify=False)

    def _end_line(self, justify: bool) -> str:
        words, spare = self._line, self._room + 1
        self._line, self._room = [], self._width
        if justify and spare > 0 and len(words) > 1:
            each, extra = divmod(spare, len(words) - 1)
            words[:-1] = [word + " " * (each + (at < extra)) for at, word in enumerate(words[:-1])]
        return " ".join(words).replace("\xad", "")
