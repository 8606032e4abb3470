"""Under the real renderers, a marked document differs only by marks in its visible prose."""

import cProfile
import gzip
import json
import random
import re
from functools import cache
from importlib import metadata
from pathlib import Path

import pytest
from constructs import DIALECTS, each_construct, mixture
from references import ROOT, data, npm_package, require, run_liang
from renderers import FAILED, RENDERERS, SHY, cmark_gfm, package

import liang
from liang.documents import markdown
from liang.documents.html import marked_html
from liang.hyphenator import marking_for

CALLS = {"html": "hyphenate_html", "markdown": "hyphenate_markdown", "hyphenate": "hyphenate"}
CASES = (ROOT / "tests" / "cases" / "dialects.jsonl").read_text("utf-8").splitlines()


@pytest.mark.parametrize("case", list(map(json.loads, CASES)), ids=lambda case: case["input"][:30])
def test_reported(engine, case):
    call = getattr(liang.load(case["lang"]), CALLS[case["call"]])
    assert call(case["input"], "-") == case["expected"]


def assert_render_the_same(name, documents):
    """Gives the marked documents."""
    english = liang.load("en")
    marked = list(map(english.hyphenate_markdown, documents))
    results = RENDERERS[name](documents + marked)
    for source, ours, before, after in zip(
        documents, marked, results, results[len(documents) :], strict=False
    ):
        assert before == after, ours.replace(SHY, "·")
        assert liang.remove_hyphens(ours, "markdown") == source
    assert results.count(FAILED) < len(results) / 3
    return marked


@pytest.mark.long_outside_c
@pytest.mark.parametrize("name", RENDERERS)
def test_each_construct_and_mixtures_of_them(name):
    rng, dialect = random.Random(name), DIALECTS[name]
    alone = each_construct(dialect, rng)
    marked = assert_render_the_same(name, alone + [mixture(dialect, rng) for _ in range(80)])
    # Leaving everything would pass too, so the prose after a construct must get its mark.
    assert sum(text.endswith(f"morn{SHY}ing\n") for text in marked) >= len(alone) - 2
    assert sum(text.count(SHY) for text in marked[len(alone) :]) > 300
    assert [liang.hyphenate_markdown(text, "en") for text in marked] == marked


def descriptions(*names):
    return [metadata.metadata(name).json.get("description", "") for name in names]


@cache
def shipped_with(name):
    if name == "pandoc":
        folder = Path("/usr/share/doc/pandoc")
        texts = [data(folder / each).read_bytes() for each in ("README.md.gz", "changelog.gz")]
        return [gzip.decompress(text).decode()[:30_000] for text in texts]
    if name == "mdx":
        names = ("@mdx-js/mdx", "remark-mdx", "remark-gfm", "remark-frontmatter", "mdast-util-mdx")
        readmes = [(npm_package(each) / "readme.md").read_text("utf-8") for each in names]
        return [re.sub(r"(?s)<!--.*?-->", "", text) for text in readmes]  # MDX has no comments
    if name == "cmark_gfm":
        package("cmarkgfm")
        spec = (npm_package("commonmark-spec") / "spec.txt").read_text("utf-8")
        return [*descriptions("cmarkgfm"), spec[:60_000]]
    if name == "myst":
        package("myst_parser")
        plugins = Path(package("mdit_py_plugins").__file__).parent
        readmes = [path.read_text("utf-8") for path in sorted(plugins.rglob("*.md"))]
        return [*descriptions("myst-parser", "markdown-it-py", "mdit-py-plugins"), *readmes]
    package("pymdownx"), package("material")
    return descriptions("Markdown", "pymdown-extensions", "mkdocs", "mkdocs-material")


@pytest.mark.long_outside_c
@pytest.mark.parametrize("name", RENDERERS)
def test_the_documentation_that_ships_with_a_renderer(name):
    marked = assert_render_the_same(name, shipped_with(name))
    assert sum(text.count(SHY) for text in marked) > 300


