"""`fix`: the few patterns that make some words right, and what else they change."""

from __future__ import annotations

from dataclasses import dataclass

from liang.conversion import write_like
from liang.conversion.adding import written
from liang.cutter import cutter_for
from liang.errors import LiangError, quoted, warn
from liang.formats import output_format
from liang.formats.files import StrPath
from liang.model.patterns import PatternSet, pattern_set
from liang.sources import Named, file_named, resolve
from liang.words.source import Source
from patgen.learning.fitting.exact.breaks import exact_breaks
from patgen.learning.fitting.exact.joints import exact_joints
from patgen.learning.fitting.exact.scope import Scope
from patgen.upkeep.differences import Change, changed_words
from patgen.wordlist import Words, as_table
from patgen.wordlist.definitions import is_review
from patgen.wordlist.vocabulary import PlainWords, as_vocabulary
from patgen.wordlist.words import Entry, WordTable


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
    fixed, found, exceptions = exact_breaks(data, entries, scope, is_compact)
    changed = changed_words(cutter_for(Source(data)), cutter_for(Source(fixed)), scope.words)
    joints: tuple[str, ...] = ()
    if is_review(table) and table.joints and data.joints:
        fixed, joints = exact_joints(fixed, table, scope, is_compact)
    added = tuple(written(letters, values, data) for letters, values in found.items())
    result = Fix(pattern_set(fixed), added, exceptions, tuple(changed), joints)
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
