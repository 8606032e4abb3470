"""What the commands on word lists share: reading the list, the progress bar, and counts."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import click

from liang.cli.options import SOURCE_FLAGS, SOURCE_HELP, options, typed_text
from liang.cli.running import note
from liang.cli.table import format_table
from liang.errors import LiangError, counted
from liang.formats import output_format, read_exceptions
from liang.hyphenator import Hyphenator, hyphenator_for
from liang.sources import resolve
from patgen.judging.counts import COUNT_HEADINGS, count_cells
from patgen.judging.evaluation import Evaluation
from patgen.levels.training import OnProgress, Progress
from patgen.wordlist import read_table
from patgen.wordlist.notations import NOTATIONS
from patgen.wordlist.words import WordTable


def file_or_stdin(_: click.Context, __: click.Parameter, path: str) -> str:
    return "/dev/stdin" if path == "-" else path


list_options = options(
    click.argument("path", metavar="LIST", callback=file_or_stdin),
    click.option(
        "--notation",
        type=typed_text,
        metavar="NAME",
        help=f"{', '.join(NOTATIONS)}, or the character that marks a break.  [default: recognised]",
    ),
)
sources_option = click.option(
    *SOURCE_FLAGS,
    "sources",
    required=True,
    multiple=True,
    metavar="SOURCE",
    help=f"{SOURCE_HELP} Give several to compare them.",
)
unlabelled_option = click.option(
    "--unlabelled", metavar="WORDS", help="A plain vocabulary, with no marks, for the teacher."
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


def load_sources(
    sources: tuple[str, ...],
    exceptions: str | None,
    left: int | None,
    right: int | None,
    threshold: float | None,
    encoding: str | None,
    no_exceptions: bool = False,
) -> list[Hyphenator]:
    own = read_exceptions(exceptions, encoding) if exceptions else ()
    resolved = [resolve(source, encoding) for source in sources]
    any_is_weighted = any(source.is_weighted for source in resolved)
    hyphenators = []
    for source in resolved:
        if no_exceptions and (data := source.pattern_data()):
            source = replace(source, patterns=replace(data, exceptions=()))
        # The threshold is for the weighted sources. If there is none, that is an error.
        if source.is_weighted or not any_is_weighted:
            source = replace(source, threshold=threshold)
        hyphenators.append(hyphenator_for(replace(source, exceptions=own, left=left, right=right)))
    return hyphenators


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
