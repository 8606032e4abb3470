"""One self-contained page that compares sources on a list. All that users typed is escaped."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from pathlib import Path
from string import Template

from liang.errors import LiangError, counted
from liang.hyphenator import Hyphenator
from liang.model.patterns import PatternSet
from liang.sources import shared
from patgen.judging.counts import COUNT_HEADINGS, count_cells
from patgen.judging.evaluation import Evaluation, Mistake, evaluate
from patgen.judging.report.analysis import by_threshold, count_by_band, culprits, length_bands
from patgen.judging.report.plot import colour, plot
from patgen.wordlist import Words, as_table
from patgen.wordlist.words import WordTable

Judged = tuple[str, Hyphenator, Evaluation]
_MOST_CULPRITS = 10
_MOST_BANDS = 12


def html_report(words: Words, sources: Mapping[str, Hyphenator | PatternSet | str]) -> str:
    """The page of `liang evaluate --report`, for sources by the names to show them under.

    >>> html_report(patgen.read_wordlist(["af-bre-ken"]), {"TeX": "nl"})[:15]
    '<!DOCTYPE html>'
    """
    words = as_table(words)
    if not sources or not len(words):
        raise LiangError("a report needs at least one source and one word")
    loaded = {name: shared(source) for name, source in sources.items()}
    return page(words, [(name, h, evaluate(words, h)) for name, h in loaded.items()])


def page(words: WordTable, judged: Sequence[Judged]) -> str:
    labels = [
        f'<span class="badge" style="background: {colour(index)}">{index + 1}</span> {escape(name)}'
        for index, (name, _, _) in enumerate(judged)
    ]
    results = [result for _, _, result in judged]
    summary = (
        [label, f"{r.left} {r.right}", *count_cells(r), f"{r.correct_percent:.2f}"]
        for label, r in zip(labels, results, strict=True)
    )
    return Template(Path(__file__).with_name("page.txt").read_text("utf-8")).substitute(
        name=escape(os.path.basename(words.path or "a word list")),
        words=counted(len(words), "word"),
        summary=_table(["source", "minima", *COUNT_HEADINGS, "words right %"], summary, "figures"),
        plot=plot([(name, result, by_threshold(words, h)) for name, h, result in judged]),
        lengths=_lengths(words, labels, results),
        culprits="\n".join(map(_culprits, labels, judged)),
        wrong=_wrong_words(labels, results),
    )


def _table(headings: Iterable[str], rows: Iterable[Iterable[str]], style: str = "") -> str:
    """The cells are HTML already."""
    head = "".join(f"<th>{cell}</th>" for cell in headings)
    body = "\n".join(f"<tr>{' '.join(f'<td>{cell}</td>' for cell in row)}</tr>" for row in rows)
    return f'<table class="{style}"><thead><tr>{head}</tr></thead><tbody>\n{body}</tbody></table>'


def _lengths(words: WordTable, labels: list[str], results: list[Evaluation]) -> str:
    bands = length_bands(words, _MOST_BANDS)
    totals = count_by_band(bands, words.words)
    wrong = (count_by_band(bands, [mistake.word for mistake in r.mistakes]) for r in results)
    shares = [[100 * n / (total or 1) for n, total in zip(c, totals, strict=True)] for c in wrong]
    largest = max(map(max, shares)) or 1

    def cell(source: int, share: float) -> str:
        style = f"width: {90 * share / largest:.0f}%; background: {colour(source)}"
        return f'{share:.1f} %<span class="track"><span class="bar" style="{style}"></span></span>'

    rows = (
        [
            f"{band[0]} to {band[-1]}" if len(band) > 1 else str(band[0]),
            f"{totals[index]:,}",
            *(cell(source, column[index]) for source, column in enumerate(shares)),
        ]
        for index, band in enumerate(bands)
    )
    return _table(["letters", "words", *labels], rows, "figures")


def _culprits(label: str, judged: Judged) -> str:
    found, is_sample = culprits(judged[1], judged[2], _MOST_CULPRITS)
    rows = [
        [
            f"<code>{escape(c.pattern)}</code>",
            str(c.bad),
            f"<code>{escape(', '.join(c.examples))}</code>",
        ]
        for c in found
    ]
    headings = ["pattern", "bad breaks" + " in a sample" * is_sample, "for example"]
    return f"<h3>{label}</h3>\n" + (_table(headings, rows) if rows else "<p>No bad breaks.</p>")


def _wrong_words(labels: list[str], results: list[Evaluation]) -> str:
    by_line = [{mistake.line: mistake for mistake in result.mistakes} for result in results]
    words = {mistake.line: mistake.word for result in results for mistake in result.mistakes}
    rows = (
        [
            str(line),
            escape(word),
            *(_marked(wrong[line]) if line in wrong else "" for wrong in by_line),
        ]
        for line, word in sorted(words.items())
    )
    return _table(["line", "word", *labels], rows)


def _marked(mistake: Mistake) -> str:
    marks = {".": '<b class="bad">.</b>', "-": '<b class="missed">-</b>'}
    return "".join(marks.get(character) or escape(character) for character in str(mistake))
