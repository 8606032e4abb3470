"""Find the words in running text, and leave alone what only looks like one.

Text parts at white space into chunks. A chunk that is an address stays whole; any other parts
into words. `matcher/prose.c` does the same for plain chunks, so a new rule here may need a new
reason there to hand a chunk back.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

import regex

from liang.breaks import Cut, marked
from liang.folding import clusters, has_simple_clusters
from liang.limits import LONGEST_CHUNK
from liang.words import WordBreaker

_CHUNK = regex.compile(r"[^\s\x1c-\x1f]+")  # as str.split parts text
_ADDRESS = regex.compile(
    r"""
      :// | [\w>)]@[\w\[] | \\[\w\\]    # a URL, a mail address, a Windows path or a TeX command
    | \w\.\w\w                          # a host or a file name
    | (?<![\w\xad])[@\#]\w              # a handle or a hashtag
    | (?<![\w\xad)])/\w | /\w++\.\w     # a path
    | &\#?\w++; | \w=["']?\w            # an entity, or a setting
    """,
    regex.VERBOSE,
)
# Digits, underscores and soft hyphens belong to the word, so that they can keep it whole.
_RUN = r"[\p{L}\p{N}\p{Pc}\xad][\p{L}\p{M}\p{N}\p{Pc}\xad\u200c\u200d\u2060]*+"
_WORD = regex.compile(rf"{_RUN}(?:['\u2019\u00b7]{_RUN})*+")
_IDENTIFIER_OR_MARKED = regex.compile(r"[\p{Nd}\p{Pc}\xad\u2060]|\p{Ll}\p{M}*+\p{Lu}")
_LETTERS = regex.compile(r"[\p{L}\p{M}\u200c\u200d]+")
_ROMAN = regex.compile(r"M{0,4}(?:C[MD]|D?C{0,4})(?:X[CL]|L?X{0,4})(?:I[XV]|V?I{0,4})")
_CAPITAL = regex.compile(r"[\p{Lu}\p{Lt}]")


def is_address(chunk: str) -> bool:
    return len(chunk) > LONGEST_CHUNK or (not chunk.isalpha() and bool(_ADDRESS.search(chunk)))


def _words(text: str) -> Iterator[tuple[int, str]]:
    for chunk in _CHUNK.finditer(text):
        if not is_address(chunk[0]):
            for word in _WORD.finditer(text, *chunk.span()):
                if not _IDENTIFIER_OR_MARKED.search(word[0]):
                    yield word.start(), word[0]


def _fits_after(fits: Callable[[str], bool], before: str, half: str) -> bool:
    return fits(before + half)


class TextBreaker:
    def __init__(self, breaker: WordBreaker, min_length: int, skip_capitalized: bool) -> None:
        self._breaker = breaker
        self._min_length = min_length
        self._skip_capitalized = skip_capitalized

    def hyphenate(self, text: str, hyphen: str) -> str:
        return marked(text, [cut for cut in self.cuts(text) if cut.is_plain], hyphen)

    def cuts(self, text: str) -> Iterator[Cut]:
        """All cuts of all words, those that change the spelling included."""
        for start, word in _words(text):
            for cut in self._allowed(word, self._breaker.cuts(word)):
                yield cut.shifted(start)

    def fallback(self, text: str, done: int, fits: Callable[[str], bool]) -> Cut | None:
        """When no cut fits a line that goes on from `done`: one that the finder still offers."""
        for start, word in _words(text) if self._breaker.finder.has_fallback else ():
            rest, before = word[max(done - start, 0) :], text[done:start]
            if rest and not fits(before + rest):
                cut = self._breaker.last_fitting(rest, [], partial(_fits_after, fits, before))
                cuts = self._allowed(word, [cut.shifted(len(word) - len(rest))] if cut else [])
                return cuts[0].shifted(start) if cuts else None
        return None

    def _allowed(self, word: str, cuts: list[Cut]) -> list[Cut]:
        cuts = self._breaker.readable(word, cuts)
        for part in _LETTERS.finditer(word) if cuts else ():
            if self._stays_whole(part[0]):
                cuts = [cut for cut in cuts if not part.start() < cut.position <= part.end()]
        return cuts

    def _stays_whole(self, letters: str) -> bool:
        if _ROMAN.fullmatch(letters) or (self._skip_capitalized and _CAPITAL.match(letters)):
            return True
        return self._min_length > 0 and self._min_length > len(
            letters if has_simple_clusters(letters) else clusters(letters)
        )
