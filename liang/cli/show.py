from __future__ import annotations

import sys

import click

from liang.cli.options import typed_text, with_hyphenator
from liang.cli.running import check_output_is_not
from liang.formats.streams import lines_of, name_of, read_stream
from liang.hyphenator import Hyphenator


@click.command("show")
@with_hyphenator
@click.option(
    "--hyphen",
    type=typed_text,
    default="-",
    metavar="S",
    help="What to put at each break.  [default: -]",
)
@click.option("--syllables", is_flag=True, help="Show spoken syllables, whatever the minima.")
@click.argument("words", nargs=-1, type=typed_text, metavar="[WORD]...")
def command(
    hyphenator: Hyphenator,
    words: tuple[str, ...],
    hyphen: str,
    syllables: bool,
    encoding: str | None,
) -> None:
    """Print words with all their breaks, one a line.

    With no words, it reads them from standard input, one a line.
    """

    def show(word: str) -> str:
        return (
            hyphen.join(hyphenator.syllables(word)) if syllables else hyphenator.show(word, hyphen)
        )

    check_output_is_not(() if words else "-")
    for lines in [list(words)] if words else lines_of(read_stream("-", encoding), name_of("-")):
        shown = (show(line.strip()) for line in lines)
        sys.stdout.write("".join(f"{word}\n" for word in shown))
        sys.stdout.flush()
