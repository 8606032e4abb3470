from __future__ import annotations

from itertools import chain
from typing import Any

import click

from liang.cli.options import text_options, typed_text, with_hyphenator
from liang.cli.running import check_output_is_not
from liang.formats.streams import lines_of, name_of, read_stream
from liang.hyphenator import Hyphenator, cutter_of
from liang.text.fonts import measure_for
from liang.text.layout import Layout
from liang.text.line_ends import LineEnds
from liang.text.wrapping import wrap_lines


@click.command("wrap")
@with_hyphenator
@click.option(
    "-w",
    "--width",
    type=click.IntRange(1, 10**6),
    default=70,
    show_default=True,
    metavar="N",
    help="In columns, or with --measure in ems.",
)
@click.option("--justify", is_flag=True, help="Widen spaces so that lines end in the last column.")
@click.option("--optimal", is_flag=True, help="Choose a paragraph's breaks together.")
@click.option(
    "--max-hyphens",
    type=click.IntRange(0),
    metavar="N",
    help="The most lines in a row that end in a broken word.",
)
@click.option(
    "--break-last-word/--no-break-last-word",
    default=True,
    help="Whether a paragraph's last word may break.  [default: it may]",
)
@click.option("--measure", metavar="FONT", help="Measure text in this TrueType or OpenType font.")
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
    hyphen: str,
    min_length: int,
    skip_capitalized: bool,
    joints_only: bool,
    measure: str | None,
    encoding: str | None,
    **settings: Any,
) -> None:
    """Fill lines to a width, with hyphenation. Blank lines part paragraphs."""
    ends = LineEnds(cutter_of(hyphenator, joints_only), hyphen, min_length, skip_capitalized)
    layout = Layout(measure=measure_for(measure) if measure else None, **settings)
    check_output_is_not(files or ["-"])
    for path in files or ["-"]:
        lines = chain.from_iterable(lines_of(read_stream(path, encoding), name_of(path)))
        for line in wrap_lines(lines, ends, layout):
            print(line)
