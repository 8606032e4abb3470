from __future__ import annotations

import json
from typing import Any

import click

from liang.cli.options import loading_options
from liang.cli.table import format_table
from liang.formats.files import check_writable, write_files
from patgen.cli.common import (
    list_options,
    load_list,
    load_sources,
    refuse_to_overwrite,
    sources_option,
)
from patgen.judging.counts import COUNT_HEADINGS, count_cells
from patgen.judging.evaluation import Evaluation, evaluate
from patgen.judging.report import page


@click.command("evaluate")
@list_options
@sources_option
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
    hyphenators = load_sources(sources, **settings)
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


def _as_object(name: str, result: Evaluation, mistakes: bool) -> dict[str, object]:
    counts = ("good", "bad", "missed", "words", "correct_words", "left", "right")
    percents = ("good_percent", "bad_percent", "missed_percent", "correct_percent")
    return {
        "source": name,
        **{key: getattr(result, key) for key in counts},
        **{key: round(getattr(result, key), 2) for key in percents},
        **({"mistakes": list(map(str, result.mistakes))} if mistakes else {}),
    }
