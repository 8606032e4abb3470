"""From a word as typed to its cuts: letter case, parts, exceptions and a language's own rules."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from typing import Any

from liang.errors import LiangError
from liang.finders import finder_for
from liang.finders.base import Finder
from liang.finders.compact import CompactPatterns
from liang.languages.tags import find_bundled, learned_variant
from liang.limits import LONGEST_WORD
from liang.model.breaks import Cut
from liang.model.letters import (
    APOSTROPHES,
    HYPHENS,
    LETTER_APOSTROPHE,
    ONE_APOSTROPHE,
    clusters,
    fold,
    has_simple_clusters,
    is_letter,
)
from liang.model.notation import parse_exception
from liang.model.patterns import PatternData, check_minima
from liang.words.folding import fold_word, unfold_cuts
from liang.words.source import Source
from liang.words.spelling_rules import allowed_cuts

JOINERS = APOSTROPHES + HYPHENS


class WordBreaker:
    def __init__(self, source: Source, finder: Finder | None = None) -> None:
        """`finder` is that of another breaker with the same patterns and threshold."""
        patterns, rules = source.patterns, source.rules
        own = patterns.head if isinstance(patterns, CompactPatterns) else patterns
        self.left = own.left if source.left is None else source.left
        self.right = own.right if source.right is None else source.right
        check_minima(self.left, self.right)
        _check_threshold(source)
        finder = finder or _finder_of(source)
        if source.joints_only and not finder.tells_joints:
            raise _cannot_tell_joints(source)
        self.source, self.finder, self.rules = source, finder, rules
        listed = own.exceptions if isinstance(own, PatternData) else ()
        self.special_folds = rules.folds if rules else {}
        if isinstance(own, PatternData) and own.as_pyphen:  # it may have patterns for ligatures
            self.special_folds = {
                code: read
                for code, read in self.special_folds.items()
                if chr(code) not in finder.alphabet
            }
        self.exceptions = _exception_table(listed + source.exceptions, self.special_folds)
        # Patterns often know only one of the apostrophes.
        known = "\u2019" if finder.alphabet & set(APOSTROPHES) == {"\u2019"} else "'"
        unknown = [a for a in APOSTROPHES + LETTER_APOSTROPHE if a not in finder.alphabet]
        self.apostrophes = {} if finder.takes_whole_words else {ord(a): known for a in unknown}
        self.special_folds |= self.apostrophes
        self.no_break_after = HYPHENS if rules and rules.breaks_after_apostrophe else JOINERS
        self._units = rules.units if rules else ()
        self.variants: dict[Hashable, Any] = {}  # cutters that share the finder

    def fold(self, word: str) -> tuple[str, dict[int, int] | None]:
        if word.isascii() and word.isalpha() and "I" not in word:
            return word.lower(), None
        return fold_word(word, self.special_folds)

    def cuts(self, word: str) -> list[Cut]:
        if len(word) > LONGEST_WORD:
            return []
        folded, gaps = self.fold(word)
        cuts = self.found_cuts(folded)
        if rules := self.rules:
            cuts = allowed_cuts(folded, self.readable(folded, cuts), rules, self)
            if rules.respelling:
                cuts = rules.respelling.revise(folded, cuts, self)
        if cuts and self.finder.tells_joints:
            cuts = self._with_joints(folded, cuts)
        return unfold_cuts(word, cuts, gaps)

    def revised(self, word: str, cuts: list[Cut]) -> list[Cut]:
        """As `cuts`, given those that the word has if no watched string is in it."""
        rules, (folded, gaps) = self.rules, self.fold(word)
        assert rules and rules.respelling and gaps is None
        for unit in self._units:
            if unit in folded:
                return self.cuts(word)
        cuts = rules.respelling.revise(folded, cuts, self)
        if self.finder.tells_joints and None in [cut.joint for cut in cuts]:
            cuts = self._with_joints(folded, cuts)
        return cuts if word == folded else unfold_cuts(word, cuts, gaps)

    def _with_joints(self, folded: str, cuts: list[Cut]) -> list[Cut]:
        joints: list[int] = []
        for start, part in self.parts(folded):
            found = self.finder.joints(part, self.left, self.right)
            joints += [start + gap for gap in found] if start else found
        for cut in cuts:
            cut.joint = cut.position in joints
        return [cut for cut in cuts if cut.joint] if self.source.joints_only else cuts

    def fallback(self, word: str, fits: Callable[[str], bool]) -> Cut | None:
        """When the first half of no cut fits: one that the finder still offers."""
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

    def is_in_part(self, character: str) -> bool:
        finder = self.finder
        return finder.takes_whole_words or character in finder.alphabet or is_letter(character)

    def parts(self, folded: str) -> Iterator[tuple[int, str]]:
        """The runs of letters, and where each starts."""
        if self.finder.takes_whole_words or folded.isalpha():
            yield 0, folded
            return
        start = 0
        for end, character in enumerate(folded):
            if not self.is_in_part(character):
                if end > start:
                    yield start, folded[start:end]
                start = end + 1
        if len(folded) > start:
            yield start, folded[start:]

    def readable(self, word: str, cuts: list[Cut]) -> list[Cut]:
        """Less the plain cuts beside a hyphen or an apostrophe, and those that split a cluster or
        leave fewer clusters than the minima."""
        if not word.isascii():
            word = word.translate(self.apostrophes)
        if not word.isalpha():
            cuts = [cut for cut in cuts if not (cut.is_plain and self._beside_joiner(word, cut))]
        if not cuts or has_simple_clusters(word):
            return cuts
        allowed: set[int] = set()
        for start, part in self.parts(word):
            edges = [start]
            for cluster in clusters(part):
                edges.append(edges[-1] + len(cluster))
            allowed.update(edges[self.left : max(len(edges) - self.right, 0)])
        return [cut for cut in cuts if cut.position in allowed or not cut.is_plain]

    def _beside_joiner(self, word: str, cut: Cut) -> bool:
        return word[cut.position - 1] in self.no_break_after or word[cut.position] in JOINERS


def _finder_of(source: Source) -> Finder:
    patterns, watched = source.patterns, source.rules.watched if source.rules else ()
    if isinstance(patterns, PatternData):
        return finder_for(patterns, source.threshold, watched)
    if isinstance(patterns, CompactPatterns):
        return patterns.finder(source.threshold, watched)
    return patterns


def _weighted_ones(source: Source) -> str:
    language = find_bundled(source.rules.tag.partition("-x-")[0]) if source.rules else None
    best = language and learned_variant(language, "weighted")
    if not (best and best.learned):
        return ""
    return f"Use {best.tag}, which --learned or learned=True gives for {best.tag.split('-')[0]}"


def _cannot_tell_joints(source: Source) -> LiangError:
    advice = "Weighted patterns that a teacher taught can, and so can a two-level .dic"
    return LiangError(
        f"{source.name} cannot tell a joint from another break. {_weighted_ones(source) or advice}"
    )


def _check_threshold(source: Source) -> None:
    threshold = source.threshold
    if threshold is None:
        return
    if not (source.is_weighted or source.learned):
        cause = f"a threshold needs weighted patterns, and {source.name} gives no confidence"
        raise LiangError(f"{cause}. {_weighted_ones(source)}".strip(". "))
    if not 0 < threshold < 1:
        raise LiangError(f"the threshold must lie between 0 and 1, not {threshold}")


def _exception_table(exceptions: tuple[str, ...], folds: dict[int, str]) -> dict[str, str]:
    """Folded words to their entries. Of two entries for a word the last counts, as in TeX."""
    special = {**folds, **ONE_APOSTROPHE}
    entries = fold(" ".join(exceptions).translate(special)).split()
    bare = (entry.replace("-", "") for entry in entries)
    return {
        word if word.isalpha() else parse_exception(entry)[0]: entry
        for word, entry in zip(bare, entries, strict=True)
    }
