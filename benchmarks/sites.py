"""A site of 500 pages, built by MkDocs and by Sphinx, with and without liang."""

from __future__ import annotations

import random
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from wordfreq import top_n_list, word_frequency

from benchmarks.common import ROOT, print_table, run_process

PAGES = 500
_PAGES_IN_A_PART = 25


class _Page(NamedTuple):
    title: str
    sections: list[tuple[str, list[str]]]  # a heading, and its paragraphs


def _pages(count: int) -> dict[str, _Page]:
    """About 400 words each, as frequent as they are in English."""
    rng, words = random.Random(0), [word for word in top_n_list("en", 30_000) if word.isalpha()]
    weights = [word_frequency(word, "en") for word in words]
    supply = iter(rng.choices(words, weights, k=500 * count))

    def phrase(length: int) -> str:
        return " ".join(next(supply) for _ in range(length)).capitalize()

    def paragraph() -> str:
        return f"{phrase(20)}. {phrase(12)} *{phrase(2)}*. {phrase(14)} ``{next(supply)}``."

    return {
        f"part{number // _PAGES_IN_A_PART}/page{number}": _Page(
            phrase(3), [(phrase(3), [paragraph(), paragraph()]) for _ in range(4)]
        )
        for number in range(count)
    }


_CODE = "    result = compute(first, second=2)"


def _markdown(pages: dict[str, _Page]) -> dict[str, str]:
    files = {"docs/index.md": "# Welcome"}
    for name, page in pages.items():
        blocks = [f"# {page.title}"]
        for heading, paragraphs in page.sections:
            blocks += [f"## {heading}", *paragraphs]
        files[f"docs/{name}.md"] = "\n\n".join([*blocks, _CODE])
    return files


def _mkdocs(theme: str) -> Callable[[dict[str, _Page], bool], dict[str, str]]:
    def project(pages: dict[str, _Page], with_liang: bool) -> dict[str, str]:
        plugins = "search, liang" if with_liang else "search"
        settings = f"site_name: Site\ntheme: {theme}\nplugins: [{plugins}]"
        return {"mkdocs.yml": settings, **_markdown(pages)}

    return project


def _sphinx(pages: dict[str, _Page], with_liang: bool) -> dict[str, str]:
    contents = "{}\n========\n\n.. toctree::\n   :glob:\n   :maxdepth: 1\n\n   {}\n"
    files = {
        "docs/conf.py": f"extensions = {['liang.integrations.sphinx'] * with_liang}",
        "docs/index.rst": contents.format("Welcome", "*/index"),
    }
    for name, page in pages.items():
        part = name.partition("/")[0]
        files[f"docs/{part}/index.rst"] = contents.format(part, "*")
        blocks = [f"{page.title}\n{'=' * len(page.title)}"]
        for heading, paragraphs in page.sections:
            blocks += [f"{heading}\n{'-' * len(heading)}", *paragraphs]
        files[f"docs/{name}.rst"] = "\n\n".join([*blocks, "::", _CODE])
    return files


_TOOLS = {
    "MkDocs": (_mkdocs("mkdocs"), ["mkdocs", "build", "--quiet"]),
    "MkDocs with Material": (_mkdocs("{name: material, font: false}"), ["mkdocs", "build", "-q"]),
    "Sphinx": (_sphinx, ["sphinx", "-q", "docs", "site"]),
}


def _build(files: dict[str, str], command: list[str], with_liang: bool) -> tuple[float, float]:
    """The seconds of the whole process, and the share of its CPU time that went on liang."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for path, content in files.items():
            (folder / path).parent.mkdir(parents=True, exist_ok=True)
            (folder / path).write_text(content, "utf-8")
        runner = str(ROOT / "benchmarks" / "timed_hooks.py") if with_liang else "-m"
        seconds = run_process([sys.executable, "-P", runner, *command], folder).seconds
        sample = next(folder.glob("site/part0/page0*"))
        page = (sample / "index.html" if sample.is_dir() else sample).read_text("utf-8")
        assert ("\xad" in page) == with_liang
        return seconds, float((folder / "hooks").read_text()) if with_liang else 0


def main(runs: int, count: int = PAGES) -> None:
    """The builds take turns. A disturbance only ever adds time, so the quickest of each counts."""
    pages, rows = _pages(count), []
    for tool, (project, command) in _TOOLS.items():
        turns = [_build(project(pages, way), command, way) for way in (True, False) * runs]
        (marked, share), (plain, _) = min(turns[::2]), min(turns[1::2])
        times = [f"{plain:.1f} s", f"{marked:.1f} s", f"{marked / plain - 1:+.1%}"]
        rows.append([tool, *times, f"{share:.1%}"])
    headings = [f"{count} pages", "without liang", "with liang", "change", "CPU time in liang"]
    print_table(headings, rows)
