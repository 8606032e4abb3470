from __future__ import annotations

import click

from liang.cli.options import typed_text, with_hyphenator
from liang.hyphenator import Hyphenator


@click.command("explain")
@with_hyphenator
@click.argument("words", nargs=-1, type=typed_text, required=True, metavar="WORD...")
def command(hyphenator: Hyphenator, words: tuple[str, ...], encoding: str | None) -> None:
    """Draw the patterns that match a word, and which wins each gap."""
    print("\n\n".join(str(hyphenator.explain(word)) for word in words))