@pytest.mark.long_outside_c
def test_nearly_all_visible_prose_of_real_documentation_gets_marks():
    """The measure is the rendered page, marked as HTML."""
    paths = sorted(npm_package("eslint").parent.glob("*/README.md"))
    texts = [path.read_text("utf-8") for path in paths if path.stat().st_size < 15_000]
    require(len(texts) > 30, "the npm packages' READMEs")
    cmarkgfm, english = package("cmarkgfm"), liang.load("en")
    possible = marked = 0
    for text in texts:
        page = cmarkgfm.github_flavored_markdown_to_html(text, cmarkgfm.Options.CMARK_OPT_UNSAFE)
        page = english.hyphenate_html(page, skip="h1,h2,h3,h4,h5,h6")
        possible += len(re.findall(f"{SHY}[\\w{SHY}]+", page))
        marked += len(re.findall(f"{SHY}[\\w{SHY}]+", english.hyphenate_markdown(text)))
    assert possible > 3000 and marked > 0.95 * possible


def test_the_comparison_sees_a_mark_that_is_not_in_prose():
    texts = ["a `code` [b](target)", f"a `co{SHY}de` [b](target)", f"a `code` [b](tar{SHY}get)"]
    assert len(set(cmark_gfm(texts))) == 3


@pytest.mark.parametrize(
    "expected",
    [
        '!!! note "woorden"\n    woor·den\n\n    - woor·den\n\n            woorden\n\n    woor·den',
        '=== "woorden"\n\n    ??? tip\n\n        woor·den\n\n            woorden',
        "- woor·den\n\n    !!! note\n        woor·den\n\n```\n!!! note\n    woorden\n```",
        ":::{note}\n:class: woorden\n\nwoor·den\n:::\n\n:::tip[woorden]\nwoor·den\n:::",
        "::: {.woorden}\nwoor·den\n:::\n\n::: mermaid\nwoorden\n\nwoorden\n:::\n\nwoor·den",
        "::: a.woorden\n    options:\n      members:\n        - woorden\n\n      b: woorden",
        "{.glossary}\nwoorden\n: woor·den\n\nwoorden\n\n: woor·den",
        "{{< highlight go >}}\nwoorden\n\nwoorden\n{{< /highlight >}}\n\nwoor·den",
        "{{% note %}}\nwoor·den\n{{% /note %}}\n\n{% mermaid %}\n\nwoorden\n\n{% endmermaid %}",
        "{% if a %}\nwoor·den\n{% endif %}\n\n<TabItem woorden>\n\nwoor·den\n\n</TabItem>",
        '{\n  "woorden": [\n\n  "woorden"]\n}\n\nwoor·den',
        "\n\n---\nwoorden: a\n\nb: woorden\n---\n\nwoor·den",
        ';;;\n"woorden": 1\n;;;\nwoor·den',
        "Base Level: woorden\nOther Key: woorden\n\nWoor·den: woor·den",
        'woorden = "woorden"\r\n\r\nwoor·den\r\rwoor·den',
        "a woor·den: (woor·den), “woor·den”—woor·den/woor·den…",
        "**woor·den**: woor·den(s) `a`-woor·den",
        "a woorden(woorden) woorden:woorden woorden+woorden woorden|woorden ~/woorden woorden%",
    ],
)
def test_what_is_known_to_be_prose(expected):
    marked = liang.hyphenate_markdown(expected.replace("·", ""), "nl")
    assert marked.replace(SHY, "·") == expected


def test_removing_leaves_the_blocks_that_are_in_doubt():
    text = f":::{{code}}\na{SHY}b\n:::\n\n!!! note\n    "
    assert liang.remove_hyphens(f"{text}a{SHY}b", "markdown") == f"{text}ab"


@pytest.mark.parametrize(
    ("text", "hyphen", "line"),
    [
        ("# a\n\nwoorden\n-|-", "|", 3),
        ("woorden\n\na", ":", 1),
        ("a\n\n[a] b\n\nimportant", " ", 5),
    ],
    ids=["a table", "metadata", "an import"],
)
def test_a_result_that_reads_differently_is_not_written(write, text, hyphen, line):
    patterns = liang.load(liang.PatternSet(["r1d", "t1a"]))
    path = write("a.md", text)
    with pytest.raises(liang.LiangError, match=f"a.md, line {line}: the marks would change how"):
        liang.hyphenate_file(path, path, patterns, hyphen)
    assert [each.read_text() for each in path.parent.iterdir()] == [text]


