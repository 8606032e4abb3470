"""Find the words in running text, and leave alone what only looks like one.

Text parts at white space into chunks. A chunk that is an address stays whole; any other parts
into words. The rules are written in the classes of `CLASSES`, which is how they reach C.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

from liang.limits import LONGEST_CHUNK
from liang.model.breaks import Cut
from liang.model.letters import clusters, has_simple_clusters, unicode_pattern
from liang.words.breaker import WordBreaker

CLASSES = {
    "space": r"[\s\x1c-\x1f]",  # as str.split parts text
    # Digits, underscores and soft hyphens belong to the word, so that they can keep it whole.
    "starts": r"[\p{L}\p{N}\p{Pc}\xad]",
    "goes_on": r"[\p{L}\p{M}\p{N}\p{Pc}\xad\u200c\u200d\u2060]",
    "links": r"['\u2019\u00b7]",
    "keeps_whole": r"[\p{Nd}\p{Pc}\xad\u2060]",
    "small": r"\p{Ll}",
    "mark": r"\p{M}",
    "upper": r"\p{Lu}",
    "capital": r"[\p{Lu}\p{Lt}]",
    "letter": r"[\p{L}\p{M}\u200c\u200d]",
    "roman": r"[IVXLCDM]",
    # Every address holds one of the first with one of the second after it; if a hyphen, two.
    "sign": r"[./@#&=\\{%$:-]",
    "after_sign": r"""[\w/#"'\[\\(-]""",
}
_CHUNK = "(?V1)[^{space}]+".format_map(CLASSES)
_WORD = "{starts}{goes_on}*+(?:{links}{starts}{goes_on}*+)*+".format_map(CLASSES)
_IDENTIFIER_OR_MARKED = "{keeps_whole}|{small}{mark}*+{upper}".format_map(CLASSES)
_LETTERS = "{letter}+".format_map(CLASSES)
_ROMAN = r"M{0,4}(?:C[MD]|D?C{0,4})(?:X[CL]|L?X{0,4})(?:I[XV]|V?I{0,4})"
_ADDRESS = r"""(?x)
      :// | [\w>)"]@[\w\[] | \\[\w\\]    # a URL, a mail address, a Windows path or a TeX command
    | \w\.\w\w                          # a host or a file name
    | (?<![\w\xad])[@\#]\w              # a handle or a hashtag
    | (?<![\w\xad)])/\w | /\w++\.\w     # a path
    | &\#?\w[\w.:-]*+; | \w=["']?\w     # an entity, or a setting
    | (?:^[^\w\xad-]*+|[(\[|]|-\w[,/])--[A-Za-z]            # an option
    | (?<![\w\xad]):\w[\w+-]*+:         # an icon or an emoji
    | \{\w[^{}]*+\} | %\(\w+\) | %\w\w+% | \$[A-Za-z_]     # a field of a template
"""


def is_address(chunk: str) -> bool:
    return len(chunk) > LONGEST_CHUNK or (
        not chunk.isalpha() and bool(unicode_pattern(_ADDRESS).search(chunk))
    )


def _words(text: str) -> Iterator[tuple[int, str]]:
    words = unicode_pattern(_WORD)
    for chunk in unicode_pattern(_CHUNK).finditer(text):
        if not is_address(chunk[0]):
            for word in words.finditer(text, *chunk.span()):
                yield word.start(), word[0]


def _fits_after(fits: Callable[[str], bool], before: str, half: str) -> bool:
    return fits(before + half)


class TextBreaker:
    def __init__(self, words: WordBreaker, min_length: int, skip_capitalized: bool) -> None:
        self.words, self.min_length, self.skip_capitalized = words, min_length, skip_capitalized

    def cuts(self, text: str) -> Iterator[Cut]:
        """All cuts of all words, those that change the spelling included."""
        for start, word in _words(text):
            for cut in self.word_cuts(word):
                yield cut.shifted(start)

    def word_cuts(self, word: str) -> list[Cut]:
        return [] if self._is_identifier(word) else self._allowed(word, self.words.cuts(word))

    def _is_identifier(self, word: str) -> bool:
        rules, stays_whole = self.words.rules, unicode_pattern(_IDENTIFIER_OR_MARKED).search
        if not stays_whole(word):
            return False
        return not (rules and rules.prose) or bool(
            stays_whole(unicode_pattern(rules.prose).sub("", word))
        )

    def fallback(self, text: str, done: int, fits: Callable[[str], bool]) -> Cut | None:
        """When no cut fits a line that goes on from `done`: one that the finder still offers."""
        for start, word in _words(text):
            rest, before = word[max(done - start, 0) :], text[done:start]
            if rest and not self._is_identifier(word) and not fits(before + rest):
                cut = self.words.fallback(rest, partial(_fits_after, fits, before))
                cuts = self._allowed(word, [cut.shifted(len(word) - len(rest))] if cut else [])
                return cuts[0].shifted(start) if cuts else None
        return None

    def _allowed(self, word: str, cuts: list[Cut]) -> list[Cut]:
        cuts = self.words.readable(word, cuts)
        rules = self.words.rules
        runs = _WORD if rules and rules.breaks_after_apostrophe else _LETTERS
        for part in unicode_pattern(runs).finditer(word) if cuts else ():
            if self._stays_whole(part[0]):
                cuts = [cut for cut in cuts if not part.start() < cut.position <= part.end()]
        return cuts

    def _stays_whole(self, letters: str) -> bool:
        if unicode_pattern(_ROMAN).fullmatch(letters):
            return True
        if self.skip_capitalized and unicode_pattern(CLASSES["capital"]).match(letters):
            return True
        return self.min_length > 0 and self.min_length > len(
            letters if has_simple_clusters(letters) else clusters(letters)
        )
