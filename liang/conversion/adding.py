"""Add patterns and exceptions to those of any kind, and change nothing else."""

from __future__ import annotations

from dataclasses import replace
from itertools import chain
from operator import add

from liang.conversion.losses import beginnings
from liang.conversion.to_libhyphen import aligned_max, for_libhyphen, taking_over
from liang.formats.wpat import format_weighted
from liang.model.letters import fold
from liang.model.notation import DIGITS, EDGE, format_pattern, parse_exception, parse_pattern
from liang.model.patterns import Joints, PatternData, Weights

Table = dict[str, list[int]]  # from a pattern's letters to its levels or weights
_WITHOUT_DIGITS = str.maketrans("", "", DIGITS)


def written(letters: str, values: list[int], kind: PatternData) -> str:
    return format_weighted(letters, values) if kind.weights else format_pattern(letters, values)


def letters_of(pattern: str) -> str:
    return pattern.partition("/")[0].translate(_WITHOUT_DIGITS)


def with_patterns(data: PatternData, added: Table) -> PatternData:
    """One that has the letters of an old one is merged into it, in its place."""
    if data.weights:
        names, weights = _summed(data.patterns, data.weights, added)
        return replace(data, patterns=names, weights=weights)
    if data.libhyphen:
        return replace(data, patterns=_for_libhyphen(data.patterns, added))
    patterns = list(data.patterns)
    places = {letters_of(pattern): index for index, pattern in enumerate(patterns)}
    for letters, levels in added.items():
        if letters in places:
            patterns[places[letters]] = _raised(patterns[places[letters]], levels)
        else:
            patterns.append(format_pattern(letters, levels))
    return replace(data, patterns=tuple(patterns))


def with_joints(data: PatternData, added: Table) -> PatternData:
    """The same for the weighted patterns that tell joints."""
    assert data.joints
    return replace(data, joints=Joints(*_summed(data.joints.patterns, data.joints.weights, added)))


def with_exceptions(data: PatternData, added: tuple[str, ...]) -> PatternData:
    """Each takes the place of any for the same word. In a dictionary they become patterns."""
    if not added:
        return data
    if data.libhyphen:
        return for_libhyphen(replace(data, exceptions=added), None)
    new = {parse_exception(entry)[0]: entry for entry in added}
    words = [parse_exception(fold(entry))[0] for entry in data.exceptions]
    kept = [new.get(word, entry) for word, entry in zip(words, data.exceptions, strict=True)]
    return replace(data, exceptions=(*kept, *(new[word] for word in new if word not in words)))


def _summed(
    patterns: tuple[str, ...], old: Weights, added: Table
) -> tuple[tuple[str, ...], Weights]:
    table = old.table(patterns)
    for letters, values in added.items():
        table[letters] = list(map(add, table.get(letters, [0] * len(values)), values))
    weights = Weights.of(chain.from_iterable(table.values()), old.bias, old.scale, old.curve)
    return tuple(table), weights


def _for_libhyphen(patterns: tuple[str, ...], added: Table) -> tuple[str, ...]:
    """Only the longest beginning of a pattern counts, so each that ends in a new one is raised."""
    by_letters = {letters_of(pattern): pattern for pattern in patterns}
    known, new = beginnings(list(by_letters)), beginnings(list(added))
    by_letters |= taking_over(sorted(new - known), by_letters, known)
    endings = tuple(added)
    for letters in sorted(each for each in known | new if each.endswith(endings)):
        levels = aligned_max(letters, [added[key] for key in added if letters.endswith(key)])
        levels[0] *= letters[0] != EDGE
        by_letters[letters] = _raised(by_letters.get(letters, letters), levels)
    return tuple(by_letters.values())


def _raised(pattern: str, levels: list[int]) -> str:
    plain, slash, change = pattern.partition("/")
    letters, own = parse_pattern(plain)
    return format_pattern(letters, list(map(max, own, levels))) + slash + change
