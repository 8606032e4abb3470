"""How the time grows with each construct of a document, and what the check before writing costs."""

from __future__ import annotations

import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

import liang
from benchmarks.common import ROOT, median_seconds, print_table
from liang.documents import markdown
from liang.documents.xhtml import marked_xhtml
from liang.hyphenator import marking_for

# Each is repeated, with its number in the place of N. Half of them never close what they open.
MARKDOWN = {
    "paragraphs": "Some information.\n\n",
    "lines of one paragraph": "some information\n",
    "one line": "information, ",
    "one chunk": "information-",
    "lines of code spans": "`information`\n",
    "lines of images": "![information](a.png)\n",
    "links": "[information](a) ",
    "references": "[information][aN]\n\n[aN]: b\n\n",
    "definitions": "[aN]: b\n",
    "footnotes": "information[^aN]\n\n[^aN]: information\n\n",
    "abbreviations": "information AN\n\n*[AN]: b\n\n",
    "headings": "information\n---\n",
    "items": "- information\n",
    "quotes": "> information\nlazy\n",
    "table rows": "| information | `a` |\n|-|-|\n",
    "addresses": "https://example.org/a_[b] ",
    "emphasis": "*information _a ",
    "formulas": "$2 information$ $ ",
    "admonitions": "!!! note\n    information\n\n",
    "fences": "```\na\n```\ninformation\n",
    "open fences": "    ~~~a\n\ninformation\n\n",
    "colon fences": ":::{note}\ninformation\n:::\n",
    "open colon fences": "::: aN\n\ninformation\n\n",
    "open YAML": "information\n\n---\na: b\n\n",
    "shortcodes": "{{< aN >}} information {{< /a >}}\n",
    "nested shortcodes": "{{< a >}}{{< a >}} information {{< /a >}}\n",
    "imports": "import a from 'b'\n\ninformation\n\n",
    "components": "<Tabs a={1}>\ninformation\n</Tabs>\n",
    "open tags": "information <a ",
    "open comments": "information <!-- ",
    "open brackets": "information [a ",
    "open targets": "information [a](b ",
    "open braces": "information {a ",
    "blank lines": " \n",
}
HTML = {
    "paragraphs": "<p>Some <b>information</b>\n",
    "signatures": '<dt class="sig"><span class="pre">information</span></dt>',
    "control flow": "@if (a) {<p>information</p>} else {a;}\n",
    "open control flow": "@if (a) {<p>information @for (a @{ @* @let a = @b(",
    "options": "--information &a-b ",
}
XHTML = {
    "paragraphs": "<p>Some information&nbsp;</p>\n",
    "other namespaces": '<m:a xmlns:m="b">information</m:a><![CDATA[a]]><?a b?>information ',
}
_SMALL = 20_000  # characters


def repeated(unit: str, size: int) -> str:
    return "".join(unit.replace("N", f"{number:05}") for number in range(size // len(unit)))


def jobs(size: int) -> dict[str, Callable[[], object]]:
    english = liang.load("en")
    marking = marking_for(english, "\xad", {})
    kinds: list[tuple[str, dict[str, str], Callable[[str], object]]] = [
        ("Markdown", MARKDOWN, english.hyphenate_markdown),
        ("HTML", HTML, english.hyphenate_html),
        ("XHTML", XHTML, lambda text: marked_xhtml(f"<html>{text}</html>", marking, "utf-8")),
    ]
    return {
        f"{kind}: {name}": partial(mark, repeated(unit, size))
        for kind, units, mark in kinds
        for name, unit in units.items()
    }


def check_jobs() -> dict[str, Callable[[], object]]:
    """On this manual, and on the descriptions of the installed packages."""
    texts = [path.read_text("utf-8") for path in sorted((ROOT / "docs").glob("*.md"))]
    for path in sorted(Path(sys.prefix).rglob("METADATA")):
        head, _, text = path.read_text("utf-8").partition("\n\n")
        texts += [text] * ("text/markdown" in head)
    marking = marking_for(liang.load("en"), "\xad", {})
    return {
        "without": lambda: [markdown.marked_unchecked(t, markdown.read(t), marking) for t in texts],
        "with": lambda: [markdown.marked_markdown(text, marking) for text in texts],
    }


def main(runs: int) -> None:
    small, large = jobs(_SMALL), jobs(10 * _SMALL)
    rows = []
    for name in small:
        small[name]()
        seconds = median_seconds({"small": small[name], "large": large[name]}, runs)
        times = (f"{1000 * each:.1f} ms" for each in seconds.values())
        rows.append([name, *times, f"{seconds['large'] / seconds['small']:.1f}×"])
    print_table(["construct", "20 kB", "200 kB", "time grows"], rows)
    seconds = median_seconds(check_jobs(), 2 * runs + 1)
    ratio = seconds["with"] / seconds["without"]
    print(f"With the check before writing, Markdown takes {ratio:.2f} times as long.\n")
