from __future__ import annotations

import json
from dataclasses import asdict

import click

from liang.cli.options import encoding_option, minima_options
from patgen.cli.common import announce, list_options, progress_bar
from patgen.upkeep.checking import KINDS, findings_in, read_for_checking


@click.command("check")
@list_options
@click.option(
    "--disputes",
    type=click.IntRange(min=0),
    default=30,
    show_default=True,
    metavar="N",
    help="How many disputed breaks to list.",
)
@click.option("--json", "as_json", is_flag=True, help="Print one object a line, for each finding.")
@minima_options(2)
@encoding_option
def command(
    path: str,
    notation: str | None,
    disputes: int,
    as_json: bool,
    left: int,
    right: int,
    encoding: str | None,
) -> None:
    """Report conflicts, garbled characters and doubtful breaks in a list, with line numbers."""
    words, typed = read_for_checking(path, notation, encoding)
    announce(words)
    with progress_bar() as draw:
        findings = findings_in(words, typed, left, right, draw)
    for kind, heading in KINDS.items():
        found = [finding for finding in findings if finding.kind == kind]
        shown = found[:disputes] if kind == "disputed" else found
        if as_json:
            for finding in shown:
                print(json.dumps(asdict(finding), ensure_ascii=False))
            continue
        print(f"{heading}: {f'{len(shown)} of ' * (shown != found)}{len(found) or 'none'}")
        for finding in shown:
            lines = ", ".join(map(str, finding.lines))
            print(f"  line{'s' * (len(finding.lines) > 1)} {lines}: {finding.message}")
