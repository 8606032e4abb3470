from __future__ import annotations

import os
import re
from contextlib import nullcontext
from functools import cache, partial
from pathlib import Path
from typing import Any

import click
from click.core import ParameterSource

import liang
from liang.cli.background import in_background
from liang.cli.options import encoding_option, minima_options, say_if_not_learned
from liang.cli.running import note
from liang.cli.table import format_table
from liang.errors import counted, warn
from liang.formats import WEIGHTED, output_format
from liang.model.patterns import PatternData
from patgen.cli.common import (
    check_output,
    frequencies_option,
    load_list,
    notation_option,
    output_option,
    progress_bar,
    result_table,
    seed_option,
    unlabelled_option,
)
from patgen.cli.from_source import train_from
from patgen.cli.methods import OPTIONS, Job, prepare
from patgen.judging.counts import COUNT_HEADINGS, count_cells
from patgen.judging.evaluation import Evaluation, evaluate
from patgen.judging.holdout import folds_of, held_out, total
from patgen.learning.teacher import MOST_COMPOUNDS, TEACHERS
from patgen.levels.parameters import PROFILES
from patgen.levels.training import LevelResult, Progress, starting_patterns
from patgen.upkeep.starting import drift_of
from patgen.wordlist.words import WordTable

_DEFAULT_SHARE = 0.1
_WORDS_TO_PROTECT = 2  # for each starting pattern


class _ProfileOrFile(click.Choice[str]):
    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        is_file = value not in self.choices and (os.path.exists(value) or "." in value)
        return str(value) if is_file else super().convert(value, param, ctx)


@click.command("train")
@click.argument("path", metavar="[LIST]", required=False)
@notation_option
@output_option
@click.option("--method", type=click.Choice(list(OPTIONS)), default="patgen", show_default=True)
@click.option(
    "--profile",
    type=_ProfileOrFile(list(PROFILES)),
    help="Or a file of levels, one a line.  [default: german8]",
)
@click.option(
    "--level",
    multiple=True,
    metavar='"1 4 1 2 20"',
    help="Shortest and longest pattern, good and bad weight, threshold. Give one for each level.",
)
@click.option(
    "--from",
    "source",
    type=say_if_not_learned,
    metavar="SOURCE",
    help="A language or a pattern file that says how simple words break. With it and "
    "--unlabelled, no LIST is needed.",
)
@click.option("--start", metavar="SOURCE", help="Patterns to start from: a file or a language tag.")
@click.option(
    "--first-level",
    type=click.IntRange(1, 9),
    metavar="N",
    help="The number of the first level.  [default: one above the starting patterns]",
)
@click.option(
    "--size",
    type=click.IntRange(min=1),
    metavar="N",
    help="The most patterns.  [default: 100000 weighted, 30000 distilled]",
)
@unlabelled_option
@frequencies_option("Frequent words then count for more.  [default: those of --unlabelled]")
@click.option(
    "--teacher",
    type=click.Choice(TEACHERS),
    help="What labels more words to learn from. The neural one goes on from OUT.checkpoint after "
    "an interruption.  [default: linear; for weighted patterns, only with --unlabelled]",
)
@click.option(
    "--compounds",
    type=click.IntRange(0, MOST_COMPOUNDS),
    metavar="N",
    help="More compounds of common words for the teacher to make up.  [default: 0]",
)
@click.option(
    "--holdout",
    type=click.FloatRange(0, 1, max_open=True),
    metavar="SHARE",
    help="Measure on this share of the words, in a second run without them; 0 for no such run.  "
    "[default: 0.1; 0 for weighted patterns with a teacher]",
)
@click.option("--folds", type=click.IntRange(2, 100), metavar="N", help="Cross-validate instead.")
@seed_option
@minima_options(2)
@encoding_option
def command(
    path: str | None,
    source: str | None,
    notation: str | None,
    output: str,
    holdout: float | None,
    folds: int | None,
    **settings: Any,
) -> None:
    """Learn patterns from hyphenated words, or from plain ones.

    The patterns that are written have learnt from the whole list. With --from and --unlabelled,
    they learn where compounds join from plain words, and any LIST overrules that. They then keep
    the source's exceptions, and by default its minima.
    """
    if folds and holdout is not None:
        raise click.UsageError("Give --holdout or --folds, not both.")
    inputs = [
        path,
        source,
        *(settings[name] for name in ("unlabelled", "frequencies", "start", "profile")),
    ]
    origin = click.get_current_context().get_parameter_source
    if source and origin("method") is ParameterSource.DEFAULT:
        settings["method"] = "weighted" if output_format(output) in WEIGHTED else "distilled"
    check_output(output, inputs, is_weighted=settings["method"] == "weighted")
    if source:
        if folds or holdout:
            raise click.UsageError("--holdout and --folds are not for --from. Use liang evaluate.")
        unset = [side for side in ("left", "right") if origin(side) is ParameterSource.DEFAULT]
        settings |= dict.fromkeys(unset)
        train_from(source, path, notation, output, **settings)
        return
    if not path:
        raise click.UsageError("Give a LIST of hyphenated words, or else --from and --unlabelled.")
    checkpoint = f"{output}.checkpoint"
    job_for = prepare(checkpoint=checkpoint, **settings)
    words = load_list(path, notation, settings["encoding"], settings["start"])
    # A second run would take minutes, and calibrating has measured on unseen words already.
    has_teacher = any(settings[name] for name in ("unlabelled", "teacher", "compounds"))
    is_taught = settings["method"] == "weighted" and has_teacher
    share = _DEFAULT_SHARE * (not is_taught) if holdout is None else holdout
    splits = cache(partial(_splits, words, share, folds, settings["seed"]))
    job = job_for(words, splits)

    results: list[LevelResult] = []
    measure = partial(_estimate, job, words, splits(), bool(folds))
    # The other methods take gigabytes, so their two runs take turns.
    takes_turns = settings["method"] != "patgen"
    with nullcontext(measure) if takes_turns else in_background(measure) as estimate:
        with progress_bar() as draw:

            def follow(progress: Progress) -> None:
                draw(progress)
                results.extend(filter(None, [progress.result]))

            patterns = job.learn(follow)
            if output_format(output) == ".wtrie":
                patterns = job.shrink(patterns, follow)
        liang.write_patterns(patterns, output)
        note(f"{output}: wrote {counted(len(patterns.patterns), 'pattern')}")
        print("Measured on the training words, which says little about other words:")
        print(_level_table(results) if results else result_table(evaluate(words, patterns)))
        if start := starting_patterns(settings["start"], settings["encoding"]):
            _report_drift(start, patterns, words)
        if takes_turns and (folds or share):
            note("training again, to measure on unseen words (--holdout 0 leaves this out)")
        calibration = re.search("(?m)^calibration: (on .*)", patterns.notice)
        if is_taught and calibration and not (folds or share):
            print(f"\nCalibrated {calibration[1]}.")
        else:
            print(f"\n{estimate()}")
    if settings["teacher"] == "neural":
        Path(checkpoint).unlink(missing_ok=True)


