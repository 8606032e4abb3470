"""From a word as typed to its cuts: letter case, parts, exceptions and a language's own rules."""

from __future__ import annotations

from unicodedata import category

from liang.breaks import Cut
from liang.folding import (
    APOSTROPHES,
    HYPHENS,
    LETTER_APOSTROPHE,
    ONE_APOSTROPHE,
    clusters,
    fold_word,
    has_simple_clusters,
    unfold_cuts,
)
from liang.limits import LONGEST_WORD
from liang.notation import parse_exception

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from liang.finders import Finder
    from liang.languages.rules import Rules

_JOINERS = APOSTROPHES + HYPHENS


def is_letter(character: str) -> bool:
    """Marks and zero-width joiners are part of the letter before them."""
    return character.isalpha() or category(character)[0] == "M" or character in "\u200c\u200d"


class WordBreaker:
    def __init__(
        self,
        finder: Finder,
        exceptions: dict[str, str],
        left: int,
        right: int,
        rules: Rules | None,
    ) -> None:
        self.finder, self.exceptions, self.rules = finder, exceptions, rules
        self.left, self.right = left, right
        self.special_folds = dict(rules.folds) if rules else {}
        # Patterns often know only one of the apostrophes.
        known = "\u2019" if finder.alphabet & set(APOSTROPHES) == {"\u2019"} else "'"
        unknown = [a for a in APOSTROPHES + LETTER_APOSTROPHE if a not in finder.alphabet]
        self._apostrophes = {} if finder.takes_whole_words else {ord(a): known for a in unknown}
        self.special_folds |= self._apostrophes

    def fold(self, word: str) -> tuple[str, dict[int, int] | None]:
        if word.isascii() and word.isalpha() and "I" not in word:
            return word.lower(), None
        return fold_word(word, self.special_folds)

    def cuts(self, word: str) -> list[Cut]:
        if len(word) > LONGEST_WORD:
            return []
        folded, gaps = self.fold(word)
        cuts = self.found_cuts(folded)
        if self.rules:
            cuts = self.rules.revise(folded, self.readable(folded, cuts), self)
        return unfold_cuts(word, cuts, gaps)

    def last_fitting(self, word: str, cuts: list[Cut], fits: Callable[[str], bool]) -> Cut | None:
        """The last of `cuts` whose first half fits, or else the finder's fallback."""
        for cut in reversed(cuts):
            if fits(word[: cut.start] + cut.before):
                return cut
        if self.finder.has_fallback and len(word) <= LONGEST_WORD:
            folded, gaps = self.fold(word)
            room = sum(fits(folded[:end]) for end in range(1, len(folded)))
            for start, part in reversed(list(self.parts(folded))):
                if start < room and self.exception_for(part) is None:
                    found = self.finder.fallback(part, room - start, self.left, self.right)
                    for cut in unfold_cuts(word, [found.shifted(start)] if found else [], gaps):
                        if fits(word[: cut.start] + cut.before):
                            return cut
        return None

    def found_cuts(self, folded: str) -> list[Cut]:
        """What the exceptions and the finder say, before a language's rules."""
        exception = self.exception_for(folded)
        if exception is not None:
            return [cut for cut in exception if cut.fits(len(folded), self.left, self.right)]
        parts = list(self.parts(folded))
        if parts == [(0, folded)]:
            return self.finder.cuts(folded, self.left, self.right)
        return [cut.shifted(start) for start, part in parts for cut in self.found_cuts(part)]

    def exception_for(self, folded: str) -> list[Cut] | None:
        entry = self.exceptions.get(
            folded if folded.isascii() else folded.translate(ONE_APOSTROPHE)
        )
        return parse_exception(entry)[1] if entry else None

    def parts(self, folded: str) -> Iterator[tuple[int, str]]:
        """The runs of letters, and where each starts."""
        if self.finder.takes_whole_words or folded.isalpha():
            yield 0, folded
            return
        start = 0
        for end, character in enumerate(folded):
            if not (character in self.finder.alphabet or is_letter(character)):
                if end > start:
                    yield start, folded[start:end]
                start = end + 1
        if len(folded) > start:
            yield start, folded[start:]

    def readable(self, word: str, cuts: list[Cut]) -> list[Cut]:
        """Less the plain cuts beside a hyphen or an apostrophe, and those that split a cluster or
        leave fewer clusters than the minima."""
        if not word.isascii():
            word = word.translate(self._apostrophes)
        if not word.isalpha():
            cuts = [cut for cut in cuts if not (cut.is_plain and _beside_joiner(word, cut))]
        if not cuts or has_simple_clusters(word):
            return cuts
        allowed: set[int] = set()
        for start, part in self.parts(word):
            edges = [start]
            for cluster in clusters(part):
                edges.append(edges[-1] + len(cluster))
            allowed.update(edges[self.left : max(len(edges) - self.right, 0)])
        return [cut for cut in cuts if cut.position in allowed or not cut.is_plain]


def cuts_at_hyphens(word: str) -> list[Cut]:
    """Where a line can end with the word's own hyphen. As in `wrap`, e-mail stays whole."""
    return [
        Cut(at + 1).respelled(at, at + 1, "", "")
        for at in range(2, len(word) - 2 if len(word) <= LONGEST_WORD else 0)
        if word[at] in "-\u2010"
        and all(c.isdigit() or is_letter(c) for c in word[at - 2 : at] + word[at + 1 : at + 3])
    ]


def _beside_joiner(word: str, cut: Cut) -> bool:
    return word[cut.position - 1] in _JOINERS or word[cut.position] in _JOINERS
