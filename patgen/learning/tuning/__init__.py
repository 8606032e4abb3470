"""Search for patgen's parameters with Optuna. All trials share one index of the list."""

from __future__ import annotations

import os
import time
from dataclasses import dataclass

from liang.errors import LiangError, counted
from liang.model.patterns import PatternSet, check_minima
from patgen.judging.evaluation import Evaluation, evaluate
from patgen.judging.holdout import held_out
from patgen.learning.tuning.journal import Journal, Trial
from patgen.levels.learner import Corpus
from patgen.levels.parameters import Level
from patgen.levels.training import OnProgress, Plan, Progress, check_has_breaks
from patgen.wordlist import Words, as_table


@dataclass(frozen=True)
class Tuned:
    """`patterns` are what `train` makes of the whole list with `levels`.

    `evaluation` is on the held-out words. They chose the winner, so it flatters a little.
    """

    levels: tuple[Level, ...]
    patterns: PatternSet
    evaluation: Evaluation
    trials: int


def tune(
    words: Words,
    *,
    seconds: float = 60,
    trials: int | None = None,
    size: int | None = None,
    bad_cost: float = 1,
    left: int = 2,
    right: int = 2,
    holdout: float = 0.1,
    seed: int = 0,
    journal: str | os.PathLike[str] | None = None,
    progress: OnProgress | None = None,
) -> Tuned:
    """The levels with the least `bad_cost * bad + missed` on held-out words, in `size` patterns.

    It stops after `seconds`, or when there are `trials` trials. Each trial is added to the file
    `journal` at once, and a later call goes on from there, with the same aim or another.

    >>> words = patgen.read_wordlist("wordlists/nl-sample-test.txt")
    >>> len(tune(words, trials=20, size=300).patterns.patterns) <= 300
    True
    """
    deadline = time.monotonic() + seconds
    try:
        from patgen.learning.tuning.search import LONGEST, Aim, Search
    except ModuleNotFoundError as error:
        raise LiangError(
            f'tuning needs {error.name}. Install it with: pip install ".[tune]" in the checkout, '
            "or pip install optuna"
        ) from None
    check_minima(left, right)
    words = as_table(words)
    check_has_breaks(words, left, right)
    if not 0 < bad_cost < float("inf") or (size is not None and size < 1):
        raise LiangError("the cost of a bad break and the size must be above 0")
    is_test = held_out(words, holdout, seed)
    if all(is_test) or not any(is_test):
        raise LiangError("it has too few different words to set some apart", words.path)
    record = Journal(
        journal, words, {"left": left, "right": right, "holdout": holdout, "seed": seed}
    )
    corpus = Corpus(words, left, right, LONGEST)
    weights, test = words.without(corpus.weights, is_test), words.select(is_test)

    def judge(levels: tuple[Level, ...]) -> tuple[int, Evaluation]:
        patterns = Plan(levels, left, right).run(corpus, weights).patterns()
        return len(patterns), evaluate(test, PatternSet(patterns, left=left, right=right))

    # The whole list gives more patterns than the part that a trial learns from.
    aim = Aim(bad_cost, size and size * (1 - len(test) / len(words)))
    search = Search(aim, record.trials, seed)
    most = float("inf") if trials is None else trials
    while not record.trials or (time.monotonic() < deadline and len(record.trials) < most):
        levels = search.ask()
        count, result = judge(levels)
        trial = Trial(levels, count, result.bad, result.missed)
        record.add(trial)
        search.tell(trial)
        if progress:
            spent = round(seconds - (deadline - time.monotonic()))
            progress(
                Progress(f"trial {len(record.trials)}", min(spent, round(seconds)), round(seconds))
            )

    for trial in sorted(record.trials, key=aim.cost):
        if size is None or trial.patterns <= size:
            steps: list[Progress] = []
            learner = Plan(trial.levels, left, right).run(corpus, progress=steps.append)
            # Last levels that choose no pattern would only clutter the result.
            useful = [s.result.number for s in steps if s.result and s.result.patterns]
            plan = Plan(trial.levels[: max(useful, default=1)], left, right)
            if size is None or len(learner.table) <= size:
                patterns = plan.pattern_set(learner, words)
                return Tuned(plan.levels, patterns, judge(plan.levels)[1], len(record.trials))
    raise LiangError(
        f"none of {counted(len(record.trials), 'trial')} came within {size:,} patterns. "
        "Give it more time, or a larger size"
    )
