from __future__ import annotations

import json
from dataclasses import replace
from typing import Any

import click

from liang.cli.options import SOURCE_FLAGS, SOURCE_HELP, loading_options
from liang.cli.table import format_table
from liang.formats import read_exceptions
from liang.formats.files import check_writable, write_files
from liang.hyphenator import Hyphenator, hyphenator_for
from liang.sources import resolve
from patgen.cli.common import list_options, load_list, refuse_to_overwrite
from patgen.judging.counts import COUNT_HEADINGS, count_cells
from patgen.judging.evaluation import Evaluation, evaluate
from patgen.judging.report import page


@click.command("evaluate")
@list_options
@click.option(
    *SOURCE_FLAGS,
    "sources",
    required=True,
    multiple=True,
    metavar="SOURCE",
    help=f"{SOURCE_HELP} Give several to compare them.",
)
@loading_options
@click.option("--no-exceptions", is_flag=True, help="Leave out the sources' own exceptions.")
@click.option("--json", "as_json", is_flag=True, help="Print one object a line, for each source.")
@click.option(
    "--mistakes", is_flag=True, help="List the words that went wrong: * good, . bad, - missed."
)
@click.option("--report", metavar="OUT.html", help="Also write a page with plots and wrong words.")
def command(
    path: str,
    notation: str | None,
    sources: tuple[str, ...],
    as_json: bool,
    mistakes: bool,
    report: str | None,
    **settings: Any,
) -> None:
    """Count good, bad and missed breaks on a list of hyphenated words."""
    if report:
        check_writable(report)
        refuse_to_overwrite(path, report)
    hyphenators = _load_all(sources, **settings)
    words = load_list(path, notation, settings["encoding"])
    judged = [(name, h, evaluate(words, h)) for name, h in zip(sources, hyphenators, strict=True)]
    results = [(name, result) for name, _, result in judged]
    if report:
        write_files({report: page(words, judged).encode("utf-8", "replace")})
    if as_json:
        for name, result in results:
            print(json.dumps(_as_object(name, result, mistakes), ensure_ascii=False))
        return
    for name, result in results if mistakes else ():
        heading = [f"# {name}"] if len(results) > 1 else []
        print("\n".join([*heading, *map(str, result.mistakes), ""]))
    rows = [
        [name, f"{r.left} {r.right}", *count_cells(r), f"{r.correct_percent:.2f}"]
        for name, r in results
    ]
    headings = ["source", "minima", *COUNT_HEADINGS, "words right %"]
    print(format_table([headings, *rows], "<<>>>>>>>"))


def _load_all(
    sources: tuple[str, ...],
    no_exceptions: bool,
    exceptions: str | None,
    left: int | None,
    right: int | None,
    threshold: float | None,
    encoding: str | None,
) -> list[Hyphenator]:
    own = read_exceptions(exceptions, encoding) if exceptions else ()
    resolved = [resolve(source, encoding) for source in sources]
    any_is_weighted = any(source.is_weighted for source in resolved)
    hyphenators = []
    for source in resolved:
        if no_exceptions and (data := source.pattern_data()):
            source = replace(source, patterns=replace(data, exceptions=()))
        # The threshold is for the weighted sources. If there is none, that is an error.
        if source.is_weighted or not any_is_weighted:
            source = replace(source, threshold=threshold)
        hyphenators.append(hyphenator_for(replace(source, exceptions=own, left=left, right=right)))
    return hyphenators


def _as_object(name: str, result: Evaluation, mistakes: bool) -> dict[str, object]:
    counts = ("good", "bad", "missed", "words", "correct_words", "left", "right")
    percents = ("good_percent", "bad_percent", "missed_percent", "correct_percent")
    return {
        "source": name,
        **{key: getattr(result, key) for key in counts},
        **{key: round(getattr(result, key), 2) for key in percents},
        **({"mistakes": list(map(str, result.mistakes))} if mistakes else {}),
    }
