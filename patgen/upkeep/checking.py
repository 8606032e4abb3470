"""What the keeper of a word list wants to know about it."""

from __future__ import annotations

import os
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from unicodedata import category, name, normalize

from liang.errors import quoted
from liang.formats.files import StrPath
from patgen.learning.teacher import choose_teaching
from patgen.levels.training import OnProgress, check_has_breaks
from patgen.upkeep.answers import Answers, disagreements, read_answers
from patgen.wordlist.vocabulary import PlainWords, as_vocabulary
from patgen.wordlist.words import Entry, WordTable

KINDS = {
    "unusable": "Lines that cannot be used",
    "conflict": "Words listed with different breaks",
    "garbled": "Characters that look garbled",
    "accent": "Words that may have the wrong accent",
    "rare": "Rare characters",
    "disputed": "Breaks that the other words dispute, the strongest first",
    "doubted": "Entries that the teacher takes for errors, the strongest first",
}
_OFTEN_MISREAD = {"\u0300", "\u0308"}  # the grave and the diaeresis
_ACCENTS = {*_OFTEN_MISREAD, "\u0301", "\u0302"}
_COMMON_SHARE, _ENOUGH_TO_CALL_COMMON = 0.007, 1000  # of the words; words
_RARE_SHARE = 1 / 10_000  # of the words
_ENOUGH_TO_CALL_RARE = 1000  # words


@dataclass(frozen=True)
class Finding:
    kind: str  # unusable, conflict, garbled, accent, rare, disputed or doubted
    lines: tuple[int, ...]
    message: str
    paths: tuple[str, ...] = ()  # the file of each line, if there are several lists


def check(
    path: StrPath | Iterable[StrPath],
    *,
    notation: str | None = None,
    encoding: str | None = None,
    teacher: bool = False,
    unlabelled: PlainWords | None = None,
    left: int = 2,
    right: int = 2,
    progress: OnProgress | None = None,
) -> list[Finding]:
    """What looks wrong in a list, by kind. Most kinds need a person to judge them.

    Given several paths, it also finds where those lists disagree. With `teacher` or `unlabelled`
    words, it also asks the teacher of `train_weighted`.

    >>> {finding.kind for finding in check("wordlists/nl-sample-test.txt")} >= {"disputed"}
    True
    """
    paths = [path] if isinstance(path, str | os.PathLike) else path
    lists = [read_answers(os.fspath(each), notation, encoding) for each in paths]
    return findings_in(lists, teacher, unlabelled, left, right, progress)


def findings_in(
    lists: list[Answers],
    teacher: bool,
    unlabelled: PlainWords | None,
    left: int,
    right: int,
    progress: OnProgress | None,
) -> list[Finding]:
    vocabulary = None if unlabelled is None else as_vocabulary(unlabelled)
    findings = []
    for word, given in disagreements(lists):
        lines, paths = tuple(each.line for each in given), tuple(each.path for each in given)
        findings.append(Finding("conflict", lines, " / ".join(a.shown(word) for a in given), paths))
    for answers in lists:
        words, own = answers.words, []
        if teacher or vocabulary is not None:
            own += _doubts_in(words, vocabulary, left, right, progress)
        own += _faults_in(words, answers.typed, left, right, progress)
        findings += [replace(each, paths=(words.path or "",) * len(each.lines)) for each in own]
    if len(lists) == 1:
        findings = [replace(finding, paths=()) for finding in findings]
    return sorted(findings, key=lambda finding: list(KINDS).index(finding.kind))


def _faults_in(
    words: WordTable, typed: list[str], left: int, right: int, progress: OnProgress | None
) -> list[Finding]:
    from patgen.upkeep.disputes import find_disputes  # only now, as it needs NumPy

    entries = list(words)
    findings = [
        Finding("unusable", (s.line,), f"{quoted(s.text)}: {s.cause}") for s in words.skipped
    ]
    findings += _garbled(typed, sorted([*words.line_numbers, *(s.line for s in words.skipped)]))
    findings += _wrong_accents(entries)
    findings += _rare(entries)
    for dispute in find_disputes(words, left, right, progress):
        verdict = "have no break" if dispute.has_break else "have a break"
        others = f"{dispute.against} of {dispute.against + dispute.agreeing} other words"
        message = f"{dispute.entry}: {others} {verdict} at {dispute.context}"
        findings.append(Finding("disputed", (dispute.entry.line,), message))
    return findings


