"""What training on top of starting patterns has done to words that the list does not hold."""

from __future__ import annotations

from dataclasses import dataclass

import ahocorasick

from liang.matcher import build_trie
from liang.model.notation import parse_pattern
from liang.model.patterns import PatternData
from patgen.wordlist.words import WordTable


@dataclass(frozen=True)
class Drift:
    """In the letters of the starting patterns, which stand for the words that those were for."""

    breaks: int
    lost: int
    added: int


def drift_of(start: PatternData, trained: tuple[str, ...], words: WordTable) -> Drift:
    before, after = build_trie(start.patterns), build_trie(trained)
    probes = {parse_pattern(pattern)[0] for pattern in start.patterns}
    breaks = lost = added = 0
    for letters in probes - _held_by(words, probes):
        # Too little is known of the gaps at either end.
        for old, new in zip(before.values(letters)[1:-1], after.values(letters)[1:-1], strict=True):
            breaks += old % 2
            lost += old % 2 > new % 2
            added += old % 2 < new % 2
    return Drift(breaks, lost, added)


def _held_by(words: WordTable, probes: set[str]) -> set[str]:
    automaton = ahocorasick.Automaton()
    for letters in probes:
        automaton.add_word(letters, letters)
    automaton.make_automaton()
    return (
        {letters for _, letters in automaton.iter(words.text.replace("\n", "."))}
        if probes
        else set()
    )
