from __future__ import annotations

import json
from dataclasses import asdict, replace
from typing import Any

import click

from liang.cli.options import loading_options
from liang.cli.running import note
from liang.errors import counted
from patgen.cli.common import in_running_words, load_sources, sources_option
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
    differently from their stem, and the words on which two sources disagree. If the words have
    frequencies, it counts in running text too.
    """
    hyphenators = dict(zip(sources, load_sources(sources, **settings), strict=True))
    vocabulary = read_vocabulary(path, settings["encoding"])
    note(f"{vocabulary.path}: {counted(len(vocabulary.words), 'word')}")
    for found in audit(vocabulary, hyphenators):
        found = replace(found, examples=found.examples[:examples])
        if as_json:
            fields = {key: value for key, value in asdict(found).items() if value is not None}
            print(json.dumps(fields, ensure_ascii=False))
            continue
        share = f"{found.count:,} of {found.total:,}{in_running_words(found.per_10000)}"
        print(f"{' / '.join(found.sources)}: {SIGNS[found.kind]}: {share}")
        for example in found.examples:
            print(f"  {example}")
