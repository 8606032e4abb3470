"""Plain and optimal wrapping of a real book: hyphens, the evenness of the edge, and time."""

from __future__ import annotations

import re
from functools import partial
from html import unescape
from statistics import fmean
from zipfile import ZipFile

import liang
from benchmarks.common import median_seconds, needed, print_table

SHORTEST = 200  # characters; what is shorter is mostly a caption or an item


def paragraphs_of_book() -> list[str]:
    path = needed("/usr/share/doc/debian-policy/policy.epub", "install debian-policy")
    with ZipFile(path) as book:
        pages = [book.read(name).decode() for name in book.namelist() if name.endswith(".xhtml")]
    found = re.findall(r"(?s)<p>(.*?)</p>", "".join(pages))
    texts = (" ".join(unescape(re.sub("<[^>]*>", "", each)).split()) for each in found)
    return [text for text in texts if len(text) >= SHORTEST]


def wrapped(paragraphs: list[str], width: int, optimal: bool) -> list[list[str]]:
    english = liang.load("en-x-weighted")
    return [english.wrap(paragraph, width, optimal=optimal) for paragraph in paragraphs]


def main(runs: int) -> None:
    paragraphs, rows = paragraphs_of_book(), []
    for width in (30, 60):
        jobs = {
            way: partial(wrapped, paragraphs, width, way != "plain") for way in ("plain", "optimal")
        }
        seconds = median_seconds(jobs, 3 * runs)
        for way, job in jobs.items():
            lines = [line for paragraph in job() for line in paragraph[:-1]]
            short = fmean(max(width - len(line), 0) ** 2 for line in lines) ** 0.5
            hyphens = sum(line.endswith("-") for line in lines)
            time = f"{seconds[way] / seconds['plain']:.1f}×"
            rows.append([width, way, f"{len(lines):,}", f"{hyphens:,}", f"{short:.2f}", time])
    print_table(["columns", "way", "lines", "hyphens", "columns short", "time"], rows)
    whole = " ".join(paragraphs)
    texts = {"tenth": whole[: len(whole) // 10], "all": whole}
    seconds = median_seconds({n: partial(wrapped, [t], 60, True) for n, t in texts.items()}, runs)
    print(f"As one paragraph, all takes {seconds['all'] / seconds['tenth']:.1f} times a tenth.\n")
