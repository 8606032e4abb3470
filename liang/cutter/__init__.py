"""The inner loop, from a word or a text to its cuts. Every call of a hyphenator is built on it.

    twin.py         the interface, straight on the rules of `words/` and `text/running.py`
    tables.py       those rules compiled to data: what each character is, and the exceptions
    unicode.py      the same for clusters and composition
    characters.c    the table of characters, filled as they are met
    word.c          one word to its cuts
    seams.c         where its parts meet
    pieces.c        its pieces without a vowel, and its joints
    text.c          a text to its words, a block at a time
    results.c       each call's result, from the cuts
    module.c        the Python type

C never changes a letter. Of a word that folds to other gaps, or that a break may respell, it asks
`words/` for the cuts, and goes on with those.
"""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING, Any

from liang.compiled import compiled_or_twin
from liang.cutter import twin
from liang.cutter.tables import compile_tables
from liang.cutter.twin import Cutter
from liang.languages.tags import Language
from liang.words.breaker import WordBreaker
from liang.words.source import Source, bundled_source

if TYPE_CHECKING:
    from liang.cutter import _loop as loop
else:
    loop = compiled_or_twin("liang.cutter._loop", "liang.cutter.twin")

__all__ = ["Cutter", "bundled_cutter", "cutter_for", "variant_of"]


def cutter_for(source: Source) -> Cutter:
    return _cutter_on(WordBreaker(source))


def variant_of(cutter: Cutter, **changes: Any) -> Cutter:
    """The same with other minima, or for joints only. It is made once, and shares the tries."""
    words, key = cutter.words, tuple(changes.items())
    if key not in words.variants:
        words.variants[key] = _cutter_on(
            WordBreaker(replace(words.source, **changes), words.finder)
        )
    variant: Cutter = words.variants[key]
    return variant


def _cutter_on(words: WordBreaker) -> Cutter:
    # C needs a packed trie, which a finder made of rules does not have.
    if loop is not twin and isinstance(getattr(words.finder, "trie", None), loop.Trie):
        return loop.Cutter(**compile_tables(words))
    return Cutter(words)


@cache
def bundled_cutter(language: Language) -> Cutter:
    return cutter_for(bundled_source(language))
