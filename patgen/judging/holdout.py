"""Measure on words that the patterns have not seen.

A word's place in a split depends on its letters and the seed alone, so duplicates stay together,
and adding words to a list moves no others.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from zlib import crc32

from liang.errors import LiangError
from liang.model.patterns import PatternSet
from patgen.judging.evaluation import Evaluation, evaluate
from patgen.wordlist import Words, as_table
from patgen.wordlist.words import WordList, WordTable

_TICKETS = 1_000_003  # a prime, so that splits with two seeds are unrelated


def _tickets(words: WordTable, seed: int) -> list[int]:
    salt = crc32(str(seed).encode())
    encoded = words.text.encode("utf-8", "replace").split(b"\n")[1:-1]
    return [crc32(word, salt) % _TICKETS for word in encoded]


def held_out(words: WordTable, share: float, seed: int) -> list[bool]:
    """For each word, whether it is a test word."""
    if not 0 < share < 1:
        raise LiangError(f"the share to hold out must lie between 0 and 1, not {share}")
    limit = int(share * _TICKETS)
    return [ticket < limit for ticket in _tickets(words, seed)]


def folds_of(words: WordTable, folds: int, seed: int) -> Iterator[list[bool]]:
    """The same for each fold in turn. A fold that has no words, or all of them, is left out."""
    if folds < 2:
        raise LiangError(f"cross-validation needs at least 2 folds, not {folds}")
    numbers = [ticket * folds // _TICKETS for ticket in _tickets(words, seed)]
    for fold in sorted(set(numbers)) if len(set(numbers)) > 1 else ():
        yield [number == fold for number in numbers]


def sides(words: WordTable, is_test: list[bool]) -> tuple[WordTable, WordTable]:
    return words.select(not test for test in is_test), words.select(is_test)


def split(words: Words, share: float = 0.1, *, seed: int = 0) -> tuple[WordList, WordList]:
    """The training words, and about `share` of the list as test words.

    >>> training, test = split(patgen.read_wordlist("wordlists/nl-sample.txt"))
    >>> len(training) + len(test), round(len(test), -3)
    (20000, 2000)
    """
    words = as_table(words)
    training, test = sides(words, held_out(words, share, seed))
    return WordList(training), WordList(test)


def cross_validate(
    words: Words, learn: Callable[[WordList], PatternSet], folds: int = 5, *, seed: int = 0
) -> Evaluation:
    """Judge each word by patterns that `learn` made from the other folds.

    >>> cross_validate(patgen.read_wordlist("wordlists/nl-sample-test.txt"), patgen.train).words
    2000
    """
    words = as_table(words)
    pairs = (sides(words, is_test) for is_test in folds_of(words, folds, seed))
    return total([evaluate(test, learn(WordList(training))) for training, test in pairs], words)


def total(parts: Iterable[Evaluation], words: WordTable) -> Evaluation:
    parts = list(parts)
    if not parts:
        raise LiangError("it has too few different words to set some apart", words.path)
    good, bad, missed, count, correct = (
        sum(getattr(part, name) for part in parts)
        for name in ("good", "bad", "missed", "words", "correct_words")
    )
    mistakes = sorted((m for part in parts for m in part.mistakes), key=lambda m: m.line)
    left, right = parts[0].left, parts[0].right
    return Evaluation(good, bad, missed, count, correct, left, right, tuple(mistakes))
