from __future__ import annotations

import os

import click

from liang.cli.options import encoding_option, source_option
from liang.cli.running import note
from liang.errors import counted
from liang.formats import output_format
from liang.formats.files import allow_replacing, check_not_input
from patgen.cli.common import list_options, load_list, vocabulary_option
from patgen.upkeep.fixing import fix
from patgen.wordlist.vocabulary import read_vocabulary


@click.command("fix")
@list_options
@source_option()
@click.option("-o", "--output", metavar="OUT", help="Its ending picks the format.")
@click.option("--in-place", is_flag=True, help="Replace the source's file.")
@vocabulary_option("Its other words stay as they are. Without it, the patterns are cautious.")
@encoding_option
def command(
    path: str,
    notation: str | None,
    source: str,
    output: str | None,
    in_place: bool,
    unlabelled: str | None,
    encoding: str | None,
) -> None:
    """Add the few patterns that make the listed words right, with their forms and compounds."""
    if bool(output) == in_place or (in_place and not os.path.isfile(source)):
        raise click.UsageError("Give -o OUT, or --in-place and a pattern file.")
    if in_place:
        allow_replacing(source, source.removesuffix(".pat.txt") + ".hyp.txt")
    check_not_input(output or source, [path, unlabelled, output and source])
    output_format(output := output or source)
    words = load_list(path, notation, encoding, source)
    vocabulary = read_vocabulary(unlabelled, encoding, keeps_all=True) if unlabelled else None
    result = fix(words, source, output, unlabelled=vocabulary, encoding=encoding)
    changes = [f"{change.before} -> {change.after}" for change in result.changed]
    for heading, lines in (
        ("New patterns", result.added),
        ("New exceptions", result.exceptions),
        *[("New patterns for joints", result.joints)] * bool(result.joints),
        ("Words that changed", changes),
    ):
        print("\n  ".join([f"{heading}: {len(lines) or 'none'}", *lines]))
    patterns = len(result.added) + len(result.joints)
    added = counted(patterns, "pattern"), counted(len(result.exceptions), "exception")
    note(f"{output}: wrote it with {' and '.join(added)} more")
