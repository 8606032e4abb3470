"""Patterns without what a dictionary adds to them, so that two formats can be compared."""

from __future__ import annotations

from liang.conversion.adding import Table, letters_of
from liang.matcher import build_trie
from liang.model.notation import EDGE, level_table, parse_pattern
from liang.model.patterns import PatternData

_SAMPLE = 300  # patterns
_LEAST_UNEXPANDED = 0.02  # of them


def plain_form(data: PatternData) -> tuple[Table, dict[str, str], tuple[str, ...]]:
    """The values, less any level that a shorter pattern gives too; the changes of spelling, by
    their patterns' letters; and the exceptions, those of a dictionary among them."""
    if data.weights:
        return data.weights.table(data.patterns), {}, data.exceptions
    plain = [pattern.partition("/") for pattern in data.patterns]
    changes = {letters_of(pattern): slash + change for pattern, slash, change in plain if slash}
    table, exceptions = level_table(pattern for pattern, _, _ in plain), list(data.exceptions)
    for letters, levels in list(table.items()) if data.libhyphen else ():
        if letters[0] == letters[-1] == EDGE and min(levels[2:-2], default=0) >= 8:
            marks = ("-" * (level % 2) for level in levels[2:-1])
            exceptions.append("".join(map(str.__add__, letters[1:-1].replace("-", "="), marks)))
            del table[letters]
    for entry in data.exceptions:  # in a dictionary it would have taken this pattern's place
        table.pop(EDGE + entry.replace("-", "") + EDGE, None)
    trie, reduced = build_trie(tuple(pattern for pattern, _, _ in plain)), {}
    for letters, levels in table.items():
        given = map(max, [*trie.values(letters[:-1]), 0], [0, *trie.values(letters[1:])])
        own = [level * (level > other) for level, other in zip(levels, given, strict=True)]
        own[0] *= letters[0] != EDGE
        own[-1] *= letters[-1] != EDGE
        if any(own) or letters in changes:
            reduced[letters] = own
    return reduced, changes, tuple(exceptions)


def is_unexpanded(data: PatternData) -> bool:
    """Whether libhyphen passes over many of a dictionary's patterns, going by a sample. One with
    two levels was made for libhyphen, and a way round by TeX would lose the first."""
    if not data.libhyphen or data.libhyphen.finds_joints or not data.patterns:
        return False
    plain = tuple(pattern.partition("/")[0] for pattern in data.patterns)
    everywhere, as_libhyphen = build_trie(plain), build_trie(plain, merge=False)
    sample = [parse_pattern(pattern)[0] for pattern in plain[:: len(plain) // _SAMPLE + 1]]
    differing = sum(
        any(
            (a - b) % 2
            for a, b in zip(everywhere.values(each), as_libhyphen.values(each), strict=True)
        )
        for each in sample
    )
    return differing > _LEAST_UNEXPANDED * len(sample)