def _doubts_in(
    words: WordTable,
    unlabelled: PlainWords | None,
    left: int,
    right: int,
    progress: OnProgress | None,
) -> list[Finding]:
    check_has_breaks(words, left, right)
    vocabulary = choose_teaching(words, unlabelled, None, None).vocabulary
    from patgen.upkeep.doubts import find_doubts  # only now, as it needs the extra

    return [
        Finding("doubted", (doubt.listed.line,), f"{doubt.listed} may be {doubt.proposed}")
        for doubt in find_doubts(words, vocabulary, left, right, progress)
    ]


def _garbled(typed: list[str], numbers: list[int]) -> Iterator[Finding]:
    """A wrong code page turns an accented letter into a sign, or into a capital inside a word."""
    candidates = [(number, typed[number - 1].partition("#")[0].strip()) for number in numbers]
    for number, text in candidates:
        if text.isascii():
            continue
        if repaired := _as_utf8(text):
            yield Finding("garbled", (number,), f"{quoted(text)} is {quoted(repaired)}, misread")
        elif odd := _out_of_place(text):
            message = f"{quoted(text)} has {odd} ({name(odd, 'unnamed').lower()}) among its letters"
            yield Finding("garbled", (number,), message)


def _as_utf8(text: str) -> str | None:
    for code_page in ("cp1252", "latin-1", "mac-roman"):
        try:
            repaired = text.encode(code_page).decode()
        except UnicodeError:
            continue
        if all(c.isascii() or (c.isalpha() and c < "\u0250") for c in repaired):
            return repaired
    return None


def _out_of_place(text: str) -> str | None:
    for index, character in enumerate(text):
        if character.isascii() or character in "·‧•¦\xad–‐‑’\u200c\u200d" or character.isspace():
            continue
        before = text[:index].rstrip("-·=|")[-1:]
        if category(character)[0] not in "LM" or (character.isupper() and before.islower()):
            return character
    return None


def _wrong_accents(entries: list[Entry]) -> Iterator[Finding]:
    """Words in the Latin script that are listed twice, with one accent in place of another.

    Where both letters are common, or one is a letter of its own, such pairs are ordinary words.
    """
    counts = Counter(c for entry in entries if not entry.word.isascii() for c in set(entry.word))
    is_long = len(entries) >= _ENOUGH_TO_CALL_COMMON

    def is_suspect(pair: tuple[str, str]) -> bool:
        accents = {normalize("NFD", letter)[1:] for letter in pair}
        if not (max(pair) < "\u0250" and accents <= (_ACCENTS if is_long else _OFTEN_MISREAD)):
            return False
        return not is_long or min(counts[letter] for letter in pair) < _COMMON_SHARE * len(entries)

    spellings: dict[str, dict[str, Entry]] = defaultdict(dict)
    for entry in entries:
        if not entry.word.isascii():
            bare = "".join(normalize("NFD", letter)[0] for letter in entry.word)
            spellings[bare].setdefault(entry.word, entry)
    for listed in spellings.values():
        for first, second in zip(listed.values(), list(listed.values())[1:], strict=False):
            pairs = [
                pair for pair in zip(first.word, second.word, strict=True) if pair[0] != pair[1]
            ]
            if all(map(is_suspect, pairs)):
                yield Finding("accent", (first.line, second.line), f"{first} / {second}")


def _rare(entries: list[Entry]) -> Iterator[Finding]:
    if len(entries) < _ENOUGH_TO_CALL_RARE:
        return
    counts = Counter("".join(entry.word for entry in entries))
    most = max(len(entries) * _RARE_SHARE, 1)
    holders = defaultdict(list)
    rare = {character for character, count in counts.items() if count <= most}
    for entry in entries:
        for character in rare.intersection(entry.word):
            holders[character].append(entry)
    for character, found in sorted(holders.items(), key=lambda item: (len(item[1]), item[0])):
        examples = ", ".join(entry.word for entry in found[:3]) + ", ..." * (len(found) > 3)
        message = f"{character} ({name(character, 'unnamed').lower()}) is only in {examples}"
        yield Finding("rare", tuple(entry.line for entry in found), message)
