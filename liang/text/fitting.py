"""The last break of one word that fits the room left on a line."""

from __future__ import annotations

from collections.abc import Callable
from typing import Protocol

from liang.languages.rules import Rules
from liang.limits import LONGEST_WORD
from liang.model.breaks import Break, Cut
from liang.model.letters import is_letter
from liang.text.line_ends import repeated_hyphen
from liang.text.width import display_width
from liang.words.breaker import WordBreaker


class BreaksWords(Protocol):
    words: WordBreaker

    def breaks(self, word: str, /) -> list[Break]: ...


def fitting_break(
    cutter: BreaksWords,
    word: str,
    width: float,
    hyphen: str = "-",
    measure: Callable[[str], float] | None = None,
) -> Break | None:
    words = cutter.words
    if hyphen == "-" and words.rules and not words.rules.shows_hyphen:
        hyphen = ""
    breaks, measure = cutter.breaks(word), measure or display_width
    if not word.isalpha():
        breaks += [cut.applied_to(word) for cut in _cuts_at_hyphens(word, words.rules)]
        breaks.sort(key=lambda each: each.position)
    for each in reversed(breaks):
        if measure(each.before + hyphen) <= width:
            return each
    cut = words.fallback(word, lambda before: measure(before + hyphen) <= width)
    return cut.applied_to(word) if cut else None


def _cuts_at_hyphens(word: str, rules: Rules | None) -> list[Cut]:
    """Where a line can end with the word's own hyphen. As in `wrap`, e-mail stays whole."""
    return [
        Cut(at + 1).respelled(at, at + 1, "", repeated_hyphen(word, at + 1, rules))
        for at in range(2, len(word) - 2 if len(word) <= LONGEST_WORD else 0)
        if word[at] in "-\u2010"
        and all(c.isdigit() or is_letter(c) for c in word[at - 2 : at] + word[at + 1 : at + 3])
    ]
