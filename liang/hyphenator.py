"""`Hyphenator`: the public face of one source of breaks."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any, Unpack

from liang.cutter import Cutter, bundled_cutter, cutter_for, variant_of
from liang.documents.languages import Languages
from liang.documents.marking import SOFT_HYPHEN, Marking
from liang.documents.options import MarkupOptions, TextOptions, filled, spelt_out
from liang.documents.skipping import Skipping
from liang.documents.templates import may_have_templates
from liang.languages.tags import Language
from liang.model.breaks import Break
from liang.text.fitting import fitting_break
from liang.text.layout import Layout
from liang.text.line_ends import LineEnds
from liang.text.wrapping import wrap_lines
from liang.words.explanation import Explanation, explain
from liang.words.source import Source, bundled_source
from liang.words.syllables import syllables_of


class Hyphenator:
    """Made by `liang.load`. It is immutable, safe to share between threads, and can be pickled."""

    __slots__ = ("_cutter",)

    def __init__(self, cutter: Cutter) -> None:
        self._cutter = cutter

    def __reduce__(self) -> tuple[Any, ...]:
        return hyphenator_for, (self._cutter.words.source,)

    def __repr__(self) -> str:
        return (
            f"<Hyphenator: {self._cutter.words.source.name}, minima {self.left} and {self.right}>"
        )

    @property
    def left(self) -> int:
        """The fewest letters before a break."""
        return self._cutter.words.left

    @property
    def right(self) -> int:
        """The fewest letters after a break."""
        return self._cutter.words.right

    @spelt_out(TextOptions)
    def hyphenate(
        self,
        text: str,
        hyphen: str = SOFT_HYPHEN,
        **options: Unpack[TextOptions],
    ) -> str:
        """Running text with `hyphen` at each break that needs no change of spelling.

        Words of fewer than `min_length` letters stay whole; with `skip_capitalized`, so do words
        that start with a capital. `joints_only` marks just the joints of compounds.

        >>> liang.load("nl").hyphenate("Het afbreken van woorden.", "-")
        'Het af-bre-ken van woor-den.'
        """
        chosen = filled(options, TextOptions)
        if chosen["joints_only"] or (isinstance(text, str) and may_have_templates(text)):
            return "".join(marking_for(self, hyphen, chosen).plain_text([text]))
        return self._cutter.hyphenate(
            text, hyphen, chosen["min_length"], chosen["skip_capitalized"]
        )

    @spelt_out(MarkupOptions)
    def hyphenate_html(
        self,
        html: str,
        hyphen: str = SOFT_HYPHEN,
        **options: Unpack[MarkupOptions],
    ) -> str:
        """As `hyphenate`, for a page, a fragment or a template. Only text changes, and `lang` is
        followed. `skip` names more elements and classes to leave alone, such as "h1" or ".note".

        >>> liang.load("nl").hyphenate_html("<p>woorden <code>woorden</code>", "&shy;")
        '<p>woor&shy;den <code>woorden</code>'
        """
        from liang.documents.html import marked_html  # most programs never need it

        marking = marking_for(self, hyphen, options)
        return "".join(marked_html([html], marking))

    @spelt_out(MarkupOptions)
    def hyphenate_markdown(
        self,
        text: str,
        hyphen: str = SOFT_HYPHEN,
        **options: Unpack[MarkupOptions],
    ) -> str:
        """As `hyphenate_html`, for Markdown. Only prose changes, and headings do not.

        >>> liang.load("nl").hyphenate_markdown("[woorden](woorden) `woorden`", "-")
        '[woor-den](woorden) `woorden`'
        """
        from liang.documents.markdown import marked_markdown  # its parser is heavy

        marking = marking_for(self, hyphen, options)
        return marked_markdown(text, marking)

    @spelt_out(TextOptions, before="optimal")
    def wrap(
        self,
        text: str,
        width: float = 70,
        hyphen: str = "-",
        *,
        justify: bool = False,
        optimal: bool = False,
        max_hyphens: int | None = None,
        break_last_word: bool = True,
        measure: Callable[[str], float] | None = None,
        **options: Unpack[TextOptions],
    ) -> list[str]:
        """Lines of at most `width` columns, unless a piece that cannot break is wider.

        `optimal` chooses a paragraph's breaks together. At most `max_hyphens` lines in a row end
        in a broken word. With `measure`, as in `fit`, the width is in your font's units.

        >>> liang.load("nl").wrap("Een klein cafeetje", 15)
        ['Een klein café-', 'tje']
        """
        chosen = filled(options, TextOptions)
        cutter = cutter_of(self, chosen["joints_only"])
        ends = LineEnds(cutter, hyphen, chosen["min_length"], chosen["skip_capitalized"])
        layout = Layout(width, justify, optimal, max_hyphens, break_last_word, measure)
        return list(wrap_lines(text.splitlines(), ends, layout))

    def syllables(self, word: str) -> list[str]:
        """The spoken syllables, whatever the minima. Joined, they are always the word.

        >>> liang.load("nl").syllables("radio")
        ['ra', 'di', 'o']
        """
        rules = self._cutter.words.rules
        least = 2 if rules and not rules.trusts_edges else 1
        return syllables_of(variant_of(self._cutter, left=least, right=least).words, word)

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
        return self._cutter.best(word)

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
        if measure is None and hyphen == "-":
            return self._cutter.fit(word, width)
        return fitting_break(self._cutter, word, width, hyphen, measure)

    def explain(self, word: str) -> Explanation:
        """The patterns that match, and which wins each gap. Print it for a drawing.

        >>> liang.load("nl").explain("afbreken").winners[5].pattern
        '1ke'
        """
        return explain(self._cutter.words, word)


def hyphenator_for(source: Source) -> Hyphenator:
    return Hyphenator(cutter_for(source))


def cutter_of(hyphenator: Hyphenator, joints_only: bool = False) -> Cutter:
    cutter = hyphenator._cutter  # noqa: SLF001
    return variant_of(cutter, joints_only=True) if joints_only else cutter


def marking_for(
    hyphenator: Hyphenator | None,
    hyphen: str,
    options: Mapping[str, Any],
    minima: tuple[int | None, int | None] = (None, None),
    threshold: float | None = None,
    learned: bool = False,
) -> Marking:
    """With no hyphenator, a document's own language serves, with these minima and threshold."""
    options = filled(options)
    joints_only = options["joints_only"]
    given = cutter_of(hyphenator, joints_only) if hyphenator else None
    source = given.words.source if given else None
    chosen = (source.left, source.right, source.threshold) if source else (*minima, threshold)
    learned = learned or bool(source and source.learned)
    languages = Languages(given, partial(_other_language, *chosen, joints_only), learned)
    skipping = Skipping(options["skip"])
    return Marking(languages, hyphen, options["min_length"], options["skip_capitalized"], skipping)


@lru_cache(maxsize=64)
def _other_language(
    left: int | None,
    right: int | None,
    threshold: float | None,
    joints_only: bool,
    language: Language,
) -> Cutter | None:
    """What the user chose holds for it too. If it cannot tell joints, it has none."""
    cutter = bundled_cutter(language)
    if threshold is not None and cutter.words.source.is_weighted:
        cutter = cutter_for(replace(bundled_source(language), threshold=threshold))
    if joints_only and not cutter.words.finder.tells_joints:
        return None
    if left or right or joints_only:
        return variant_of(cutter, left=left, right=right, joints_only=joints_only)
    return cutter
