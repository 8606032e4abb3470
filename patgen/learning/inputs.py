"""What a user gives to learn from a source, checked. It can be imported without NumPy."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, replace
from math import log

from liang.conversion.adding import with_exceptions
from liang.cutter import Cutter, cutter_for
from liang.errors import LiangError, counted, quoted
from liang.hyphenator import Hyphenator, cutter_of
from liang.model.patterns import PatternData
from liang.sources import Named, resolve
from patgen.learning.teacher import check_compounds
from patgen.wordlist import Words, as_table
from patgen.wordlist.vocabulary import PlainWords, Vocabulary, as_vocabulary
from patgen.wordlist.words import WordTable

LEAST_WORDS, ENOUGH_WORDS = 1000, 100_000
_LEAST_USE = 0.001  # for each word, of a letter that the source lacks


class Default(int):
    """An argument's default, which gives way to what a source has."""


MINIMUM = Default(2)


@dataclass(frozen=True)
class Inputs:
    source: Cutter
    vocabulary: Vocabulary  # the words that can be used, and the listed ones
    listed: WordTable | None
    more_compounds: int
    exceptions: tuple[str, ...]  # the source's
    consonants: str  # if its language names them

    @property
    def fewness(self) -> float:
        """The log of how many times too few the words are."""
        return max(log(ENOUGH_WORDS / len(self.vocabulary.words)), 0)


def choose_inputs(
    words: Words | None,
    source: Named | Hyphenator,
    unlabelled: PlainWords | None,
    teacher: str | None,
    compounds: int,
    left: int,
    right: int,
) -> Inputs:
    check_compounds(compounds)
    if unlabelled is None:
        raise LiangError("learning from a source needs plain words. Give them as unlabelled")
    if teacher == "neural":
        raise LiangError("the neural teacher learns from a list, and not from a source")
    own = (
        cutter_of(source).words.source if isinstance(source, Hyphenator) else resolve(source, None)
    )
    # Where two breaks leave no vowel between them, we choose one. The language's rule drops both.
    rules = own.rules and replace(own.rules, consonants="")
    own = own if left is MINIMUM else replace(own, left=left)
    own = own if right is MINIMUM else replace(own, right=right)
    cutter = cutter_for(replace(own, rules=rules))
    listed, vocabulary = None if words is None else as_table(words), as_vocabulary(unlabelled)
    usable = _usable(vocabulary, cutter)
    every_word = list(dict.fromkeys([*(listed.words if listed else ()), *usable]))
    data = own.pattern_data()
    exceptions = with_exceptions(PatternData((), data.exceptions if data else ()), own.exceptions)
    return Inputs(
        cutter,
        replace(vocabulary, words=every_word),
        listed,
        compounds,
        exceptions.exceptions,
        own.rules.consonants if own.rules else "",
    )


def _usable(vocabulary: Vocabulary, source: Cutter) -> list[str]:
    """Patterns need not name every letter, so a word must only have most of its own in them."""
    name, letters = source.words.source.name, set("".join(vocabulary.words)) - {"-"}
    known = source.words.finder.alphabet or letters
    whole = vocabulary.within(letters if "'" in known else letters - {"'"})
    usable = [word for word in whole if 2 * sum(map(known.__contains__, word)) > len(word)]
    if 2 * len(usable) < len(whole):
        example = next(
            word for word in whole if 2 * sum(map(known.__contains__, word)) <= len(word)
        )
        cause = f"most of its words, such as {quoted(example)}, are in another script than {name}"
        raise LiangError(f"{cause}. Name patterns for their own language", vocabulary.path)
    if 2 * len(whole) < len(vocabulary.words) or not whole:
        raise LiangError(vocabulary.why_useless(letters), vocabulary.path)
    if len(usable) < LEAST_WORDS:
        raise LiangError(
            f"with {counted(len(usable), 'word')}, it cannot show which words are compounds. "
            f"Give at least {LEAST_WORDS:,} different words, and {ENOUGH_WORDS:,} if you can",
            vocabulary.path,
        )
    if sum(bool(source.positions(word)) for word in usable[:: len(usable) // 1000]) < 50:
        raise LiangError(f"{name} breaks next to none of its words", vocabulary.path)
    return _in_usual_letters(usable, known)


def _in_usual_letters(words: list[str], known: Collection[str]) -> list[str]:
    """A pattern with the strange letter of one name would stop an 8-bit TeX."""
    uses = Counter("".join(words))
    usual = {letter for letter, count in uses.items() if count > _LEAST_USE * len(words)}
    return list(filter(usual.union(known).issuperset, words))
