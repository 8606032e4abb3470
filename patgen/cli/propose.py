from __future__ import annotations

import sys
from typing import Any

import click

from liang.cli.options import loading_options
from liang.cli.running import note
from liang.errors import counted
from liang.formats.files import check_not_input, write_files
from patgen.cli.common import announce, load_sources, sources_option
from patgen.upkeep.answers import read_answers
from patgen.upkeep.proposing import WORDS_ON_A_PAGE, as_list, is_page, propose
from patgen.wordlist.vocabulary import read_vocabulary


@click.command("propose")
@click.argument("path", metavar="WORDS")
@sources_option
@loading_options
@click.option("--known", metavar="LIST", help="A hyphenated list, whose words are left out.")
@click.option("--comments", is_flag=True, help="Say after a word how the other sources break it.")
@click.option(
    "--limit",
    type=click.IntRange(min=1),
    metavar="N",
    help=f"Only the first N words.  [default: all; {WORDS_ON_A_PAGE:,} on a page]",
)
@click.option(
    "-o",
    "--output",
    metavar="OUT",
    help="A list, or with the ending .html a page to review them on.  [default: standard output]",
)
def command(
    path: str,
    sources: tuple[str, ...],
    known: str | None,
    comments: bool,
    limit: int | None,
    output: str | None,
    **settings: Any,
) -> None:
    """Write plain words as a hyphenated list to correct, or as a page to review by clicking.

    The first source breaks them. Those on which the others disagree lead, with those of which
    weighted patterns are least sure. If WORDS has frequencies, common words weigh more.
    """
    if output:
        check_not_input(output, [path, known, settings["exceptions"], *sources])
    hyphenators, encoding = load_sources(sources, **settings), settings["encoding"]
    listed = read_answers(known, None, encoding, sources[0]) if known else None
    if listed:
        announce(listed.words)
    page = output if is_page(output) else None
    words = read_vocabulary(path, encoding)
    proposals = propose(words, hyphenators, page, known=listed, limit=limit)
    if not output:
        sys.stdout.write(as_list(proposals, comments))
    elif not page:
        write_files({output: as_list(proposals, comments).encode()})
    disputed = sum(bool(proposal.others) for proposal in proposals)
    note(
        counted(len(proposals), "word")
        + f", of which the sources dispute {disputed:,}" * (len(sources) > 1)
    )
    if page and not limit and len(proposals) == WORDS_ON_A_PAGE:
        note(f"{page}: it has only the words that help most. --limit N gives it more")