def test_the_check_makes_fewer_calls_than_the_marking():
    def calls(job):
        with cProfile.Profile() as profile:
            job()
        return sum(entry.callcount for entry in profile.getstats())

    text = (ROOT / "docs" / "library.md").read_text("utf-8")
    marking = marking_for(liang.load("en"), SHY, {})
    markdown.marked_markdown(text, marking)
    unchecked = calls(lambda: markdown.marked_unchecked(text, markdown.read(text), marking))
    assert unchecked < calls(lambda: markdown.marked_markdown(text, marking)) < 2 * unchecked


@pytest.mark.parametrize("line", ["`woorden`\n", "![woorden](a)\n"])
def test_a_long_run_of_lines_with_no_prose(line):
    lines = line * 5000
    assert liang.hyphenate_markdown(f"{lines}woorden", "nl", "-") == f"{lines}woor-den"


@pytest.mark.parametrize(
    "expected",
    [
        "--woorden (--woorden) [-w|--woorden] -w,--woorden “--woorden-woorden” :woorden-woorden:",
        "woor·den--woor·den -- woor·den,--woor·den -woor·den woor·den: woor·den",
        '&woorden-woorden; "woorden"@voorbeeld $2 woorden$ $(woorden + woorden)$ $[woorden] a$',
        "@if (woor·den) @page woor·den",
    ],
)
def test_running_text(engine, expected):
    assert liang.hyphenate(expected.replace("·", ""), "nl", "·") == expected


@pytest.mark.parametrize(
    "expected",
    [
        "@if (woorden > 1; as woorden) {<b>woor|den</b>} @else if (woorden) {} @else {} woor|den",
        "@for (woorden of woorden; track woorden) {\n<li>woor|den</li>\n} @empty {<p>woor|den</p>}",
        "@switch (woorden) { @case (woorden) {<p>woor|den</p>} @default {<p>woor|den</p>} }",
        "@defer (on woorden) {<a>woor|den</a>} @placeholder (minimum 5ms) {<p>woor|den</p>}",
        "@let woorden = woorden +\n woorden; woor|den",
        "@model woorden\n@using woorden\n@inject List<woorden> woorden\n<p>woor|den",
        '@{\n var woorden = "<p>woorden</p>";\n}\n@code {\n int woorden;\n}\n@* woorden *@woor|den',
        "@foreach (var woorden in woorden)\n{\n List<int> woorden = woorden;\n <p>woor|den</p>\n"
        " if (woorden) { woorden++; }\n woorden++;\n}\nwoor|den",
        "@try { woorden; }\ncatch (Fout woorden)\n{\n<p>woor|den</p> woorden;\n}\nwoor|den",
        "@do { woorden; } while (woorden); woor|den",
        '@(woorden + woorden) @Html.Link("woorden woorden", woorden) woor|den',
        "@await A( woorden ) woor|den",
        "{woorden, plural,\n =1 {<b>woorden</b>}\n} woor|den",
        "@if (a) {<p>woor|den</p>} else if (woorden) { woorden; } else { woorden; } woor|den",
        "<code>@if (a) {</code> woor|den a@if (woor|den) @@if (woor|den)",
        "<style>@page {}</style>woor|den &copy-woorden; <p class=design>woor|den",
        '<dt class="sig sig-object py"><em>woorden</em></dt><dd>woor|den <span class=pre>woorden',
    ],
)
def test_code_in_pages(expected):
    page = expected.replace("|", "")
    marking = marking_for(liang.load("nl"), "|", {})
    assert liang.hyphenate_html(page, "nl", "|") == expected
    assert "".join(marked_html(page.splitlines(keepends=True), marking)) == expected


@pytest.mark.long_outside_c
def test_a_sphinx_site_keeps_what_people_copy(write, tmp_path):
    package("sphinx")
    write("conf.py", "")
    source = ".. function:: calculate(information)\n\n   Good morning.\n\n.. option:: --recursive\n"
    write("index.rst", source)
    assert run_liang("-q", ".", "site", module="sphinx", cwd=tmp_path).returncode == 0
    assert not liang.hyphenate_folder(tmp_path / "site", tmp_path / "site", "en").failed
    page = (tmp_path / "site" / "index.html").read_text("utf-8")
    assert f"morn{SHY}ing" in page
    assert not re.search(f"(?:cal|in|re){SHY}(?:cu|for|cur)", page)
    assert (tmp_path / "site" / "_sources" / "index.rst.txt").read_text() == source
