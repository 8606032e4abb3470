"""The cutter in Python. The C extension `_loop` has the same interface, and the same results."""

from __future__ import annotations

from itertools import pairwise

from liang.model.breaks import Break, Cut, marked
from liang.text.fitting import fitting_break
from liang.text.running import TextBreaker
from liang.words.best import best_break
from liang.words.breaker import WordBreaker


class Cutter:
    def __init__(self, words: WordBreaker) -> None:
        self.words = words

    def cuts(self, word: str, /) -> list[Cut]:
        return self.words.cuts(word)

    def positions(self, word: str, /) -> list[int]:
        return [cut.position for cut in self.cuts(word) if cut.is_plain]

    def split(self, word: str, /) -> list[str]:
        return [word[start:end] for start, end in pairwise([0, *self.positions(word), len(word)])]

    def breaks(self, word: str, /) -> list[Break]:
        return [cut.applied_to(word) for cut in self.cuts(word)]

    def best(self, word: str, /) -> Break | None:
        return best_break(word, self.cuts(word))

    def fit(self, word: str, width: float, /) -> Break | None:
        return fitting_break(self, word, width)

    def show(self, word: str, hyphen: str, /) -> str:
        return marked(word, self.cuts(word), hyphen)

    def text_cuts(self, text: str, min_length: int, skip_capitalized: bool, /) -> list[Cut]:
        return list(TextBreaker(self.words, min_length, skip_capitalized).cuts(text))

    def hyphenate(self, text: str, hyphen: str, min_length: int, skip_capitalized: bool, /) -> str:
        cuts = TextBreaker(self.words, min_length, skip_capitalized).cuts(text)
        return marked(text, (cut for cut in cuts if cut.is_plain), hyphen)

    def weave(
        self,
        sources: list[str],
        seen: list[str],
        hyphen: str,
        min_length: int,
        skip_capitalized: bool,
        /,
    ) -> str:
        """Hyphenate a document's text as a reader sees it, and give its source with the marks.

        The lists pair off. A mark goes inside a source only if that is as long as what is seen:

            sources   "co"  "&ouml;"  "rdi"  "<b>"  "natie"
            seen      "co"  "ö"       "rdi"  ""     "natie"
        """
        cuts = self.text_cuts("".join(seen), min_length, skip_capitalized)
        gaps = (cut.position for cut in cuts if cut.is_plain)
        gap, start, woven = next(gaps, -1), 0, []
        for source, text in zip(sources, seen, strict=True):
            done = 0
            while start <= gap < start + len(text):
                if source and (len(text) == len(source) or gap == start):
                    woven += [source[done : gap - start], hyphen]
                    done = gap - start
                gap = next(gaps, -1)
            woven.append(source[done:])
            start += len(text)
        return "".join(woven)
