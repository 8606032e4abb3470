"""`train`: from a word list and parameters to a `PatternSet` that records how it was made."""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import dataclass
from itertools import count

import liang
from liang.errors import LiangError, counted, quoted
from liang.model.notation import DIGITS
from liang.model.patterns import PatternData, PatternSet, check_minima, pattern_set
from liang.sources import resolve
from patgen.judging.counts import Counts
from patgen.judging.evaluation import Evaluation, evaluate
from patgen.levels.learner import Corpus, Learner
from patgen.levels.parameters import (
    DEFAULT_PROFILE,
    HIGHEST_LEVEL,
    PROFILES,
    Level,
    Levels,
    level_options,
    levels_from,
    resolve_levels,
)
from patgen.wordlist import Words, as_table
from patgen.wordlist.words import EDGE, WordTable


@dataclass(frozen=True)
class LevelResult:
    """A finished level: the patterns that it chose, and the counts on the training words."""

    number: int
    level: Level
    patterns: int
    counts: Counts


@dataclass(frozen=True)
class Progress:
    """`done` of `total` steps. The last step of a level comes with its `result`."""

    stage: str
    done: int
    total: int
    result: LevelResult | None = None


OnProgress = Callable[[Progress], object]


def steps_of(stage: str, total: int, progress: OnProgress | None) -> Callable[[], None]:
    """Reports that a stage starts, and gives a function to call after each of its steps."""
    done = count()

    def step() -> None:
        if progress and total:
            progress(Progress(stage, next(done), total))

    step()
    return step


def train(
    words: Words,
    levels: Levels = DEFAULT_PROFILE,
    *,
    left: int = 2,
    right: int = 2,
    start: PatternSet | str | os.PathLike[str] | None = None,
    first_level: int | None = None,
    progress: OnProgress | None = None,
) -> PatternSet:
    """Learn exactly the patterns that patgen would. `levels` is a profile's name, or your own.

    With `start`, those patterns are kept, and the first level is the one after their highest.

    >>> words = patgen.read_wordlist(["ba-na-na", "ca-ba-na"])
    >>> train(words, ["1 2 1 1 1"]).patterns
    ('1b', '1n')
    """
    plan = Plan(resolve_levels(levels), left, right, starting_patterns(start), first_level)
    words = as_table(words)
    check_has_breaks(words, left, right)
    return plan.pattern_set(plan.run(plan.corpus(words), progress=progress), words)


def starting_patterns(
    source: PatternSet | str | os.PathLike[str] | None, encoding: str | None = None
) -> PatternData | None:
    if source is None:
        return None
    patterns = resolve(source, encoding).pattern_data()
    if patterns is None or patterns.weights or patterns.libhyphen:
        raise LiangError(
            "starting patterns must be TeX's kind; liang convert makes those from a .dic",
            None if isinstance(source, PatternSet) else os.fspath(source),
        )
    return patterns


class Plan:
    """Checked parameters, which can be run more than once."""

    def __init__(
        self,
        levels: tuple[Level, ...],
        left: int,
        right: int,
        start: PatternData | None = None,
        first_level: int | None = None,
    ) -> None:
        check_minima(left, right)
        self.levels, self.left, self.right, self.start = levels, left, right, start or PatternData()
        if first_level is None:
            first_level = int(max(set("".join(self.start.patterns)) & set(DIGITS), default=0)) + 1
            is_too_long = HIGHEST_LEVEL - len(levels) + 1 < first_level <= HIGHEST_LEVEL
            if is_too_long and levels == PROFILES[DEFAULT_PROFILE]:
                self.levels = levels = levels_from(first_level)
        self.first_level, last = first_level, first_level + len(levels) - 1
        if first_level < 1 or last > HIGHEST_LEVEL:
            fitting = level_options(levels_from(first_level)) if first_level > 1 else ""
            advice = (
                f"These fit: {fitting}" if fitting else "Give fewer levels, or set --first-level"
            )
            raise LiangError(
                f"these would be levels {first_level} to {last}, but a pattern has levels 1 to "
                f"{HIGHEST_LEVEL}. {advice}"
            )

    def corpus(self, words: WordTable, meanwhile: Callable[[], object] | None = None) -> Corpus:
        depth = max(level.longest for level in self.levels)
        return Corpus(words, self.left, self.right, depth, meanwhile)

    def run(
        self, corpus: Corpus, weights: bytes | None = None, progress: OnProgress | None = None
    ) -> Learner:
        learner = Learner(corpus, self.start.patterns, weights)
        steps = [level.longest - level.shortest + 1 for level in self.levels]
        for index, level in enumerate(self.levels):
            number, before, chosen = self.first_level + index, sum(steps[:index]), 0
            for step in learner.learn(number, level):
                chosen += step.chosen
                if progress:
                    done = before + step.length - level.shortest
                    progress(Progress(f"level {number}", done, sum(steps)))
            if progress:
                result = LevelResult(number, level, chosen, step.counts)
                progress(Progress(f"level {number}", before + steps[index], sum(steps), result))
        return learner

    def estimate(self, corpus: Corpus, words: WordTable, is_test: list[bool]) -> Evaluation:
        """Learn from the other words, over the index of them all, and judge the test words."""
        learner = self.run(corpus, words.without(corpus.weights, is_test))
        return evaluate(words.select(is_test), self.pattern_set(learner, words))

    def pattern_set(self, learner: Learner, words: WordTable) -> PatternSet:
        lines = [origin("patgen's algorithm", words)]
        lines.append("levels: # shortest, longest, good weight, bad weight, threshold")
        numbered = enumerate(self.levels, self.first_level)
        lines += [f"    {number}: {level}" for number, level in numbered]
        lines.append(f"minima: {self.left} {self.right}")
        if self.start.patterns:
            lines += [f"starting patterns: {len(self.start.patterns)}", "", self.start.notice]
        patterns, notice = tuple(learner.patterns()), "\n".join(lines).strip()
        return pattern_set(
            PatternData(patterns, self.start.exceptions, self.left, self.right, notice)
        )


def origin(method: str, words: WordTable) -> str:
    """The first lines of a trained file's notice."""
    name = f" of {quoted(os.path.basename(words.path))}" if words.path else ""
    return (
        f"generator: liang {liang.__version__}, {method}\n"
        f"source: {counted(len(words), 'word')}{name}"
    )


def check_has_breaks(words: WordTable, left: int, right: int) -> None:
    if 1 not in words.breaks:
        raise LiangError("it has no break marks", words.path)
    gap = 0
    while (gap := words.breaks.find(1, gap + 1)) > 0:
        if words.weights[gap] and words.text.find(EDGE, max(gap - left, 0), gap + right) < 0:
            return
    cause = f"it has no break within the minima {left} and {right}, so there is nothing to learn"
    raise LiangError(cause, words.path)
