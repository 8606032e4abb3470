from __future__ import annotations

import shlex
from dataclasses import replace

import click

import liang
from liang.cli.options import (
    encoding_option,
    exceptions_option,
    learned_option,
    minima_options,
    say_if_not_learned,
)
from liang.cli.running import note
from liang.conversion.adding import letters_of
from liang.conversion.locales import locales_for, locales_of_tag
from liang.errors import counted, warn
from liang.formats import WEIGHTED, output_format, read_exceptions
from liang.formats.files import check_not_input
from liang.model.patterns import data_of, pattern_set
from liang.sources import resolve


@click.command("convert")
@click.argument("source", type=say_if_not_learned)
@click.argument("output", metavar="OUT")
@learned_option
@exceptions_option
@minima_options()
@click.option(
    "--locale", metavar="NAMES", help="For .oxt, such as nl-NL,nl-BE.  [default: the source's]"
)
@click.option(
    "--version", default="1", metavar="N.N", help="For .oxt, so that it counts as an update."
)
@encoding_option
def command(
    source: str,
    output: str,
    learned: bool,
    exceptions: str | None,
    left: int | None,
    right: int | None,
    locale: str | None,
    version: str,
    encoding: str | None,
) -> None:
    """Write a language or a pattern file in another format.

    OUT's ending picks the format: .tex, .pat.txt, .dic, .wpat, .wtrie, .oxt (a LibreOffice
    extension) or .json (Hypher's). Whatever that cannot express gets a warning.
    """
    check_not_input(output, [source, exceptions])
    ending = output_format(output)
    resolved = resolve(source, encoding, learned)
    if resolved.is_weighted and resolved.rules and ending not in WEIGHTED:
        distilled = resolved.name.replace("-x-weighted", "-x-distilled")
        if not learned:
            raise liang.LiangError(
                f"only .wpat and .wtrie can hold weighted patterns. Ordinary ones come close: "
                f"liang convert {distilled} {shlex.quote(output)}",
                output,
            )
        resolved = resolve(distilled, encoding)
    data, rules = resolved.pattern_data(), resolved.rules
    if data is None:
        raise liang.LiangError(f"{source} is made of rules, so it has no patterns to write")
    own = read_exceptions(exceptions, encoding) if exceptions else ()
    patterns = pattern_set(data).replace(
        exceptions=data.exceptions + own,
        left=left or data.left,
        right=right or data.right,
    )
    if not (data.weights or data.libhyphen):  # in the order that training gives them
        patterns = pattern_set(
            replace(data_of(patterns), patterns=tuple(sorted(data.patterns, key=letters_of)))
        )
    if ending == ".oxt" and not locale:
        locale = " ".join(
            locales_of_tag(rules.tag) if rules else locales_for(None, data.notice, output, source)
        )
    liang.write_patterns(patterns, output, locales=locale, version=version)
    if rules and rules.summary:
        warn(
            f"no file can hold the rules that {source} adds to its patterns: {rules.summary}",
            output,
        )
    sizes = (
        counted(data_of(patterns).pattern_count, "pattern"),
        counted(len(patterns.exceptions), "exception"),
    )
    note(f"{output}: made from {' and '.join(sizes)}")
