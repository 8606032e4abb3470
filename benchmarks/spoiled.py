"""Both sides of learning: the words that are mended, and those that are spoiled. Nothing is timed.

docs/figures.md says where the judges are from.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import accumulate

import libvoikko

import liang
import patgen
from benchmarks.common import ROOT, needed, print_table
from benchmarks.joints import data, joints_of, positions
from patgen.judging.changes import changes_in
from patgen.wordlist.vocabulary import Vocabulary, read_vocabulary

JOINTS = ("de", "de-web", "et", "et-lexicon", "fi", "fi-lexicon", "sv")
IsRight = Callable[[set[int]], bool]


@dataclass(frozen=True)
class Judge:
    name: str  # it starts with the tag
    words: list[tuple[str, IsRight]]  # one that occurs often is here as often


def by_list(name: str) -> Judge:
    entries = [each.split("-") for each in data(f"judges/{name}.words").read_text("utf-8").split()]
    return Judge(name, [("".join(e), set(accumulate(map(len, e))).issuperset) for e in entries])


def by_joints(name: str) -> Judge:
    words = [(word, {gap}.issubset) for word, gap in joints_of(name).items()]
    return Judge(f"{name}, joints", list(words))


def by_voikko() -> Judge:
    voikko, words = libvoikko.Voikko("fi"), []
    for word, count in map(str.split, data("judges/fi.counts").read_text("utf-8").splitlines()):
        if voikko.spell(word) and not word.isupper():
            allowed = set()
            for is_strict in (True, False):
                voikko.setNoUglyHyphenation(is_strict)
                marks = voikko.getHyphenationPattern(word)
                allowed |= {gap for gap, mark in enumerate(marks) if mark != " "}
            words += [(word, allowed.issuperset)] * int(count)
    return Judge("fi, running words by Voikko", list(words))


def is_unseen(tag: str) -> Callable[[str], bool]:
    corrections = patgen.read_wordlist(ROOT / "patterns" / "recipes" / "corrections" / f"{tag}.txt")
    known = {entry.word for entry in corrections}
    known.update(read_vocabulary(str(data(f"vocabularies/{tag}.txt.gz")), None))
    return lambda word: word.lower() not in known


def cells(tag: str, words: list[tuple[str, IsRight]]) -> Iterator[str]:
    def wrong(source: str) -> set[int]:
        breaks = positions(source)
        return {n for n, (word, is_right) in enumerate(words) if not is_right(set(breaks(word)))}

    plain = wrong(tag)
    yield from (f"{len(words):,}", f"{len(plain):,}")
    for learned in (wrong(f"{tag}-x-weighted"), wrong(f"{tag}-x-distilled")):
        yield f"{len(plain - learned):,} : {len(learned - plain):,}"


def main(runs: int) -> None:
    judges = [by_list("de-swiss"), by_list("fi-novel"), by_voikko(), *map(by_joints, JOINTS)]
    judges.sort(key=lambda judge: judge.name[:2])
    headings = ["words", "wrong when plain", "weighted, mended : spoiled", "distilled"]
    unseen = {tag: is_unseen(tag) for tag in {judge.name[:2] for judge in judges}}
    for title, keeps_all in (("unseen words", False), ("all words", True)):
        rows = []
        for judge in judges:
            tag = judge.name[:2]
            words = [each for each in judge.words if keeps_all or unseen[tag](each[0])]
            rows.append([judge.name, *cells(tag, words)])
        print_table([title, *headings], rows)

    listed = needed("/usr/share/dict/ngerman", "install wngerman").read_text("utf-8").split()
    changes = changes_in(Vocabulary(listed), liang.load("de"), liang.load("de", learned=True))
    print(f"Of {len(listed):,} words of wngerman, {len(changes.moved):,} have a break moved.")
    for tag in ("fi", "et"):
        simple = data(f"compounds/{tag}.simple").read_text("utf-8").split()
        breaks = liang.load(tag, learned=True).breaks
        share = sum(any(each.joint for each in breaks(word)) for word in simple) / len(simple)
        print(f"Of {len(simple):,} simple words of {tag}, {share:.2%} have a joint.")
