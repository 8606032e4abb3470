"""`diff`: what differs between two sources of breaks, or between two hyphenated lists."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from zlib import crc32

from liang.conversion.adding import Table, letters_of, written
from liang.conversion.reducing import plain_form
from liang.cutter import Cutter, cutter_for
from liang.errors import LiangError
from liang.formats import holds_patterns
from liang.model.letters import fold
from liang.model.notation import EDGE, parse_exception
from liang.model.patterns import PatternData
from liang.sources import Named, file_named, resolve
from patgen.judging.running import per_running_words
from patgen.wordlist import read_table
from patgen.wordlist.vocabulary import PlainWords, as_vocabulary
from patgen.wordlist.words import WordList, WordTable, table_of

_OF_PARTS = ("part setting", "source pattern", "part pattern")
_OF_RULES = "a language's rules, the minima or a first level"


@dataclass(frozen=True)
class Change:
    """A `word` that breaks differently, with its breaks `before` and `after`, and the `cause`."""

    word: str
    before: str
    after: str
    cause: str = ""


@dataclass(frozen=True)
class Difference:
    """One entry, which was added if `before` is None, and removed if `after` is."""

    kind: str  # minima, pattern, exception, entry, or a pattern or setting of a named kind
    before: str | None
    after: str | None


@dataclass(frozen=True)
class Diff:
    entries: tuple[Difference, ...]
    words: tuple[Change, ...]  # those with one cause together, the commonest cause first
    per_10000: float | None = field(default=None, repr=False)  # those, in running text


def diff(
    first: Named | WordList,
    second: Named | WordList,
    *,
    unlabelled: PlainWords | None = None,
    encoding: str | None = None,
) -> Diff:
    """What the second has that the first has not, and the words of `unlabelled` that it changes.

    >>> diff(liang.PatternSet(["a1b"]), liang.PatternSet(["a2b"])).entries
    (Difference(kind='pattern', before='a1b', after='a2b'),)
    """
    lists = [_as_list(each, encoding) for each in (first, second)]
    if lists[0] is not None and lists[1] is not None:
        return Diff(tuple(_differences("entry", _entries(lists[0]), _entries(lists[1]))), ())
    if isinstance(first, WordList) or isinstance(second, WordList) or lists != [None, None]:
        raise LiangError("one is a word list and the other is not; liang evaluate compares those")
    old, new = (_Side(each, encoding) for each in (first, second))
    words = as_vocabulary([] if unlabelled is None else unlabelled, keeps_all=True)
    changes = changed_words(old.cutter, new.cutter, words)
    changes.sort(key=lambda change: -words.counts.get(change.word, 0))
    by_cause: dict[str, list[Change]] = {}
    for change in changes:
        cause = _cause(change.word, old, new)
        by_cause.setdefault(cause, []).append(replace(change, cause=cause))
    groups = sorted(
        by_cause.values(), key=lambda group: -sum(words.counts.get(each.word, 1) for each in group)
    )
    rate = per_running_words((change.word for change in changes), words, words.counts)
    return Diff(
        tuple(_compared(old, new)), tuple(change for group in groups for change in group), rate
    )


def changed_words(before: Cutter, after: Cutter, words: Iterable[str]) -> list[Change]:
    """A word's own hyphen is shown as =."""
    old, new = before.show, after.show
    return [
        Change(
            word, *(show(word, "\0").replace("-", "=").replace("\0", "-") for show in (old, new))
        )
        for word in words
        if old(word, "\0") != new(word, "\0")
    ]


class _Side:
    def __init__(self, source: Named, encoding: str | None) -> None:
        resolved = resolve(source, encoding)
        self.cutter = cutter_for(resolved)
        self.data = resolved.pattern_data() or PatternData()
        self.table, self.changes, exceptions = plain_form(self.data)
        self.exceptions = {parse_exception(fold(entry))[0]: fold(entry) for entry in exceptions}
        self.longest = max(map(len, self.table), default=0)

    def written(self, letters: str) -> str:
        return written(letters, self.table[letters], self.data) + self.changes.get(letters, "")


def _compared(old: _Side, new: _Side) -> Iterator[Difference]:
    minima = [f"{side.cutter.words.left} {side.cutter.words.right}" for side in (old, new)]
    if minima[0] != minima[1]:
        yield Difference("minima", *minima)
    same = {key for key, values in old.table.items() if new.table.get(key) == values}
    same -= {*old.changes, *new.changes}
    sides = ({key: side.written(key) for key in side.table.keys() - same} for side in (old, new))
    yield from _differences("pattern", *sides)
    yield from _differences("compound pattern", _first_level(old.data), _first_level(new.data))
    if old.data.joints != new.data.joints:
        yield from _differences("joint pattern", _joints(old.data), _joints(new.data))
    if old.data.parts != new.data.parts:
        for kind, *both in zip(_OF_PARTS, _of_parts(old.data), _of_parts(new.data), strict=True):
            yield from _differences(kind, *both)
    yield from _differences("exception", old.exceptions, new.exceptions)


