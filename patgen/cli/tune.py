from __future__ import annotations

import os
import shlex
from typing import Any

import click

import liang
from liang.cli.options import encoding_option, minima_options
from liang.cli.running import note
from liang.errors import counted
from liang.formats.files import allow_replacing, check_not_input
from patgen.cli.common import (
    check_output,
    list_options,
    load_list,
    output_option,
    progress_bar,
    result_table,
    seed_option,
)
from patgen.learning.tuning import tune
from patgen.levels.parameters import level_options


@click.command("tune")
@list_options
@output_option
@click.option(
    "--seconds",
    type=click.FloatRange(0, 1e9),
    default=60,
    show_default=True,
    metavar="S",
    help="How long to search.",
)
@click.option("--trials", type=click.IntRange(min=1), metavar="N", help="Stop at this many trials.")
@click.option("--size", type=click.IntRange(min=1), metavar="N", help="The most patterns.")
@click.option(
    "--bad-cost",
    type=float,
    default=1,
    show_default=True,
    metavar="C",
    help="How many missed breaks one bad break is worth.",
)
@click.option(
    "--holdout",
    type=float,
    default=0.1,
    show_default=True,
    metavar="SHARE",
    help="The share of the words on which trials are judged.",
)
@click.option("--journal", metavar="FILE", help="The trials, to go on from.  [default: OUT.trials]")
@seed_option
@minima_options(2)
@encoding_option
def command(
    path: str,
    notation: str | None,
    encoding: str | None,
    output: str,
    journal: str | None,
    **settings: Any,
) -> None:
    """Search for the levels that serve a list best, and write their patterns.

    Run it again, after an interruption or for more time, and it goes on where it was.
    """
    check_output(output, [path], is_weighted=False)
    words = load_list(path, notation, encoding)
    journal = journal or f"{output}.trials"
    check_not_input(journal, [path])
    allow_replacing(journal)
    note(f"{journal}: {'going on from its' if os.path.exists(journal) else 'keeping the'} trials")
    with progress_bar() as draw:
        tuned = tune(words, journal=journal, progress=draw, **settings)
    liang.write_patterns(tuned.patterns, output)
    trials, test = counted(tuned.trials, "trial"), counted(tuned.evaluation.words, "held-out word")
    print(f"The best of {trials}, on {test}. They chose it, so it flatters a little:")
    print(result_table(tuned.evaluation))
    options = {"--notation": notation, "--encoding": encoding}
    options |= {
        f"--{side}": str(settings[side]) for side in ("left", "right") if settings[side] != 2
    }
    given = [word for flag, value in options.items() if value for word in (flag, value)]
    print("\nThis makes the same patterns:")
    print(shlex.join(["liang", "train", path, "-o", output, *given]), level_options(tuned.levels))
    note(f"{output}: wrote {counted(len(tuned.patterns.patterns), 'pattern')}")
