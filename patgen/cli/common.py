"""What the commands on word lists share: reading the list, the progress bar, and counts."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

import click

from liang.cli.options import options, typed_text
from liang.cli.running import note
from liang.cli.table import format_table
from liang.errors import LiangError, counted
from liang.formats import output_format
from patgen.judging.counts import COUNT_HEADINGS, count_cells
from patgen.judging.evaluation import Evaluation
from patgen.levels.training import OnProgress, Progress
from patgen.wordlist import read_table
from patgen.wordlist.notations import NOTATIONS
from patgen.wordlist.words import WordTable

_STDIN = {"-": "/dev/stdin"}

list_options = options(
    click.argument("path", metavar="LIST", callback=lambda _, __, path: _STDIN.get(path, path)),
    click.option(
        "--notation",
        type=typed_text,
        metavar="NAME",
        help=f"{', '.join(NOTATIONS)}, or the character that marks a break.  [default: recognised]",
    ),
)
output_option = click.option(
    "-o", "--output", required=True, metavar="OUT", help="Its ending picks the format."
)
seed_option = click.option(
    "--seed",
    type=click.IntRange(0, 2**31 - 1),
    default=0,
    metavar="N",
    help="For splits and other random choices.",
)


def load_list(path: str, notation: str | None, encoding: str | None) -> WordTable:
    words = read_table(path, notation, encoding)
    announce(words)
    return words


def announce(words: WordTable) -> None:
    note(f"{words.path}: {counted(len(words), 'word')}, read as {words.notation}")


def refuse_to_overwrite(path: str, output: str) -> None:
    if os.path.isfile(path) and os.path.isfile(output) and os.path.samefile(path, output):
        raise LiangError("the output would replace the word list", output)


def check_output(path: str, output: str, is_weighted: bool) -> None:
    refuse_to_overwrite(path, output)
    if (output_format(output) == ".wpat") != is_weighted:
        raise LiangError("--method weighted writes .wpat, and nothing else does", output)


def result_table(result: Evaluation) -> str:
    row = [*count_cells(result), f"{result.correct_percent:.2f}"]
    return format_table([[*COUNT_HEADINGS, "words right %"], row], ">" * len(row))


@contextmanager
def progress_bar() -> Iterator[OnProgress]:
    """Draws only on a terminal, so that logs stay clean."""
    if not sys.stderr.isatty():
        yield lambda _: None
        return
    from tqdm import tqdm  # it is slow to import, and scripts never need it

    layout = "{desc}{percentage:3.0f}%|{bar}| {elapsed}"
    with tqdm(total=1, leave=False, bar_format=layout) as bar:

        def draw(progress: Progress) -> None:
            bar.total = progress.total
            bar.set_description(progress.stage, refresh=False)
            bar.update(progress.done - bar.n)

        yield draw
