"""Listed words get their breaks from a few more patterns, or else from exceptions."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from liang.conversion.adding import Table, with_exceptions, with_patterns
from liang.cutter import Cutter, cutter_for
from liang.errors import quoted, warn
from liang.finders.libhyphen import LibhyphenFinder
from liang.finders.tex import LevelFinder
from liang.finders.weighted import WeightFinder
from liang.model.notation import EDGE
from liang.model.patterns import PatternData
from liang.words.source import Source
from patgen.judging.changes import open_gaps
from patgen.learning.fitting.exact.scope import (
    Found,
    Gauge,
    Scope,
    beyond_a_wtrie,
    find_patterns,
    merged,
)
from patgen.wordlist.words import Entry

_SURE = 0.97  # the confidence that weighted patterns get for a mended gap


def exact_breaks(
    data: PatternData, entries: Sequence[Entry], scope: Scope, is_compact: bool
) -> tuple[PatternData, Table, tuple[str, ...]]:
    """The result, and the patterns and the exceptions that were added.

    The real matcher has the last word. Where it finds a pattern wanting, as it may with the two
    levels of a dictionary, that word gets an exception and the rest is done again."""
    before = cutter_for(Source(data))
    listed, stems = {entry.word for entry in entries}, scope.stems
    excepted = {
        entry.word
        for entry in entries
        if _wrong_gaps(before, entry) and before.words.exception_for(entry.word) is not None
    }
    while True:
        mended = [entry for entry in entries if entry.word not in excepted]
        found = _patterns_for(before, mended, scope)
        table = merged(found.values(), is_weighted=bool(data.weights))
        exceptions = tuple(str(entry) for entry in entries if entry.word in excepted)
        fixed = with_exceptions(with_patterns(data, table), exceptions)
        after = cutter_for(Source(fixed))
        strays = EDGE.join(
            f"{EDGE}{word}{EDGE}"
            for word in scope.words
            if word not in listed and before.show(word, "\0") != after.show(word, "\0")
            if not any(map(word.__contains__, stems.values()))
        )
        failed = {entry.word for entry in mended if _wrong_gaps(after, entry)}
        if is_compact:
            weights = fixed.weights.table(fixed.patterns) if fixed.weights else {}
            failed |= beyond_a_wtrie(found, weights)
        failed |= {word for word, (letters, _) in found.items() if letters.strip(EDGE) in strays}
        if not failed:
            break
        excepted |= failed
    for entry in entries:
        if _wrong_gaps(after, entry):
            warn(f"not even an exception makes {quoted(str(entry))} right here", None, entry.line)
    return fixed, table, exceptions


def _targets(cutter: Cutter, entry: Entry) -> dict[int, bool]:
    """The gaps that count, each with whether it should break."""
    return {gap: gap in entry.breaks for gap in open_gaps(cutter, entry.word) if entry.weights[gap]}


def _wrong_gaps(cutter: Cutter, entry: Entry) -> list[int]:
    found = {cut.position for cut in cutter.cuts(entry.word)}
    plain = set(cutter.positions(entry.word))
    targets = _targets(cutter, entry).items()
    return [gap for gap, is_break in targets if (gap not in found if is_break else gap in plain)]


def _patterns_for(cutter: Cutter, entries: list[Entry], scope: Scope) -> Found:
    finder = cutter.words.finder
    assert isinstance(finder, LevelFinder | WeightFinder | LibhyphenFinder)
    gauge = Gauge(finder.trie.values)
    if isinstance(finder, WeightFinder):
        margin = max(finder.weights.least_sum(_SURE) - finder.cutoff, 1)
        sums = partial(finder.sums, left=cutter.words.left, right=cutter.words.right)
        gauge = Gauge(sums, finder.cutoff, margin)
    targets = {entry.word: _targets(cutter, entry) for entry in entries}
    wrong = {entry.word for entry in entries if _wrong_gaps(cutter, entry)}
    return find_patterns(cutter.words, gauge, targets, wrong, scope)
