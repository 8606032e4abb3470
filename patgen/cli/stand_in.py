"""`liang-patgen`: patgen's arguments, prompts and output files."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Iterable

import click

import liang
from liang.cli.running import run
from liang.formats.files import allow_replacing, check_not_input, check_writable, write_files
from liang.model.notation import format_pattern
from patgen.judging.counts import Counts
from patgen.levels.learner import Corpus, Learner
from patgen.levels.parameters import HIGHEST_LEVEL, Level
from patgen.wordlist.dictionary import Dictionary
from patgen.wordlist.translate import LONGEST, Alphabet
from patgen.wordlist.words import WordTable


class _Answers:
    """As for patgen, numbers may come on several lines, and the rest of the last one is ignored."""

    def __init__(self) -> None:
        self._line_number = 0

    def line(self) -> str:
        self._line_number += 1
        return sys.stdin.buffer.readline(10_000).decode("utf-8-sig", "replace") if sys.stdin else ""

    def numbers(self, prompt: str, rule: str, is_valid: Callable[..., bool]) -> list[int]:
        while True:
            print(f"{prompt}: ", end="", flush=True)
            numbers = self._read(prompt, prompt.count(",") + 1)
            if min(numbers) >= 1 and is_valid(*numbers):
                return numbers
            print(f"Specify {rule} !")

    def _read(self, prompt: str, count: int) -> list[int]:
        numbers: list[int] = []
        while len(numbers) < count:
            line = self.line()
            if not line:
                raise liang.LiangError(
                    f"it ended before the answer to {prompt!r}", "standard input"
                )
            for word in line.split()[: count - len(numbers)]:
                number = re.match(r"[-+]?[0-9]{1,30}", word)
                if not number or (number[0] != word and len(numbers) < count - 1):
                    cause = f"{prompt!r} needs {count} whole numbers, not {line.strip()[:60]!r}"
                    raise liang.LiangError(cause, "standard input", self._line_number)
                numbers.append(int(number[0]))
        return numbers


class _TrieSize:
    """Of the trie that patgen would need for the patterns, without its hopeless ones."""

    _FIRST_LETTERS = 256  # it has a node for each, used or not

    def __init__(self, table: dict[str, list[int]]) -> None:
        self._table = table
        self._nodes: set[str] = set()
        self._outputs: set[tuple[tuple[int, int], ...]] = set()

    def grown_by(self, patterns: Iterable[str]) -> str:
        """patgen's line for the log."""
        for letters in patterns:
            self._nodes.update(letters[:end] for end in range(2, len(letters) + 1))
            output = tuple((dot, level) for dot, level in enumerate(self._table[letters]) if level)
            self._outputs.update(output[:end] for end in range(1, len(output) + 1))
        nodes = self._FIRST_LETTERS + len(self._nodes)
        return f"pattern trie has {nodes} nodes, trie_max = {nodes}, {len(self._outputs)} outputs"


@click.command(context_settings={"help_option_names": ["-h", "-help", "--help"]})
@click.version_option(liang.__version__, "-version", "--version", prog_name="liang-patgen")
@click.argument("dictionary")
@click.argument("patterns")
@click.argument("output")
@click.argument("translate")
def command(dictionary: str, patterns: str, output: str, translate: str) -> None:
    """Stand in for patgen: learn from the hyphenated words in DICTIONARY, starting from PATTERNS.

    TRANSLATE lists the letters. PATTERNS and TRANSLATE may be empty files. The parameters are
    asked for on standard input.
    """
    print(f"This is liang-patgen {liang.__version__}, standing in for PATGEN, Version 2.4")
    check_not_input(output, [dictionary, translate])
    allow_replacing(patterns)  # scripts for patgen go on from level to level in one file
    check_writable(output)
    answers, alphabet = _Answers(), Alphabet(translate)
    left, right = alphabet.minima or answers.numbers(
        "left_hyphen_min, right_hyphen_min",
        f"1<=left_hyphen_min,right_hyphen_min<={LONGEST - 1}",
        lambda *minima: max(minima) < LONGEST,
    )
    print(f"left_hyphen_min = {left}, right_hyphen_min = {right}, {len(alphabet)} letters")
    start = alphabet.read_patterns(patterns)
    print(f"{len(start)} patterns read in")
    words = Dictionary(dictionary, alphabet)
    learner = Learner(Corpus(words.words, left, right, LONGEST), start)
    size = _TrieSize(learner.table)
    print(size.grown_by(learner.table))
    last_level = _learn_levels(learner, answers, size)

    lines = [format_pattern(*item) for item in sorted(learner.table.items()) if any(item[1])]
    write_files({output: alphabet.spell("".join(f"{line}\n" for line in lines))})
    print("hyphenate word list? ", end="", flush=True)
    if answers.line()[:1] in ("y", "Y"):
        print(f"writing pattmp.{last_level}")
        write_files(
            {f"pattmp.{last_level}": words.marked(_found(learner, words.words, left, right))}
        )
        _print_counts(learner.counts())


def _learn_levels(learner: Learner, answers: _Answers, size: _TrieSize) -> int:
    """Returns the number of the last level."""
    first, last = answers.numbers(
        "hyph_start, hyph_finish",
        f"1<=hyph_start,hyph_finish<={HIGHEST_LEVEL}",
        lambda *levels: max(levels) <= HIGHEST_LEVEL,
    )
    highest = learner.highest
    for number in range(first, last + 1):
        if number > first:
            print(" ")
        elif first <= highest:
            print(f"Largest hyphenation value {highest} in patterns should be less than hyph_start")
        lengths = answers.numbers(
            "pat_start, pat_finish",
            f"1<=pat_start<=pat_finish<={LONGEST}",
            lambda shortest, longest: shortest <= longest <= LONGEST,
        )
        costs = answers.numbers(
            "good weight, bad weight, threshold",
            "good weight, bad weight, threshold>=1",
            lambda *_: True,
        )
        counts, total = learner.counts(), 0
        for step in learner.learn(number, Level(*lengths, *costs)):
            print(f"processing dictionary with pat_len = {step.length}, pat_dot = {step.dot}")
            _print_counts(counts)
            print(f"{step.chosen} good patterns added{' (more to come)' * step.more_to_come}")
            print(size.grown_by(step.letters))
            counts, total = step.counts, total + step.chosen
        print(f"total of {total} patterns at hyph_level {number}")
    return last if first <= last else highest


def _found(learner: Learner, words: WordTable, left: int, right: int) -> bytes:
    """Gaps with weight 0 get their marks too, so the learner's own levels will not do."""
    everywhere = WordTable(words.text, words.breaks, b"\1" * len(words.text), [])
    allowed = int.from_bytes(everywhere.weights_within(left, right), "little")
    levels = learner.match()
    return (int.from_bytes(levels, "little") & allowed).to_bytes(len(levels), "little")


def _print_counts(counts: Counts) -> None:
    print(f" \n{counts.good} good, {counts.bad} bad, {counts.missed} missed")
    if counts.good + counts.missed:
        percents = counts.good_percent, counts.bad_percent, counts.missed_percent
        print(", ".join(f"{percent:.2f} %" for percent in percents))


def main() -> None:
    run(command, "liang-patgen")


if __name__ == "__main__":
    main()
