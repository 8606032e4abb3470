"""`Hyphenator`: the public face of one source of breaks."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from liang.cutter import Cutter, bundled_cutter, cutter_for
from liang.documents.html import HtmlHyphenator
from liang.documents.languages import Languages
from liang.languages.tags import Language
from liang.model.breaks import Break
from liang.text.fitting import fitting_break
from liang.text.width import display_width
from liang.text.wrapping import Wrapper
from liang.words.best import best_cut
from liang.words.explanation import Explanation, explain
from liang.words.source import Source, bundled_source

SOFT_HYPHEN = "\xad"


class Hyphenator:
    """Made by `liang.load`. It is immutable, safe to share between threads, and can be pickled."""

    __slots__ = ("_cutter",)

    def __init__(self, cutter: Cutter) -> None:
        self._cutter = cutter

    def __reduce__(self) -> tuple[Any, ...]:
        return hyphenator_for, (self._cutter.words.source,)

    def __repr__(self) -> str:
        return f"<Hyphenator: minima {self.left} and {self.right}>"

    @property
    def left(self) -> int:
        """The fewest letters before a break."""
        return self._cutter.words.left

    @property
    def right(self) -> int:
        """The fewest letters after a break."""
        return self._cutter.words.right

    def hyphenate(
        self,
        text: str,
        hyphen: str = SOFT_HYPHEN,
        *,
        min_length: int = 0,
        skip_capitalized: bool = False,
    ) -> str:
        """Running text with `hyphen` at each break that needs no change of spelling.

        Words of fewer than `min_length` letters stay whole; with `skip_capitalized`, so do words
        that start with a capital.

        >>> liang.load("nl").hyphenate("Het afbreken van woorden.", "-")
        'Het af-bre-ken van woor-den.'
        """
        return self._cutter.hyphenate(text, hyphen, min_length, skip_capitalized)

    def hyphenate_html(
        self,
        html: str,
        hyphen: str = SOFT_HYPHEN,
        *,
        min_length: int = 0,
        skip_capitalized: bool = False,
    ) -> str:
        """As `hyphenate`, for a page or a fragment. Only text changes, and `lang` is followed.

        >>> liang.load("nl").hyphenate_html("<p>woorden <code>woorden</code>", "&shy;")
        '<p>woor&shy;den <code>woorden</code>'
        """
        page = HtmlHyphenator(languages_of(self), hyphen, min_length, skip_capitalized)
        return "".join(page.hyphenate([html]))

    def wrap(
        self,
        text: str,
        width: int = 70,
        hyphen: str = "-",
        *,
        justify: bool = False,
        min_length: int = 0,
        skip_capitalized: bool = False,
    ) -> list[str]:
        """Lines of at most `width` columns, unless a piece that cannot break is wider.

        >>> liang.load("nl").wrap("Een klein cafeetje", 15)
        ['Een klein café-', 'tje']
        """
        wrapper = Wrapper(self._cutter, width, hyphen, justify, min_length, skip_capitalized)
        return list(wrapper.wrap(text.splitlines()))

    def positions(self, word: str) -> list[int]:
        """The breaks that need no change of spelling, each as the number of letters before it.

        >>> liang.load("nl").positions("afbreken")
        [2, 5]
        """
        return self._cutter.positions(word)

    def split(self, word: str) -> list[str]:
        """The word in pieces. Joined, they are always the word.

        >>> liang.load("nl").split("afbreken")
        ['af', 'bre', 'ken']
        """
        return self._cutter.split(word)

    def breaks(self, word: str) -> list[Break]:
        """Every break, those that change the spelling included.

        >>> liang.load("nl").breaks("woorden")
        [Break(position=4, before='woor', after='den', confidence=None)]
        """
        return self._cutter.breaks(word)

    def show(self, word: str, hyphen: str = "-") -> str:
        """The word with all its breaks, and their changes of spelling.

        >>> liang.load("nl").show("afbreken")
        'af-bre-ken'
        """
        return self._cutter.show(word, hyphen)

    def best(self, word: str) -> Break | None:
        """The one most reliable break, or None. docs/weighted.md gives the rule.

        >>> liang.load("nl").best("woorden").before
        'woor'
        """
        cut = best_cut(self._cutter.cuts(word))
        return cut.applied_to(word) if cut else None

    def fit(
        self,
        word: str,
        width: float,
        hyphen: str = "-",
        *,
        measure: Callable[[str], float] | None = None,
    ) -> Break | None:
        """The last break whose first half, with `hyphen`, is at most `width` wide; or None.

        `measure` gives the width of a string, in your font's units. By default, it counts the
        columns that it takes on a terminal. A break at the word's own hyphen leaves that out of
        `before`, so that `hyphen` does not double it.

        >>> liang.load("nl").fit("afbreken", 6).before
        'afbre'
        """
        words, breaks = self._cutter.words, self._cutter.breaks(word)
        return fitting_break(words, word, breaks, width, hyphen, measure or display_width)

    def explain(self, word: str) -> Explanation:
        """The patterns that match, and which wins each gap. Print it for a drawing.

        >>> liang.load("nl").explain("afbreken").winners[5].pattern
        '1ke'
        """
        return explain(self._cutter.words, word)


def hyphenator_for(source: Source) -> Hyphenator:
    return Hyphenator(cutter_for(source))


def cutter_of(hyphenator: Hyphenator) -> Cutter:
    return hyphenator._cutter  # noqa: SLF001


def languages_of(hyphenator: Hyphenator) -> Languages:
    """The hyphenators for a document in which this one serves its own language."""
    cutter = cutter_of(hyphenator)
    return Languages(cutter, partial(_other_language, cutter.words.source))


def _other_language(given: Source, language: Language) -> Cutter:
    """The minima that the user chose hold for it too."""
    if given.left or given.right:
        return cutter_for(replace(bundled_source(language), left=given.left, right=given.right))
    return bundled_cutter(language)
