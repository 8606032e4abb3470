"""`Hyphenator`: the public face of one source of breaks."""

from __future__ import annotations

from liang.breaks import Break, marked
from liang.errors import LiangError
from liang.finders import Finder, finder_for
from liang.folding import ONE_APOSTROPHE, fold
from liang.notation import EDGE, parse_exception
from liang.patterns import PatternSet, check_minima
from liang.record import Frozen
from liang.shortcut import shortcut_for
from liang.words import WordBreaker, cuts_at_hyphens

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from liang.explanation import Explanation
    from liang.languages.rules import Rules
    from liang.matcher.twin import Scanner
    from liang.shortcut import NoShortcut

SOFT_HYPHEN = "\xad"


class Hyphenator(Frozen):
    """Made by `liang.load`. It is immutable, safe to share between threads, and can be pickled."""

    __slots__ = ("_arguments", "_breaker", "_shortcut")
    _arguments: tuple[Any, ...]
    _breaker: WordBreaker
    _shortcut: Scanner | NoShortcut

    def __init__(
        self,
        source: PatternSet | Finder,
        exceptions: tuple[str, ...] = (),
        left: int | None = None,
        right: int | None = None,
        threshold: float | None = None,
        rules: Rules | None = None,
    ) -> None:
        self._set(_arguments=(source, exceptions, left, right, threshold, rules))
        left = source.left if left is None else left
        right = source.right if right is None else right
        check_minima(left, right)
        _check_threshold(source, threshold)
        if isinstance(source, PatternSet):
            exceptions = source.exceptions + exceptions
        table = _exception_table(exceptions, rules)
        if isinstance(source, PatternSet):
            watched = tuple(EDGE + word + EDGE for word in table) + (rules.watched if rules else ())
            source = finder_for(source, threshold, watched)
        breaker = WordBreaker(source, table, left, right, rules)
        self._set(_breaker=breaker, _shortcut=shortcut_for(breaker))

    def __reduce__(self) -> tuple[type[Hyphenator], tuple[Any, ...]]:
        return Hyphenator, self._arguments

    def __repr__(self) -> str:
        return f"<Hyphenator: minima {self.left} and {self.right}>"

    @property
    def left(self) -> int:
        """The fewest letters before a break."""
        return self._breaker.left

    @property
    def right(self) -> int:
        """The fewest letters after a break."""
        return self._breaker.right

    @property
    def _chosen_minima(self) -> tuple[int | None, int | None]:
        """Those that the user set, which hold for other languages in a page too."""
        return self._arguments[2], self._arguments[3]

    def _with_threshold(self, threshold: float) -> Hyphenator:
        source, exceptions, left, right, _, rules = self._arguments
        return Hyphenator(source, exceptions, left, right, threshold, rules)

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
        pieces = self._shortcut.scan(text, hyphen, min_length, skip_capitalized)
        if any(pieces[1::2]):
            from liang.text.running import TextBreaker

            general = TextBreaker(self._breaker, min_length, skip_capitalized)
            pieces[1::2] = [general.hyphenate(piece, hyphen) for piece in pieces[1::2]]
        return "".join(pieces)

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
        from liang.text.html import HtmlHyphenator

        return "".join(HtmlHyphenator(self, hyphen, min_length, skip_capitalized).hyphenate([html]))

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
        from liang.text.running import TextBreaker
        from liang.text.wrapping import Wrapper

        breaker = TextBreaker(self._breaker, min_length, skip_capitalized)
        return list(Wrapper(breaker, width, hyphen, justify).wrap(text.splitlines()))

    def positions(self, word: str) -> list[int]:
        """The breaks that need no change of spelling, each as the number of letters before it.

        >>> liang.load("nl").positions("afbreken")
        [2, 5]
        """
        positions = self._shortcut.positions(word)
        if positions is None:
            return [cut.position for cut in self._breaker.cuts(word) if cut.is_plain]
        return positions

    def _positions_by_kind(self, word: str) -> tuple[list[int], list[int]]:
        """The plain breaks and the others, quickly: the scanner drops none from ASCII words."""
        is_simple = word.isascii() or not self._breaker.rules
        if is_simple and (positions := self._shortcut.positions(word)) is not None:
            return positions, []
        cuts = self._breaker.cuts(word)
        return [c.position for c in cuts if c.is_plain], [
            c.position for c in cuts if not c.is_plain
        ]

    def split(self, word: str) -> list[str]:
        """The word in pieces. Joined, they are always the word.

        >>> liang.load("nl").split("afbreken")
        ['af', 'bre', 'ken']
        """
        positions = self.positions(word)
        return [word[a:b] for a, b in zip([0, *positions], [*positions, None], strict=True)]

    def breaks(self, word: str) -> list[Break]:
        """Every break, those that change the spelling included.

        >>> liang.load("nl").breaks("woorden")
        [Break(position=4, before='woor', after='den', confidence=None)]
        """
        return [cut.applied_to(word) for cut in self._breaker.cuts(word)]

    def show(self, word: str, hyphen: str = "-") -> str:
        """The word with all its breaks, and their changes of spelling.

        >>> liang.load("nl").show("afbreken")
        'af-bre-ken'
        """
        return marked(word, self._breaker.cuts(word), hyphen)

    def best(self, word: str) -> Break | None:
        """The one most reliable break, or None. docs/weighted.md gives the rule.

        >>> liang.load("nl").best("woorden").before
        'woor'
        """
        from liang.best import best_cut

        cut = best_cut(word, self._breaker.cuts(word))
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
        from liang.text.width import display_width

        width_of = measure or display_width
        cuts = sorted(self._breaker.cuts(word) + cuts_at_hyphens(word), key=lambda c: c.position)
        cut = self._breaker.last_fitting(
            word, cuts, lambda before: width_of(before + hyphen) <= width
        )
        return cut.applied_to(word) if cut else None

    def explain(self, word: str) -> Explanation:
        """The patterns that match, and which wins each gap. Print it for a drawing.

        >>> liang.load("nl").explain("afbreken").winners[5].pattern
        '1ke'
        """
        from liang.explanation import explain

        return explain(self._breaker, word)


def _check_threshold(source: PatternSet | Finder, threshold: float | None) -> None:
    if threshold is None:
        return
    if not (isinstance(source, PatternSet) and source._weights):
        raise LiangError("a threshold needs weighted patterns; other sources give no confidence")
    if not 0 < threshold < 1:
        raise LiangError(f"the threshold must lie between 0 and 1, not {threshold}")


def _exception_table(exceptions: tuple[str, ...], rules: Rules | None) -> dict[str, str]:
    """Folded words to their entries. Of two entries for a word the last counts, as in TeX."""
    special = {**(rules.folds if rules else {}), **ONE_APOSTROPHE}
    entries = fold(" ".join(exceptions).translate(special)).split()
    bare = (entry.replace("-", "") for entry in entries)
    return {
        word if word.isalpha() else parse_exception(entry)[0]: entry
        for word, entry in zip(bare, entries, strict=True)
    }
