"""Mend the weighted patterns that tell joints. They are a set apart, so no break changes."""

from __future__ import annotations

from dataclasses import replace

from liang.conversion.adding import with_joints
from liang.cutter import cutter_for
from liang.errors import quoted, warn
from liang.finders.weighted import WeightFinder
from liang.formats.wpat import format_weighted
from liang.limits import LONGEST_COMPACT
from liang.model.patterns import PatternData
from liang.words.source import Source
from patgen.learning.fitting.exact.scope import Gauge, Scope, beyond_a_wtrie, find_patterns, merged
from patgen.wordlist.words import WordTable

_MARGIN = 1  # a joint has no confidence, so just past the cutoff is enough


def exact_joints(
    data: PatternData, words: WordTable, scope: Scope, is_compact: bool
) -> tuple[PatternData, tuple[str, ...]]:
    """The patterns, whose breaks are right already, and what was added to them."""
    breaker = cutter_for(Source(data)).words
    finder = breaker.finder
    assert isinstance(finder, WeightFinder) and finder.joint_trie
    targets = {
        word: {cut.position: cut.position in words.joints[word] for cut in breaker.cuts(word)}
        for word in words.words
    }
    gauge = Gauge(finder.joint_sums, finder.joint_cutoff, _MARGIN)
    scope = replace(scope, longest_stem=LONGEST_COMPACT if is_compact else None)
    found = find_patterns(breaker, gauge, targets, targets, scope)
    while True:
        added = merged(found.values(), is_weighted=True)
        fixed = with_joints(data, added)
        assert fixed.joints
        table = fixed.joints.weights.table(fixed.joints.patterns)
        if not (is_compact and (beyond := beyond_a_wtrie(found, table))):
            break
        found = {word: pattern for word, pattern in found.items() if word not in beyond}
    after = cutter_for(Source(fixed))
    for entry in words:
        if any(cut.joint != targets[entry.word][cut.position] for cut in after.cuts(entry.word)):
            advice = ". A .wpat can hold more than a .wtrie" * is_compact
            cause = f"no pattern gives {quoted(entry.word)} its joints{advice}"
            warn(cause, words.path, entry.line)
    return fixed, tuple(format_weighted(letters, values) for letters, values in added.items())
