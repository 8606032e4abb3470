from __future__ import annotations

import sys
from typing import Any

import click

from liang.cli.options import loading_options
from liang.cli.running import note
from liang.errors import counted
from liang.formats.files import check_not_input, write_files
from patgen.cli.common import load_list, load_sources, sources_option
from patgen.upkeep.proposing import Proposal, propose
from patgen.wordlist.vocabulary import read_vocabulary


@click.command("propose")
@click.argument("path", metavar="WORDS")
@sources_option
@loading_options
@click.option("--known", metavar="LIST", help="A hyphenated list, whose words are left out.")
@click.option("--comments", is_flag=True, help="Say after a word how the other sources break it.")
@click.option("-o", "--output", metavar="OUT", help="[default: standard output]")
def command(
    path: str,
    sources: tuple[str, ...],
    known: str | None,
    comments: bool,
    output: str | None,
    **settings: Any,
) -> None:
    """Write plain words as a hyphenated list to correct, the most doubtful first.

    The first source breaks them. Those on which the others disagree lead, and then those of which
    weighted patterns are least sure.
    """
    if output:
        check_not_input(output, [path, known, settings["exceptions"], *sources])
    hyphenators, encoding = load_sources(sources, **settings), settings["encoding"]
    listed = load_list(known, None, encoding, sources[0]) if known else None
    proposals = propose(read_vocabulary(path, encoding), hyphenators, known=listed)
    text = "".join(_line(proposal, comments) for proposal in proposals)
    if output:
        write_files({output: text.encode()})
    else:
        sys.stdout.write(text)
    disputed = sum(bool(proposal.others) for proposal in proposals)
    note(
        counted(len(proposals), "word")
        + f", of which the sources dispute {disputed:,}" * (len(sources) > 1)
    )


def _line(proposal: Proposal, comments: bool) -> str:
    others = f"  # or {', '.join(proposal.others)}" if comments and proposal.others else ""
    return f"{proposal.entry}{others}\n"
