from __future__ import annotations

import json
from dataclasses import asdict, replace
from typing import Any

import click

from liang.cli.options import loading_options
from liang.cli.running import note
from liang.errors import counted
from patgen.cli.common import load_sources, sources_option
from patgen.judging.audit import SIGNS, audit
from patgen.wordlist.vocabulary import read_vocabulary


@click.command("audit")
@click.argument("path", metavar="WORDS")
@sources_option
@loading_options
@click.option(
    "--examples",
    type=click.IntRange(min=0),
    default=10,
    show_default=True,
    metavar="N",
    help="How many words to list for each sign.",
)
@click.option("--json", "as_json", is_flag=True, help="Print one object a line, for each sign.")
def command(
    path: str, sources: tuple[str, ...], examples: int, as_json: bool, **settings: Any
) -> None:
    """Judge patterns on a plain vocabulary, with no hyphenated list.

    It counts pieces with no vowel, compounds with no break at their joint, forms that break
    differently from their stem, and the words on which two sources disagree.
    """
    hyphenators = dict(zip(sources, load_sources(sources, **settings), strict=True))
    vocabulary = read_vocabulary(path, settings["encoding"])
    note(f"{vocabulary.path}: {counted(len(vocabulary.words), 'word')}")
    for found in audit(vocabulary, hyphenators):
        found = replace(found, examples=found.examples[:examples])
        if as_json:
            print(json.dumps(asdict(found), ensure_ascii=False))
            continue
        print(
            f"{' / '.join(found.sources)}: {SIGNS[found.kind]}: {found.count:,} of {found.total:,}"
        )
        for example in found.examples:
            print(f"  {example}")
