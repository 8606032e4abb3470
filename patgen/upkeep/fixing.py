"""`fix`: the few patterns that make some words right, and what else they change."""

from __future__ import annotations

from dataclasses import dataclass, replace

from liang.conversion import write_like
from liang.conversion.adding import with_exceptions, with_patterns, written
from liang.cutter import Cutter, cutter_for
from liang.errors import LiangError, quoted, warn
from liang.finders.libhyphen import LibhyphenFinder
from liang.finders.tex import LevelFinder
from liang.finders.weighted import WeightFinder
from liang.formats import output_format
from liang.formats.files import StrPath
from liang.model.notation import EDGE
from liang.model.patterns import PatternData, PatternSet, data_of, pattern_set
from liang.sources import Named, file_named, resolve
from liang.words.source import Source
from patgen.upkeep.differences import Change, changed_words
from patgen.upkeep.joints import fix_joints
from patgen.upkeep.opinions import open_gaps
from patgen.upkeep.repairs import Found, Gauge, Scope, beyond_a_wtrie, find_patterns, merged
from patgen.wordlist import Words, as_table
from patgen.wordlist.definitions import is_review
from patgen.wordlist.vocabulary import PlainWords, as_vocabulary
from patgen.wordlist.words import Entry, WordTable

_SURE = 0.97  # the confidence that weighted patterns get for a mended gap


@dataclass(frozen=True)
class Fix:
    """The mended `patterns`; the patterns that were `added`, and the `exceptions` for the words
    that no pattern could mend; each word that `changed`, the listed ones first; and the
    patterns that were added for the `joints` of a review."""

    patterns: PatternSet
    added: tuple[str, ...]
    exceptions: tuple[str, ...]
    changed: tuple[Change, ...]
    joints: tuple[str, ...] = ()


def fix(
    words: Words,
    source: Named,
    output: StrPath | None = None,
    *,
    unlabelled: PlainWords | None = None,
    encoding: str | None = None,
) -> Fix:
    """Mend the listed words, with their forms and compounds, and no other word of `unlabelled`.

    An `output` in the format of the source's file keeps that file's comments and order. A
    review's joints are mended too, in weighted patterns that tell joints.

    >>> fix(["staats-in-grij-pen"], "nl").added
    ('staat2singrijpen',)
    """
    data = resolve(source, encoding).pattern_data()
    if data is None:
        raise LiangError(f"{source} is made of rules, so it has no patterns to mend")
    table = as_table(words)
    entries = _distinct(table)
    vocabulary = None if unlabelled is None else as_vocabulary(unlabelled, keeps_all=True).words
    if vocabulary == []:
        warn("the vocabulary has no words, so the patterns are cautious ones")
    is_compact = output is not None and output_format(output) == ".wtrie"
    scope = Scope.of([entry.word for entry in entries], vocabulary or [])
    result = _fixed(data, entries, scope, is_compact)
    if is_review(table) and table.joints and data.joints:
        data, joints = fix_joints(data_of(result.patterns), table, scope, is_compact)
        result = replace(result, patterns=pattern_set(data), joints=joints)
    if output is not None:
        write_like(result.patterns, output, file_named(source), encoding)
    return result


def _distinct(words: WordTable) -> list[Entry]:
    entries: dict[str, Entry] = {}
    for entry in words:
        if (first := entries.setdefault(entry.word, entry)).breaks != entry.breaks:
            cause = f"{quoted(str(entry))} is {quoted(str(first))} on line {first.line}. Keep one"
            raise LiangError(cause, words.path, entry.line)
    return list(entries.values())


def _fixed(data: PatternData, entries: list[Entry], scope: Scope, is_compact: bool) -> Fix:
    """The real matcher has the last word. Where it finds a pattern wanting, as it may with the
    two levels of a dictionary, that word gets an exception and the rest is done again."""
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
        changed = changed_words(before, after, scope.words)
        strays = [
            f"{EDGE}{change.word}{EDGE}"
            for change in changed
            if change.word not in listed and not any(map(change.word.__contains__, stems.values()))
        ]
        failed = {entry.word for entry in mended if _wrong_gaps(after, entry)}
        if is_compact:
            weights = fixed.weights.table(fixed.patterns) if fixed.weights else {}
            failed |= beyond_a_wtrie(found, weights)
        failed |= {
            word
            for word, (letters, _) in found.items()
            if any(letters.strip(EDGE) in stray for stray in strays)
        }
        if not failed:
            break
        excepted |= failed
    for entry in entries:
        if _wrong_gaps(after, entry):
            warn(f"not even an exception makes {quoted(str(entry))} right here", None, entry.line)
    added = tuple(written(letters, values, data) for letters, values in table.items())
    return Fix(pattern_set(fixed), added, exceptions, tuple(changed))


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
        gauge = Gauge(finder.trie.values, finder.cutoff, margin)
    targets = {entry.word: _targets(cutter, entry) for entry in entries}
    wrong = {entry.word for entry in entries if _wrong_gaps(cutter, entry)}
    return find_patterns(cutter.words, gauge, targets, wrong, scope)
