"""The three methods of `liang train`, behind one interface."""

from __future__ import annotations

import warnings
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import click

import liang
import patgen
from patgen.judging.evaluation import Evaluation, evaluate
from patgen.judging.holdout import sides
from patgen.judging.running import counts_of
from patgen.learning.teacher import check_installed
from patgen.levels.parameters import DEFAULT_PROFILE, Level, resolve_levels
from patgen.levels.training import OnProgress, Plan, check_has_breaks, starting_patterns
from patgen.wordlist.vocabulary import Vocabulary, read_vocabulary
from patgen.wordlist.words import WordTable

OPTIONS = {
    "patgen": {"profile", "level", "start", "first_level"},
    "weighted": {"size", "frequencies", "unlabelled", "teacher", "compounds"},
    "distilled": {"profile", "level", "size", "frequencies", "unlabelled", "teacher", "compounds"},
}
Meanwhile = Callable[[], object]  # work to do while an index is built


@dataclass(frozen=True)
class Job:
    """`learn` uses all the words. `estimate` learns without the test words, and judges those."""

    learn: Callable[[OnProgress], liang.PatternSet]
    estimate: Callable[[list[bool]], Evaluation]
    words: Callable[[], Vocabulary]  # all that it learns from

    def shrink(self, patterns: liang.PatternSet, progress: OnProgress) -> liang.PatternSet:
        return patgen.shrink(patterns, self.words(), progress=progress)


def prepare(
    method: str,
    left: int,
    right: int,
    seed: int,
    encoding: str | None,
    checkpoint: str,
    **given: Any,
) -> Callable[[WordTable, Meanwhile], Job]:
    """Checks the options and reads their files, before any time is spent on the list."""
    check_options(method, given)
    levels = levels_of(given)
    if method == "patgen":
        start = starting_patterns(given["start"], encoding)
        return partial(_patgen_job, Plan(levels, left, right, start, given["first_level"]))
    settings: dict[str, Any] = {"left": left, "right": right, "seed": seed}
    settings |= {"size": given["size"]} if given["size"] else {}
    settings |= {"teacher": given["teacher"], "checkpoint": checkpoint}
    settings["compounds"] = given["compounds"] or 0
    check_installed(given["teacher"])
    unlabelled = read_vocabulary(given["unlabelled"], encoding) if given["unlabelled"] else None
    if given["frequencies"]:
        settings["frequencies"] = counts_of(read_vocabulary(given["frequencies"], encoding))
    if method == "weighted":
        return partial(_job, partial(patgen.train_weighted, **settings), unlabelled)
    return partial(_job, partial(patgen.train_distilled, levels=levels, **settings), unlabelled)


def check_options(method: str, given: dict[str, Any]) -> None:
    for name in sorted({name for name, value in given.items() if value} - OPTIONS[method]):
        raise click.UsageError(f"--{name.replace('_', '-')} is not for --method {method}.")
    if given["profile"] and given["level"]:
        raise click.UsageError("Give --profile or --level, not both.")


def levels_of(given: dict[str, Any]) -> tuple[Level, ...]:
    return resolve_levels(given["level"] or given["profile"] or DEFAULT_PROFILE)


def _patgen_job(plan: Plan, words: WordTable, meanwhile: Meanwhile) -> Job:
    check_has_breaks(words, plan.left, plan.right)
    corpus = plan.corpus(words, meanwhile)
    return Job(
        lambda progress: plan.pattern_set(plan.run(corpus, progress=progress), words),
        partial(plan.estimate, corpus, words),
        lambda: Vocabulary(words.words),
    )


def _job(
    train: Callable[..., liang.PatternSet],
    unlabelled: Vocabulary | None,
    words: WordTable,
    _: Meanwhile,
) -> Job:
    def learn(progress: OnProgress) -> liang.PatternSet:
        return train(words, unlabelled=unlabelled, progress=progress)

    def estimate(is_test: list[bool]) -> Evaluation:
        training, test = sides(words, is_test)
        hidden = set(test.words)  # they must not come back in among the unlabelled words
        rest = unlabelled and replace(
            unlabelled, words=[word for word in unlabelled if word not in hidden]
        )
        with warnings.catch_warnings():  # `learn` gives the same ones
            warnings.simplefilter("ignore", liang.LiangWarning)
            return evaluate(test, train(training, unlabelled=rest))

    def all_words() -> Vocabulary:
        plain = unlabelled or Vocabulary([])
        return replace(plain, words=list(dict.fromkeys([*words.words, *plain])))

    return Job(learn, estimate, all_words)
