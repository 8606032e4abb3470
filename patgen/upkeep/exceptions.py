"""The exceptions that make a source right on a list."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from liang.errors import LiangError, counted, quoted, warn
from liang.hyphenator import Hyphenator, cutter_of, hyphenator_for
from liang.model.letters import fold
from liang.model.notation import parse_exception
from liang.model.patterns import PatternSet, checked_exceptions
from liang.sources import shared
from patgen.judging.evaluation import evaluate
from patgen.wordlist import Words, as_table
from patgen.wordlist.words import WordTable


def exceptions_for(words: Words, source: Hyphenator | PatternSet | str) -> list[str]:
    """The entries of the words that it gets wrong, after any that it was loaded with.

    >>> exceptions_for(["woor-den", "staats-in-grij-pen"], "nl")
    ['staats-in-grij-pen']
    """
    return exceptions_for_all(as_table(words), [shared(source)])


def exceptions_for_all(words: WordTable, hyphenators: Sequence[Hyphenator]) -> list[str]:
    sources = [cutter_of(hyphenator).words.source for hyphenator in hyphenators]
    given = {parse_exception(fold(entry))[0]: entry for entry in sources[0].exceptions}
    rows = dict(zip(words.line_numbers, range(len(words)), strict=True))
    added: dict[str, str] = {}
    while True:  # an exception also speaks for that part of a word with a hyphen
        entries = tuple((given | added).values())
        wrong = {
            mistake.word: str(words.entry(rows[mistake.line]))
            for source in sources
            for mistake in evaluate(
                words, hyphenator_for(replace(source, exceptions=entries))
            ).mistakes
        }
        new = {
            word: entry for word, entry in wrong.items() if word not in added and _is_valid(entry)
        }
        if not new:
            break
        added |= new
    if wrong:
        cause = "it is listed in two ways, or has a break that the language's rules forbid"
        first = quoted(next(iter(wrong)))
        warn(
            f"no exception mends {counted(len(wrong), 'word')}, such as {first}: {cause}",
            words.path,
        )
    return list(entries)


def _is_valid(entry: str) -> bool:
    try:
        return len(checked_exceptions([entry])) == 1
    except LiangError:
        return False
