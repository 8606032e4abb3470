"""What the commands on word lists share: reading the list, the progress bar, and counts."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

import click

from liang.cli.options import options
from liang.cli.running import note
from liang.errors import LiangError, counted
from patgen.counts import Counts
from patgen.training import OnProgress, Progress
from patgen.wordlist import read_wordlist
from patgen.wordlist.notations import NOTATIONS
from patgen.wordlist.words import WordList

list_options = options(
    click.argument("path", metavar="LIST"),
    click.option(
        "--notation",
        metavar="NAME",
        help=f"{', '.join(NOTATIONS)}, or the character that marks a break.  [default: recognised]",
    ),
)
COUNT_HEADINGS = ("good", "bad", "missed", "good %", "bad %", "missed %")


def load_list(path: str, notation: str | None, encoding: str | None) -> WordList:
    words = read_wordlist(path, notation=notation, encoding=encoding)
    announce(words)
    return words


def announce(words: WordList) -> None:
    note(f"{words.path}: {counted(len(words), 'word')}, read as {words.notation}")


def refuse_to_overwrite(path: str, output: str) -> None:
    if os.path.isfile(path) and os.path.isfile(output) and os.path.samefile(path, output):
        raise LiangError("the output would replace the word list", output)


def count_cells(counts: Counts) -> list[str]:
    percents = (counts.good_percent, counts.bad_percent, counts.missed_percent)
    return [*map(str, (counts.good, counts.bad, counts.missed)), *(f"{p:.2f}" for p in percents)]


@contextmanager
def progress_bar() -> Iterator[OnProgress]:
    """Draws only on a terminal, so that logs stay clean."""
    if not sys.stderr.isatty():
        yield lambda _: None
        return
    from tqdm import tqdm

    layout = "{desc}{percentage:3.0f}%|{bar}| {elapsed}"
    with tqdm(total=1, leave=False, bar_format=layout) as bar:

        def draw(progress: Progress) -> None:
            bar.total = progress.total
            bar.set_description(progress.stage, refresh=False)
            bar.update(progress.done - bar.n)

        yield draw
