"""What the commands on word lists share: reading the list, the progress bar, and counts."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache

import click

from liang.cli.options import Command, options, say_if_unexpanded, source_option, typed_text
from liang.cli.running import note
from liang.cli.table import format_table
from liang.errors import LiangError, counted
from liang.formats import WEIGHTED, output_format, read_exceptions
from liang.formats.files import check_not_input
from liang.hyphenator import Hyphenator, hyphenator_for
from liang.sources import resolve
from patgen.judging.counts import COUNT_HEADINGS, count_cells
from patgen.judging.evaluation import Evaluation
from patgen.levels.training import OnProgress, Progress
from patgen.wordlist import read_table
from patgen.wordlist.notations import NOTATIONS
from patgen.wordlist.words import WordTable

notation_option = click.option(
    "--notation",
    type=typed_text,
    metavar="NAME",
    help=f"{', '.join(NOTATIONS)}, or the character that marks a break.  [default: recognised]",
)
list_options = options(click.argument("path", metavar="LIST"), notation_option)
sources_option = source_option("sources", multiple=True, more=" Give several to compare them.")


def vocabulary_option(purpose: str) -> Callable[[Command], Command]:
    described = f"A plain vocabulary, with no marks. {purpose}"
    return click.option("--unlabelled", metavar="WORDS", help=described)


def frequencies_option(purpose: str) -> Callable[[Command], Command]:
    described = f"Words with their frequencies, or running text. {purpose}"
    return click.option("--frequencies", metavar="WORDS", help=described)


unlabelled_option = vocabulary_option("The teacher labels it.")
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


def load_list(
    path: str, notation: str | None, encoding: str | None, source: str | None = None
) -> WordTable:
    words = read_table(path, notation, encoding, source)
    announce(words)
    return words


def load_sources(
    sources: tuple[str, ...],
    exceptions: str | None,
    left: int | None,
    right: int | None,
    threshold: float | None,
    encoding: str | None,
    learned: bool,
    no_exceptions: bool = False,
) -> list[Hyphenator]:
    own = read_exceptions(exceptions, encoding) if exceptions else ()
    resolved = [replace(resolve(source, encoding, learned), learned=learned) for source in sources]
    any_is_weighted = any(source.is_weighted for source in resolved)
    hyphenators = []
    for name, source in zip(sources, resolved, strict=True):
        say_if_unexpanded(name, source)
        if no_exceptions and (data := source.pattern_data()):
            source = replace(source, patterns=replace(data, exceptions=()))
        # The threshold is for the weighted sources. If there is none, that is an error.
        if source.is_weighted or not any_is_weighted:
            source = replace(source, threshold=threshold)
        hyphenators.append(hyphenator_for(replace(source, exceptions=own, left=left, right=right)))
    return hyphenators


def announce(words: WordTable) -> None:
    note(f"{words.path}: {counted(len(words), 'word')}, read as {words.notation}")


def check_output(output: str, inputs: list[str | None], is_weighted: bool) -> None:
    check_not_input(output, inputs)
    if (output_format(output) in WEIGHTED) != is_weighted:
        cause = "--method weighted writes .wpat or .wtrie, and no other method does"
        raise LiangError(cause, output)


def in_running_words(rate: float | None) -> str:
    return "" if rate is None else f", or {rate:.1f} in 10,000 running words"


def result_table(result: Evaluation) -> str:
    row = [*count_cells(result), f"{result.correct_percent:.2f}"]
    return format_table([[*COUNT_HEADINGS, "words right %"], row], ">" * len(row))


@contextmanager
def progress_bar(names_stages: bool = False) -> Iterator[OnProgress]:
    """Draws only on a terminal, so that logs stay clean. A long job may name its stages there."""
    if not (sys.stderr and sys.stderr.isatty()):
        say_once = cache(note)
        yield lambda progress: names_stages and say_once(progress.stage)
        return
    from tqdm import tqdm  # it is slow to import, and scripts never need it

    layout = "{desc}{percentage:3.0f}%|{bar}| {elapsed}"
    with tqdm(total=1, leave=False, bar_format=layout) as bar:

        def draw(progress: Progress) -> None:
            bar.total = progress.total
            bar.set_description(progress.stage, refresh=False)
            bar.update(progress.done - bar.n)

        yield draw
