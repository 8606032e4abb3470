from __future__ import annotations

import json
from typing import Any

import click

from liang.cli.options import loading_options
from liang.cli.running import note
from liang.cli.table import format_table
from liang.errors import counted
from liang.formats.files import check_not_input, check_writable, write_files
from patgen.cli.common import (
    frequencies_option,
    list_options,
    load_list,
    load_sources,
    sources_option,
)
from patgen.judging.counts import COUNT_HEADINGS, count_cells
from patgen.judging.evaluation import Evaluation, evaluate
from patgen.judging.report import page
from patgen.judging.running import counts_of
from patgen.upkeep.exceptions import exceptions_for_all
from patgen.wordlist.vocabulary import read_vocabulary


@click.command("evaluate")
@list_options
@sources_option
@loading_options
@frequencies_option("Errors are then counted in running text too.")
@click.option("--no-exceptions", is_flag=True, help="Leave out the sources' own exceptions.")
@click.option("--json", "as_json", is_flag=True, help="Print one object a line, for each source.")
@click.option(
    "--mistakes", is_flag=True, help="List the words that went wrong: * good, . bad, - missed."
)
@click.option("--report", metavar="OUT.html", help="Also write a page with plots and wrong words.")
@click.option(
    "--write-exceptions",
    metavar="FILE",
    help="Write the words that went wrong, after those of --exceptions, as an exception list.",
)
def command(
    path: str,
    notation: str | None,
    sources: tuple[str, ...],
    frequencies: str | None,
    as_json: bool,
    mistakes: bool,
    report: str | None,
    write_exceptions: str | None,
    **settings: Any,
) -> None:
    """Count good, bad and missed breaks on a hyphenated list."""
    if report and report == write_exceptions:
        raise click.UsageError("--report and --write-exceptions need a file each.")
    for output in filter(None, [report, write_exceptions]):
        check_not_input(output, [path, frequencies, settings["exceptions"], *sources])
        check_writable(output)
    hyphenators = load_sources(sources, **settings)
    words = load_list(path, notation, settings["encoding"], sources[0])
    counts = counts_of(read_vocabulary(frequencies, settings["encoding"])) if frequencies else None
    judged = [
        (name, h, evaluate(words, h, frequencies=counts))
        for name, h in zip(sources, hyphenators, strict=True)
    ]
    results = [(name, result) for name, _, result in judged]
    if report:
        write_files({report: page(words, judged).encode("utf-8", "replace")})
    if write_exceptions:
        entries = exceptions_for_all(words, hyphenators)
        write_files({write_exceptions: "".join(f"{entry}\n" for entry in entries).encode()})
        note(f"{write_exceptions}: wrote {counted(len(entries), 'exception')}")
    if as_json:
        for name, result in results:
            print(json.dumps(_as_object(name, result, mistakes), ensure_ascii=False))
        return
    for name, result in results if mistakes else ():
        heading = [f"# {name}"] if len(results) > 1 else []
        print("\n".join([*heading, *map(str, result.mistakes), ""]))
    rows = [
        [
            name,
            f"{r.left} {r.right}",
            *count_cells(r),
            f"{r.correct_percent:.2f}",
            *(f"{rate:.1f}" for rate in _running(r).values()),
        ]
        for name, r in results
    ]
    headings = ["source", "minima", *COUNT_HEADINGS, "words right %"]
    headings += ["bad in 10,000 running", "missed in 10,000 running"] * bool(frequencies)
    print(format_table([headings, *rows], "<<" + ">" * (len(headings) - 2)))


def _running(result: Evaluation) -> dict[str, float]:
    rates = {name: getattr(result, name) for name in ("bad_per_10000", "missed_per_10000")}
    return {name: round(rate, 2) for name, rate in rates.items() if rate is not None}


def _as_object(name: str, result: Evaluation, mistakes: bool) -> dict[str, object]:
    counts = ("good", "bad", "missed", "words", "correct_words", "left", "right")
    percents = ("good_percent", "bad_percent", "missed_percent", "correct_percent")
    return {
        "source": name,
        **{key: getattr(result, key) for key in counts},
        **{key: round(getattr(result, key), 2) for key in percents},
        **_running(result),
        **({"mistakes": list(map(str, result.mistakes))} if mistakes else {}),
    }
