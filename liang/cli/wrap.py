from __future__ import annotations

from itertools import chain

import click

from liang.cli.options import text_options, typed_text, with_hyphenator
from liang.formats.streams import lines_of, name_of, read_stream
from liang.hyphenator import Hyphenator, cutter_of
from liang.text.wrapping import Wrapper


@click.command("wrap")
@with_hyphenator
@click.option(
    "-w",
    "--width",
    type=click.IntRange(1, 10**6),
    default=70,
    show_default=True,
    metavar="N",
    help="In columns.",
)
@click.option("--justify", is_flag=True, help="Widen spaces so that lines end in the last column.")
@click.option(
    "--hyphen",
    type=typed_text,
    default="-",
    metavar="S",
    help="What ends a broken line.  [default: -]",
)
@text_options
@click.argument("files", nargs=-1, metavar="[FILE]...")
def command(
    hyphenator: Hyphenator,
    files: tuple[str, ...],
    width: int,
    justify: bool,
    hyphen: str,
    min_length: int,
    skip_capitalized: bool,
    encoding: str | None,
) -> None:
    """Fill lines to a width, with hyphenation. Blank lines part paragraphs."""
    wrapper = Wrapper(cutter_of(hyphenator), width, hyphen, justify, min_length, skip_capitalized)
    for path in files or ["-"]:
        lines = chain.from_iterable(lines_of(read_stream(path, encoding), name_of(path)))
        for line in wrapper.wrap(lines):
            print(line)
