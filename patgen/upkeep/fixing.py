"""`fix`: the few patterns that make some words right, and what else they change."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from liang.conversion import write_like
from liang.conversion.adding import Table, with_exceptions, with_patterns, written
from liang.cutter import Cutter, cutter_for
from liang.errors import LiangError, quoted, warn
from liang.finders.libhyphen import LibhyphenFinder
from liang.finders.tex import LevelFinder
from liang.finders.weighted import WeightFinder
from liang.formats import output_format
from liang.formats.files import StrPath
from liang.limits import LARGEST_COMPACT_WEIGHT, LONGEST_COMPACT
from liang.model.notation import EDGE
from liang.model.patterns import PatternData, PatternSet, pattern_set
from liang.sources import Named, file_named, resolve
from liang.words.breaker import WordBreaker
from liang.words.source import Source
from patgen.judging.syllables import is_vowel
from patgen.upkeep.differences import Change, changed_words
from patgen.wordlist import Words, as_table
from patgen.wordlist.vocabulary import PlainWords, as_vocabulary
from patgen.wordlist.words import Entry, WordTable

_SHORTEST_PART = 6  # letters; a shorter word lies inside others by chance
_SHORTEST_STEM = 5  # and a shorter one begins others by chance
_LONGEST_ENDING = 2
_ENOUGH_WORDS = 20_000  # a smaller vocabulary cannot show what a short pattern would harm
_SURE = 0.97  # the confidence that weighted patterns get for a mended gap


@dataclass(frozen=True)
class Fix:
    """The mended `patterns`; the patterns that were `added`, and the `exceptions` for the words
    that no pattern could mend; and each word that `changed`, the listed ones first."""

    patterns: PatternSet
    added: tuple[str, ...]
    exceptions: tuple[str, ...]
    changed: tuple[Change, ...]


def fix(
    words: Words,
    source: Named,
    output: StrPath | None = None,
    *,
    unlabelled: PlainWords | None = None,
    encoding: str | None = None,
) -> Fix:
    """Mend the listed words, with their forms and compounds, and no other word of `unlabelled`.

    An `output` in the format of the source's file keeps that file's comments and order.

    >>> fix(["staats-in-grij-pen"], "nl").added
    ('staat2singrijpen',)
    """
    data = resolve(source, encoding).pattern_data()
    if data is None:
        raise LiangError(f"{source} is made of rules, so it has no patterns to mend")
    entries = _distinct(as_table(words))
    vocabulary = None if unlabelled is None else as_vocabulary(unlabelled, keeps_all=True).words
    if vocabulary == []:
        warn("the vocabulary has no words, so the patterns are cautious ones")
    is_compact = output is not None and output_format(output) == ".wtrie"
    result = _fixed(data, entries, vocabulary or [], is_compact)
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


def _fixed(data: PatternData, entries: list[Entry], vocabulary: list[str], is_compact: bool) -> Fix:
    """The real matcher has the last word. Where it finds a pattern wanting, as it may with the
    two levels of a dictionary, that word gets an exception and the rest is done again."""
    before = cutter_for(Source(data))
    all_words = list(dict.fromkeys([*(entry.word for entry in entries), *vocabulary]))
    known, listed = set(vocabulary), {entry.word for entry in entries}
    stems = {entry.word: _stem_of(entry.word, known) for entry in entries}
    excepted = {
        entry.word
        for entry in entries
        if _wrong_gaps(before, entry) and before.words.exception_for(entry.word) is not None
    }
    is_cautious = len(known) < _ENOUGH_WORDS
    while True:
        mended = [entry for entry in entries if entry.word not in excepted]
        found = _patterns_for(before, mended, all_words, stems, is_cautious)
        table = _merged(found.values(), is_weighted=bool(data.weights))
        exceptions = tuple(str(entry) for entry in entries if entry.word in excepted)
        fixed = with_exceptions(with_patterns(data, table), exceptions)
        after = cutter_for(Source(fixed))
        changed = changed_words(before, after, all_words)
        strays = [
            f"{EDGE}{change.word}{EDGE}"
            for change in changed
            if change.word not in listed and not any(map(change.word.__contains__, stems.values()))
        ]
        failed = {entry.word for entry in mended if _wrong_gaps(after, entry)}
        failed |= _beyond_a_wtrie(found, fixed) if is_compact else set()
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


def _stem_of(word: str, known: Collection[str]) -> str:
    """The shortest known word that it is with an ending, or else the word."""
    cuts = range(max(len(word) - _LONGEST_ENDING, _SHORTEST_PART), len(word))
    return next((word[:cut] for cut in cuts if word[:cut] in known), word)


def _wrong_gaps(cutter: Cutter, entry: Entry) -> dict[int, bool]:
    """Each with whether it should break."""
    found = {cut.position for cut in cutter.cuts(entry.word)}
    plain = set(cutter.positions(entry.word))
    gaps = range(cutter.words.left, len(entry.word) - cutter.words.right + 1)
    return {
        gap: gap in entry.breaks
        for gap in gaps
        if entry.weights[gap] and (gap not in found if gap in entry.breaks else gap in plain)
    }


def _beyond_a_wtrie(found: Mapping[str, tuple[str, list[int]]], fixed: PatternData) -> set[str]:
    """The words whose patterns it could only hold by rounding all weights, or not at all."""
    table = fixed.weights.table(fixed.patterns) if fixed.weights else {}
    return {
        word
        for word, (letters, _) in found.items()
        if len(letters) > LONGEST_COMPACT
        or max(map(abs, table.get(letters, [0]))) > LARGEST_COMPACT_WEIGHT
    }


def _merged(found: Collection[tuple[str, list[int]]], is_weighted: bool) -> Table:
    table: Table = {}
    for letters, values in found:
        pairs = zip(table.get(letters, [0] * len(values)), values, strict=True)
        table[letters] = list(map(sum if is_weighted else max, pairs))
    return table


def _patterns_for(
    cutter: Cutter, entries: list[Entry], words: list[str], stems: dict[str, str], is_cautious: bool
) -> dict[str, tuple[str, list[int]]]:
    """By word. An earlier word's pattern may make a later one's needless."""
    import numpy as np  # only now, so that `import patgen` stays light

    from patgen.upkeep import mending

    finder, text = cutter.words.finder, _as_matched(cutter.words, [e.word for e in entries], words)
    assert isinstance(finder, LevelFinder | WeightFinder | LibhyphenFinder)
    given = finder.trie.values(text)
    values = np.array(memoryview(given) if isinstance(given, bytes) else given, np.int64)
    fixed, starts, start = np.zeros(len(values), np.int8), [], 0
    for entry in entries:
        for gap in range(cutter.words.left, len(entry.word) - cutter.words.right + 1):
            fixed[start + 1 + gap] = entry.weights[gap] and (1 if gap in entry.breaks else -1)
        starts.append(start)
        start += len(entry.word) + 1
    scale: mending.Scale = mending.Levels()
    if isinstance(finder, WeightFinder):
        scale = mending.Sums(finder.cutoff, max(finder.weights.least_sum(_SURE) - finder.cutoff, 1))
    mender, found = mending.Mender(text, values, fixed, scale), {}
    for entry, start in zip(entries, starts, strict=True):
        if not _wrong_gaps(cutter, entry):
            continue
        gaps = slice(start, start + len(entry.word) + 2)
        is_wrong = fixed[gaps] == np.where(scale.breaks(values[gaps]), -1, 1)
        wanted = {int(gap): bool(fixed[start + gap] > 0) for gap in np.flatnonzero(is_wrong)}
        stem = _stem_places(entry.word, stems[entry.word], wanted) if wanted else range(0)
        repair = mending.Repair(start, len(entry.word) + 2, wanted, stem)
        pattern = mender.mend(repair, is_cautious) if wanted else None
        if pattern and EDGE not in pattern[0][1:-1]:
            found[entry.word] = pattern
    return found


def _as_matched(breaker: WordBreaker, listed: list[str], words: list[str]) -> str:
    """End to end between edge marks, with one for all that parts a word."""
    text = EDGE.join(["", *listed, *words, ""])
    for character in set(text):
        is_read_whole = character in breaker.finder.alphabet or character.isalpha()
        if not breaker.is_in_part(character) or (character in "-'" and not is_read_whole):
            text = text.replace(character, EDGE)
    return text


def _stem_places(word: str, stem: str, gaps: Collection[int]) -> range:
    """What a relative shares, counting the first edge mark. Another part or an ending moves the
    breaks beyond the outer vowels, so a word that is wrong there has no relatives on that side."""
    vowels = [at for at, letter in enumerate(word, 1) if is_vowel(letter)] or [0, len(word) + 1]
    has_heads = len(stem) >= _SHORTEST_PART and min(gaps) > vowels[0]
    if len(stem) < _SHORTEST_STEM or max(gaps) > vowels[-1]:
        return range(has_heads, len(word) + 2)
    next_vowel = next(at for at in vowels if at >= max(gaps))
    return range(has_heads, min(max(len(stem), next_vowel) + 1, len(word) + 2))
