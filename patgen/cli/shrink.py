from __future__ import annotations

import os

import click

import liang
from liang.cli.options import encoding_option, say_if_not_learned
from liang.cli.running import note
from liang.errors import counted
from liang.model.patterns import data_of
from patgen.cli.common import check_output, output_option, progress_bar, seed_option
from patgen.learning.shrinking import DEFAULT_KEEP, shrink
from patgen.wordlist.vocabulary import read_vocabulary


@click.command("shrink")
@click.argument("source", type=say_if_not_learned)
@click.argument("path", metavar="WORDS")
@output_option
@click.option(
    "--keep",
    type=click.FloatRange(0, 1, min_open=True),
    default=DEFAULT_KEEP,
    show_default=True,
    metavar="SHARE",
    help="Of the weights. Less gives a smaller file, and more errors on other words.",
)
@seed_option
@encoding_option
def command(
    source: str, path: str, output: str, keep: float, seed: int, encoding: str | None
) -> None:
    """Make weighted patterns small, and quick to load.

    The plain WORDS keep their breaks, and frequent ones count for most. Name OUT something.wtrie.
    """
    check_output(output, [source, path], is_weighted=True)
    vocabulary = read_vocabulary(path, encoding)
    with progress_bar() as draw:
        patterns = shrink(source, vocabulary, keep=keep, seed=seed, progress=draw)
    liang.write_patterns(patterns, output)
    size = counted(os.path.getsize(output), "byte")
    note(f"{output}: wrote {counted(data_of(patterns).pattern_count, 'pattern')} in {size}")