def _differences(kind: str, old: Mapping[str, str], new: Mapping[str, str]) -> Iterator[Difference]:
    for key in sorted(old.keys() | new.keys()):
        if old.get(key) != new.get(key):
            yield Difference(kind, old.get(key), new.get(key))


def _first_level(data: PatternData) -> dict[str, str]:
    parts = data.libhyphen
    patterns = parts.compound_patterns if parts and parts.finds_joints else None
    return {"".join(c for c in pattern if not c.isdigit()): pattern for pattern in patterns or ()}


def _joints(data: PatternData) -> dict[str, str]:
    table: Table = data.joints.weights.table(data.joints.patterns) if data.joints else {}
    return {letters: written(letters, values, data) for letters, values in table.items()}


def _of_parts(data: PatternData) -> list[dict[str, str]]:
    if not (parts := data.parts):
        return [{} for _ in _OF_PARTS]
    sieve = f"sieve {crc32(parts.sieve):08x} from {parts.least}"
    return [
        {"": f"doubts {parts.doubts}, consonants {parts.consonants}, {sieve}"},
        {letters_of(pattern): pattern for pattern in parts.source},
        {name: f"{name}{weight:+}" for name, weight in parts.table().items()},
    ]


def _cause(word: str, old: _Side, new: _Side) -> str:
    """At the first gap that differs: the changed pattern that says the most of it."""
    for part in (word, *word.replace("'", "-").split("-")):
        if (before := old.exceptions.get(part)) != (after := new.exceptions.get(part)):
            return f"the exception {after} was added" if after else f"the exception {before} went"
    gaps = {c.position for c in old.cutter.cuts(word)} ^ {c.position for c in new.cutter.cuts(word)}
    least = max(side.cutter.words.left for side in (old, new))
    most = len(word) - max(side.cutter.words.right for side in (old, new))
    if not gaps or not least <= min(gaps) <= most:
        return _OF_RULES
    text, gap = EDGE + word.replace("-", EDGE) + EDGE, min(gaps) + 1
    if old.data.parts != new.data.parts:
        was, now = (_votes(side, text, gap) if side.data.weights else {} for side in (old, new))
        return "the parts" if was == now else _blamed(was, now, old, new)
    if bool(old.data.weights) != bool(new.data.weights):  # a level says more than one weight does
        side = new if old.data.weights else old
        votes = _votes(side, text, gap)
        strongest = max(votes, key=votes.__getitem__, default=None)
        return f"the level of {side.written(strongest)}" if strongest else "where no level speaks"
    return _blamed(_votes(old, text, gap), _votes(new, text, gap), old, new)


def _blamed(before: dict[str, int], after: dict[str, int], old: _Side, new: _Side) -> str:
    def weight(letters: str) -> int:
        was, now = before.get(letters, 0), after.get(letters, 0)
        return abs(now - was) if new.data.weights else max(was, now) * (was != now)

    letters = max(sorted({*before, *after}), key=weight, default="")
    if not (letters and weight(letters)):
        return _OF_RULES
    if letters not in new.table:
        return f"{old.written(letters)} went"
    if letters not in old.table:
        return f"{new.written(letters)} was added"
    return f"{old.written(letters)} became {new.written(letters)}"


def _votes(side: _Side, text: str, gap: int) -> dict[str, int]:
    """The value that each matching pattern gives the gap, by its letters."""
    table, longest = side.table, side.longest
    return {
        letters: values[gap - start]
        for start in range(max(gap - longest, 0), gap + 1)
        for end in range(max(gap, start + 1), min(start + longest, len(text)) + 1)
        if (values := table.get(letters := text[start:end])) and values[gap - start]
    }


def _as_list(source: Named | WordList, encoding: str | None) -> WordTable | None:
    if isinstance(source, WordList):
        return table_of(source)
    path = file_named(source)
    return read_table(path, None, encoding) if path and not holds_patterns(path) else None


def _entries(words: WordTable) -> dict[str, str]:
    """A word that is listed in several ways has them all."""
    readings: dict[str, set[str]] = {}
    for entry in words:
        readings.setdefault(entry.word, set()).add(str(entry))
    return {word: " / ".join(sorted(each)) for word, each in readings.items()}
