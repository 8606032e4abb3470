from __future__ import annotations

import sys
from functools import partial
from typing import Any

import click

from liang.cli.options import text_options, with_hyphenator
from liang.formats.streams import read_stream
from liang.hyphenator import SOFT_HYPHEN, Hyphenator
from liang.text.stream import hyphenate_blocks


@click.command("hyphenate")
@with_hyphenator
@click.option(
    "--hyphen",
    default=SOFT_HYPHEN,
    metavar="S",
    help="What to put at each break.  [default: a soft hyphen]",
)
@text_options
@click.argument("files", nargs=-1, metavar="[FILE]...")
def command(
    hyphenator: Hyphenator,
    files: tuple[str, ...],
    hyphen: str,
    encoding: str | None,
    **settings: Any,
) -> None:
    """Hyphenate running text from files or standard input."""
    hyphenate = partial(hyphenator.hyphenate, hyphen=hyphen, **settings)
    for path in files or ["-"]:
        for text in hyphenate_blocks(read_stream(path, encoding), hyphenate):
            sys.stdout.buffer.write(text.encode("utf-8", "surrogateescape"))
            sys.stdout.buffer.flush()
