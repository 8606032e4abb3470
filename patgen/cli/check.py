from __future__ import annotations

import json
from dataclasses import asdict

import click

from liang.cli.options import encoding_option, minima_options
from patgen.cli.common import announce, list_options, progress_bar, unlabelled_option
from patgen.upkeep.answers import read_answers
from patgen.upkeep.checking import KINDS, Finding, findings_in
from patgen.wordlist.vocabulary import read_vocabulary


@click.command("check")
@list_options
@click.argument("others", metavar="[LIST]...", nargs=-1)
@click.option(
    "--disputes",
    type=click.IntRange(min=0),
    default=30,
    show_default=True,
    metavar="N",
    help="How many disputed breaks and doubted entries to list.",
)
@click.option(
    "--teacher",
    is_flag=True,
    help="Also list the entries that a teacher who did not see them takes for errors.",
)
@unlabelled_option
@click.option("--json", "as_json", is_flag=True, help="Print one object a line, for each finding.")
@minima_options(2)
@encoding_option
def command(
    path: str,
    others: tuple[str, ...],
    notation: str | None,
    disputes: int,
    teacher: bool,
    unlabelled: str | None,
    as_json: bool,
    left: int,
    right: int,
    encoding: str | None,
) -> None:
    """Report conflicts, garbled characters and doubtful breaks in a list, with line numbers.

    Given several lists, such as two reviewers', it also shows where they disagree.
    """
    lists = [read_answers(each, notation, encoding) for each in (path, *others)]
    for answers in lists:
        announce(answers.words)
    vocabulary = read_vocabulary(unlabelled, encoding) if unlabelled else None
    asks_teacher = teacher or vocabulary is not None
    with progress_bar() as draw:
        findings = findings_in(lists, teacher, vocabulary, left, right, draw)
    for kind, heading in KINDS.items():
        if kind == "doubted" and not asks_teacher:
            continue
        found = [finding for finding in findings if finding.kind == kind]
        shown = found[:disputes] if kind in ("disputed", "doubted") else found
        if as_json:
            for finding in shown:
                fields = {name: value for name, value in asdict(finding).items() if value}
                print(json.dumps(fields, ensure_ascii=False))
            continue
        print(f"{heading}: {f'{len(shown)} of ' * (shown != found)}{len(found) or 'none'}")
        for finding in shown:
            print(f"  {_place(finding)}: {finding.message}")


def _place(finding: Finding) -> str:
    if finding.paths:
        places = zip(finding.paths, finding.lines, strict=True)
        return " / ".join(f"{path}, line {line}" for path, line in places)
    return f"line{'s' * (len(finding.lines) > 1)} {', '.join(map(str, finding.lines))}"
