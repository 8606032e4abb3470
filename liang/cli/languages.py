from __future__ import annotations

import click

import liang
from liang.cli.table import format_table


@click.command("languages")
def command() -> None:
    """List the bundled languages, and which have learned patterns."""
    rows = [
        [x.tag, x.name, "learned" if x.learned else "published", f"{x.left} {x.right}", x.licence]
        for x in liang.list_languages()
    ]
    print(format_table([["tag", "name", "patterns", "minima", "licence"], *rows], "<<<<<"))
    tags = [x.tag.partition("-")[0] for x in liang.list_languages() if x.learned]
    print(f"\nAdd --learned to get the best patterns for {', '.join(dict.fromkeys(tags))}.")
