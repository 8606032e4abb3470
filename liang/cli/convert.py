from __future__ import annotations

import click

import liang
from liang.cli.options import encoding_option, exceptions_option, minima_options
from liang.cli.running import note
from liang.errors import counted, warn
from liang.formats import output_format, read_exceptions
from liang.languages.rules import Rules
from liang.model.patterns import pattern_set
from liang.sources import resolve


@click.command("convert")
@click.argument("source")
@click.argument("output", metavar="OUT")
@exceptions_option
@minima_options()
@encoding_option
def command(
    source: str,
    output: str,
    exceptions: str | None,
    left: int | None,
    right: int | None,
    encoding: str | None,
) -> None:
    """Write a language or a pattern file in another format.

    OUT's ending picks the format: .tex, .pat.txt, .dic or .wpat. Whatever that cannot express gets
    a warning.
    """
    output_format(output)
    resolved = resolve(source, encoding)
    data, rules = resolved.pattern_data(), resolved.rules
    if data is None:
        raise liang.LiangError(f"{source} is made of rules, so it has no patterns to write")
    own = read_exceptions(exceptions, encoding) if exceptions else ()
    patterns = pattern_set(data).replace(
        exceptions=data.exceptions + own,
        left=left or data.left,
        right=right or data.right,
    )
    liang.write_patterns(patterns, output)
    if rules and type(rules) is not Rules:
        warn(
            f"no file can hold the rules that {source} adds to its patterns: {rules.summary}",
            output,
        )
    sizes = (
        counted(len(patterns.patterns), "pattern"),
        counted(len(patterns.exceptions), "exception"),
    )
    note(f"{output}: made from {' and '.join(sizes)}")
