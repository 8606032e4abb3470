from __future__ import annotations

import sys
from codecs import iterencode
from functools import partial
from typing import Any

import click

from liang.cli.options import text_options, typed_text, with_hyphenator
from liang.documents.html import HtmlHyphenator
from liang.formats.streams import read_html_stream, read_stream
from liang.hyphenator import SOFT_HYPHEN, Hyphenator, languages_of
from liang.text.stream import hyphenate_blocks


@click.command("hyphenate")
@with_hyphenator
@click.option(
    "--hyphen",
    type=typed_text,
    default=SOFT_HYPHEN,
    metavar="S",
    help="What to put at each break.  [default: a soft hyphen]",
)
@click.option(
    "--html", is_flag=True, help="Change only the text of HTML, and follow its lang attributes."
)
@text_options
@click.argument("files", nargs=-1, metavar="[FILE]...")
def command(
    hyphenator: Hyphenator,
    files: tuple[str, ...],
    hyphen: str,
    html: bool,
    encoding: str | None,
    **settings: Any,
) -> None:
    """Hyphenate running text from files or standard input."""
    hyphenate = partial(hyphenator.hyphenate, hyphen=hyphen, **settings)
    output = sys.stdout.buffer
    for path in files or ["-"]:
        if html:
            blocks, codec = read_html_stream(path, encoding)
            pieces = HtmlHyphenator(languages_of(hyphenator), hyphen, **settings).hyphenate(blocks)
            output.writelines(iterencode(pieces, codec, "xmlcharrefreplace"))
        else:
            for text in hyphenate_blocks(read_stream(path, encoding), hyphenate):
                output.write(text.encode("utf-8", "surrogateescape"))
                output.flush()
