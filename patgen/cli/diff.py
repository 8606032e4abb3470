from __future__ import annotations

import json
from itertools import groupby

import click

from liang.cli.options import encoding_option, say_if_not_learned
from liang.errors import counted
from patgen.cli.common import in_running_words, vocabulary_option
from patgen.upkeep.differences import Diff, diff
from patgen.wordlist.vocabulary import read_vocabulary


@click.command("diff")
@click.argument("first", metavar="A", type=say_if_not_learned)
@click.argument("second", metavar="B", type=say_if_not_learned)
@vocabulary_option("Each of its words that breaks differently is listed, under its cause.")
@click.option("--json", "as_json", is_flag=True, help="Print one object a line.")
@encoding_option
def command(
    first: str, second: str, unlabelled: str | None, as_json: bool, encoding: str | None
) -> None:
    """List what B adds to A, removes and changes.

    Both are languages or pattern files, of any format; or both are hyphenated lists.
    """
    vocabulary = read_vocabulary(unlabelled, encoding, keeps_all=True) if unlabelled else None
    result = diff(first, second, unlabelled=vocabulary, encoding=encoding)
    if as_json:
        objects = [*map(vars, result.entries), *({"kind": "word", **vars(c)} for c in result.words)]
        if result.per_10000 is not None:
            objects.append({"kind": "running text", "per_10000": result.per_10000})
        print("".join(f"{json.dumps(each, ensure_ascii=False)}\n" for each in objects), end="")
    else:
        print("\n".join(_lines(result, bool(unlabelled))))


def _lines(result: Diff, has_words: bool) -> list[str]:
    lines = []
    for kind, group in groupby(result.entries, lambda entry: entry.kind):
        shown = [
            f"+ {each.after}"
            if each.before is None
            else f"- {each.before}"
            if each.after is None
            else f"~ {each.before} -> {each.after}"
            for each in group
        ]
        added, removed, changed = (sum(line[0] == sign for line in shown) for sign in "+-~")
        name = {"minima": "minima", "entry": "entries"}.get(kind, f"{kind}s").capitalize()
        lines.append(f"{name}: {added:,} added, {removed:,} removed, {changed:,} changed")
        lines += [f"  {line}" for line in shown]
    lines = lines or ["They have the same entries."]
    if has_words:
        share = in_running_words(result.per_10000)
        lines.append(f"Words that break differently: {len(result.words):,}{share}")
    for cause, changes in groupby(result.words, lambda change: change.cause):
        shown = [f"    {change.before} -> {change.after}" for change in changes]
        lines += [f"  {cause}: {counted(len(shown), 'word')}", *shown]
    return lines