def _report_drift(start: PatternData, patterns: liang.PatternSet, words: WordTable) -> None:
    drift = drift_of(start, patterns.patterns, words)
    print(
        f"\nBeyond the list, it changed {drift.lost + drift.added:,} breaks in the letters of the "
        f"starting patterns: it took away {drift.lost:,} of their {drift.breaks:,}, "
        f"and added {drift.added:,}."
    )
    if len(words) < _WORDS_TO_PROTECT * len(start.patterns) and set(patterns.patterns) - set(
        start.patterns
    ):
        warn(
            f"with {counted(len(words), 'word')}, it is too small to protect what "
            f"{counted(len(start.patterns), 'starting pattern')} get right, so other words may now "
            "be wrong. To mend a few words, use liang fix",
            words.path,
        )


def _level_table(results: list[LevelResult]) -> str:
    rows = [[str(r.number), str(r.level), str(r.patterns), *count_cells(r.counts)] for r in results]
    return format_table([["level", "parameters", "patterns", *COUNT_HEADINGS], *rows], "<<>>>>>>>")


def _splits(
    words: WordTable, share: float, folds: int | None, seed: int
) -> list[list[bool]] | None:
    if not folds and not share:
        return None
    splits = folds_of(words, folds, seed) if folds else [held_out(words, share, seed)]
    return [is_test for is_test in splits if any(is_test) and not all(is_test)]


def _estimate(job: Job, words: WordTable, splits: list[list[bool]] | None, folds: bool) -> str:
    if splits is None:
        return "No words were held out. Use --holdout or --folds to measure on unseen words."
    try:
        parts = list(map(job.estimate, splits))
        result: Evaluation = total(parts, words)
    except liang.LiangError as error:
        return f"Not measured on unseen words: {error.cause}."
    how = (
        f"each by the other {len(parts) - 1} of {len(parts)} folds"
        if folds
        else "in a run without them"
    )
    return f"Measured on {counted(result.words, 'unseen word')}, {how}:\n{result_table(result)}"
