from __future__ import annotations

import click

import liang
from liang.cli.options import encoding_option, minima_options
from liang.cli.running import note
from liang.cli.table import format_table
from liang.errors import counted
from liang.formats import output_format
from patgen.cli.common import (
    COUNT_HEADINGS,
    count_cells,
    list_options,
    load_list,
    progress_bar,
    refuse_to_overwrite,
)
from patgen.parameters import DEFAULT_PROFILE, PROFILES
from patgen.training import LevelResult, Progress, train


@click.command("train")
@list_options
@click.option("-o", "--output", required=True, metavar="OUT", help="Its ending picks the format.")
@click.option("--profile", type=click.Choice(list(PROFILES)), help="[default: german8]")
@click.option(
    "--level",
    "levels",
    multiple=True,
    metavar='"1 4 1 2 20"',
    help="Shortest and longest pattern, good and bad weight, threshold. Give one for each level.",
)
@click.option("--start", metavar="FILE", help="Patterns to start from.")
@click.option(
    "--first-level",
    type=click.IntRange(1, 9),
    help="The number of the first level.  [default: one above the starting patterns]",
)
@minima_options(2)
@encoding_option
def command(
    path: str,
    notation: str | None,
    output: str,
    profile: str | None,
    levels: tuple[str, ...],
    start: str | None,
    first_level: int | None,
    left: int,
    right: int,
    encoding: str | None,
) -> None:
    """Learn patterns from a list of hyphenated words."""
    if profile and levels:
        raise click.UsageError("Give --profile or --level, not both.")
    output_format(output)
    refuse_to_overwrite(path, output)
    starting = liang.read_patterns(start, encoding=encoding) if start else None
    words = load_list(path, notation, encoding)
    results: list[LevelResult] = []
    with progress_bar() as draw:

        def follow(progress: Progress) -> None:
            draw(progress)
            results.extend(filter(None, [progress.result]))

        patterns = train(
            words,
            levels or profile or DEFAULT_PROFILE,
            left=left,
            right=right,
            start=starting,
            first_level=first_level,
            progress=follow,
        )
    liang.write_patterns(patterns, output)
    rows = [[str(r.number), str(r.level), str(r.patterns), *count_cells(r.counts)] for r in results]
    print("Measured on the training words:")
    print(format_table([["level", "parameters", "patterns", *COUNT_HEADINGS], *rows], "<<>>>>>>>"))
    note(f"{output}: wrote {counted(len(patterns.patterns), 'pattern')}")
