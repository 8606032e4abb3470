from __future__ import annotations

import click

import liang
from liang.cli.table import format_table


@click.command("languages")
def command() -> None:
    """List the bundled languages, with their minima and licences, and which are learned."""
    rows = [
        [x.tag, x.name, "learned" if x.learned else "published", f"{x.left} {x.right}", x.licence]
        for x in liang.list_languages()
    ]
    print(format_table([["tag", "name", "patterns", "minima", "licence"], *rows], "<<<<<"))
