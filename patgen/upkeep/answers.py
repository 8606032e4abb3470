"""Hyphenated lists as reviewers' answers, with the words that they marked as none."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from operator import itemgetter
from unicodedata import normalize

from liang.errors import counted, quoted, warn
from liang.formats.streams import name_of, read_text_or_input
from patgen.wordlist import Words, as_table, parse_wordlist
from patgen.wordlist.definitions import Review, definition_of, is_review, rejected_in
from patgen.wordlist.words import Entry, WordList, WordTable


@dataclass(frozen=True)
class Answers:
    words: WordTable
    typed: list[str]  # the lines


@dataclass(frozen=True)
class Answer:
    """What one line says of a word."""

    path: str
    line: int
    entry: Entry | None  # None for no word
    joints: tuple[int, ...] | None  # None if the list does not tell

    def shown(self, word: str) -> str:
        if self.entry is None:
            return f"{word} is no word"
        if self.joints is None:
            return str(self.entry)
        return definition_of(word, self.entry.breaks, self.joints)


def read_answers(
    path: str, notation: str | None, encoding: str | None, language: str | None = None
) -> Answers:
    text = read_text_or_input(path, encoding)
    words = parse_wordlist(text, name_of(path), notation, language)
    return Answers(words, normalize("NFC", text).split("\n"))


def settled_words(known: Words | Answers) -> set[str]:
    """Those that need no answer any more."""
    if isinstance(known, WordList | WordTable):
        return set(as_table(known).words)
    if isinstance(known, str | os.PathLike):
        known = read_answers(os.fspath(known), None, None)
    if not isinstance(known, Answers):
        lines = list(known)
        return {*as_table(lines).words, *rejected_in(lines).values()}
    if skipped := known.words.skipped:
        cause = f"{quoted(skipped[0].text)}: {skipped[0].cause}"
        count = f"Skipped {counted(len(skipped), 'line')} in all, which liang check lists"
        warn(f"{cause}. {count}", known.words.path, skipped[0].line)
    return {*known.words.words, *rejected_in(known.typed).values()}


def disagreements(lists: Sequence[Answers]) -> Iterator[tuple[str, list[Answer]]]:
    """The words whose breaks differ, or whose joints do, or that are a word only to some."""
    by_word: dict[str, list[tuple[Answers, int, Entry | None]]] = defaultdict(list)
    for answers in lists:
        said: list[tuple[int, str, Entry | None]] = [(e.line, e.word, e) for e in answers.words]
        said += [(line, word, None) for line, word in rejected_in(answers.typed).items()]
        for line, word, entry in sorted(said, key=itemgetter(0)):
            by_word[word].append((answers, line, entry))
    for word, places in by_word.items():
        if len(places) > 1 and _differ(given := [_answer(*place) for place in places]):
            yield word, given


def _answer(answers: Answers, line: int, entry: Entry | None) -> Answer:
    joints = None
    if entry and answers.words.joints and is_review(answers.words):
        joints = Review().joints_on(answers.typed[line - 1])
    return Answer(answers.words.path or "", line, entry, joints)


def _differ(answers: Sequence[Answer]) -> bool:
    breaks = {answer.entry and answer.entry.breaks for answer in answers}
    return len(breaks) > 1 or len({answer.joints for answer in answers} - {None}) > 1
