import re
import sys
from pathlib import Path

import pytest
import tinyhtml5
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.footnote import footnote_plugin
from mdit_py_plugins.front_matter import front_matter_plugin
from references import npm_package, require

import liang

PLAIN = MarkdownIt()
FULL = (
    MarkdownIt()
    .enable("table")
    .use(footnote_plugin)
    .use(front_matter_plugin)
    .use(dollarmath_plugin)
)
NOT_PROSE = {"code", "pre", "script", "style", "textarea", "h1", "h2", "h3", "h4", "h5", "h6"}


def assert_only_prose_changes(source, hyphenator, renderer):
    source = source.replace("\xad", "")
    marked = hyphenator.hyphenate_markdown(source)
    assert marked.replace("\xad", "") == source == liang.remove_hyphens(marked, "markdown")
    assert hyphenator.hyphenate_markdown(marked) == marked
    page = renderer.render(marked)
    assert page.replace("\xad", "") == renderer.render(source).replace("\xad", ""), source
    for element in tinyhtml5.parse(page, namespace_html_elements=False).iter():
        is_prose = isinstance(element.tag, str) and element.tag not in NOT_PROSE
        is_prose = is_prose and "math" not in element.get("class", "")
        kept = [
            *element.attrib,
            *element.attrib.values(),
            *([] if is_prose else element.itertext()),
        ]
        assert "\xad" not in "".join(kept), source
    return marked.count("\xad")


def test_every_example_of_the_commonmark_spec():
    spec = (npm_package("commonmark-spec") / "spec.txt").read_text("utf-8")
    examples = re.findall(r"(?ms)^`{32} example\n(.*?)^\.\n", spec)
    assert len(examples) == 652
    # Its words are foo and bar, so these patterns break at every gap.
    everywhere = liang.load(
        liang.PatternSet(f"1{c}" for c in "abcdefghijklmnopqrstuvwxyz"), left=1, right=1
    )
    marks = sum(
        assert_only_prose_changes(e.replace("→", "\t"), everywhere, PLAIN) for e in examples
    )
    assert marks > 1000


@pytest.mark.long_outside_c
def test_real_files_of_packages():
    folders = [Path(sys.prefix), Path("/usr/share/doc"), Path("/usr/lib/node_modules")]
    paths = [p for folder in folders for p in sorted(folder.rglob("*.md")) if p.is_file()]
    texts = [p.read_text("utf-8", "replace") for p in paths if 500 < p.stat().st_size < 20_000]
    # A package's description is often its README.
    for path in sorted(Path(sys.prefix).rglob("METADATA")):
        head, _, text = path.read_text("utf-8").partition("\n\n")
        texts += [text[:20_000]] * ("text/markdown" in head)
    texts = list(dict.fromkeys(texts))[:200]
    require(len(texts) == 200, "a set of 200 Markdown files in packages")
    english = liang.load("en")
    assert sum(assert_only_prose_changes(text, english, FULL) for text in texts) > 10_000


@pytest.mark.parametrize(
    "expected",
    [
        "# woorden\n\nwoorden\n===\n\n<h2>woorden</h2>\n\nwoor~den",
        "_woor~den_ **woor~den** woorden_woorden **w**oorden \\*woor~den\\*",
        "[woor~den](https://a.example/woorden 'woorden') [woor~den][label]\n\n[label]: woorden",
        "[woorden] [woorden][] [woorden](geen link)\n\n[woorden]: /",
        "> - woor~den\r\n>   woor~den  \r\n>\r\n>       woorden\r\n",
        "\ufeff+++\nwoorden\n+++\nwoor~den",
        "woor~den[^woorden]\n\n[^woorden]: woor~den\n\n    woor~den",
        "| woor~den | `woorden` |\n| - | - |\n| woor~den \\| woor~den | woor~den |",
        "$$\nwoorden\n\n- woorden\n$$\n\nwoor~den $woorden$",
        '<div lang="en">\n\nhy~phen <kbd>hyphen</kbd>\n\n</div>\n\nwoor~den <woorden@a.example>',
        "!!! woorden\n\n> [!WOORDEN]\n> [[woorden]] :woorden: woor~den co&ouml;r~di~na~tie",
    ],
)
def test_only_prose_changes(expected):
    assert liang.hyphenate_markdown(expected.replace("~", ""), "nl") == expected.replace(
        "~", "\xad"
    )


def test_the_hyphen_stays_text():
    marked = liang.hyphenate_markdown("woorden woorden", "nl", "*<b>")
    assert PLAIN.render(marked) == "<p>woor*&lt;b&gt;den woor*&lt;b&gt;den</p>\n"


def test_removing_leaves_code_alone():
    text = "a\xadb&shy;c `a\xadb` <code>a&shy;b</code>\n\n    a\xadb"
    assert liang.remove_hyphens(text, "markdown") == "abc" + text[9:]
