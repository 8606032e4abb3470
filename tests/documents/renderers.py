"""The real renderers of Markdown. Each takes documents and gives what it makes of them, less the
soft hyphens in visible prose. So a document and its marked copy must give just the same."""

import json
import subprocess
from importlib import import_module, util
from xml.etree import ElementTree

import tinyhtml5
from references import ROOT, npm_package, outside, program, require

SHY = "\xad"
FAILED = "it cannot be rendered"
NOT_PROSE = {"code", "pre", "kbd", "script", "style", "textarea", "abbr", "svg", "math"}
NOT_PROSE |= {f"h{level}" for level in range(1, 7)}


def package(name):
    require(util.find_spec(name), f"the Python package {name}")
    return import_module(name)


def without_prose_marks(page):
    def clear(element):
        is_math = "arithmatex" in element.get("class", "")
        if isinstance(element.tag, str) and element.tag not in NOT_PROSE and not is_math:
            element.text = element.text and element.text.replace(SHY, "")
            for child in element:
                child.tail = child.tail and child.tail.replace(SHY, "")
                clear(child)

    tree = tinyhtml5.parse(page, namespace_html_elements=False)
    clear(tree)
    return ElementTree.tostring(tree, "unicode")


def cmark_gfm(documents):
    cmarkgfm = package("cmarkgfm")
    options = cmarkgfm.Options.CMARK_OPT_UNSAFE | cmarkgfm.Options.CMARK_OPT_FOOTNOTES
    extensions = ["table", "autolink", "strikethrough", "tasklist"]
    render = cmarkgfm.markdown_to_html_with_extensions
    return [without_prose_marks(render(text, options, extensions)) for text in documents]


PYMDOWNX = (
    "arithmatex betterem caret critic details emoji fancylists inlinehilite keys magiclink mark "
    "progressbar smartsymbols snippets superfences tabbed tasklist tilde blocks.admonition "
    "blocks.caption blocks.definition blocks.details blocks.html blocks.tab"
)
BUILT_IN = "abbr admonition attr_list def_list footnotes md_in_html meta tables toc wikilinks"


def python_markdown(documents):
    markdown, _ = package("markdown"), package("pymdownx")
    icons = import_module(f"{package('material').__name__}.extensions.emoji")
    renderer = markdown.Markdown(
        extensions=[*BUILT_IN.split(), *(f"pymdownx.{name}" for name in PYMDOWNX.split())],
        extension_configs={
            "pymdownx.arithmatex": {"generic": True},
            "pymdownx.emoji": {"emoji_index": icons.twemoji, "emoji_generator": icons.to_svg},
            "pymdownx.snippets": {"base_path": [str(ROOT / "tests" / "cases")]},
            "pymdownx.tabbed": {"alternate_style": True},
        },
    )
    return [
        without_prose_marks(renderer.reset().convert(t)) + str(renderer.Meta) for t in documents
    ]


MYST = (
    "amsmath attrs_block attrs_inline colon_fence deflist dollarmath fieldlist html_admonition "
    "html_image replacements smartquotes strikethrough substitution tasklist"
)


def myst(documents):
    parser = import_module(f"{package('myst_parser').__name__}.docutils_").Parser
    core, nodes = import_module("docutils.core"), import_module("docutils.nodes")
    settings = {"myst_enable_extensions": MYST.split(), "myst_heading_anchors": 6}
    settings |= {"report_level": 5, "halt_level": 5, "file_insertion_enabled": False}
    kept = nodes.FixedTextElement | nodes.literal | nodes.math | nodes.title | nodes.field_name

    def outline(node, is_prose):
        if isinstance(node, nodes.Text):
            return node.replace(SHY, "") if is_prose else str(node)
        if isinstance(node, nodes.raw) and node.get("format") == "html":
            return without_prose_marks(node.astext())
        is_prose = is_prose and not isinstance(node, kept)
        return [node.starttag(), *(outline(child, is_prose) for child in node.children)]

    def rendered(text):
        tree = core.publish_doctree(text, parser=parser(), settings_overrides=settings)
        return json.dumps(outline(tree, True), indent=0)

    return list(map(rendered, documents))


MDX = """
import {createProcessor} from "@mdx-js/mdx";
import frontmatter from "remark-frontmatter";
import gfm from "remark-gfm";
import {json} from "node:stream/consumers";
const processor = createProcessor({remarkPlugins: [gfm, [frontmatter, ["yaml", "toml"]]]});
for (const text of await json(process.stdin)) {
  let tree = null;
  try { tree = processor.parse(text) } catch {}
  console.log(JSON.stringify(tree, (key, value) =>
    key == "position" || key == "data" ? undefined : value));
}
"""


def mdx(documents):
    for name in ("@mdx-js/mdx", "remark-gfm", "remark-frontmatter"):
        npm_package(name)

    def clear(node):
        if node["type"] == "text":
            node["value"] = node["value"].replace(SHY, "")
        if node["type"] != "heading" and node.get("name") not in ("CodeBlock", *NOT_PROSE):
            for child in node.get("children", []):
                clear(child)
        return node

    trees = json_lines([program("node"), "--input-type=module", "-e", MDX], json.dumps(documents))
    return [json.dumps(clear(tree), indent=0) if tree else FAILED for tree in trees]


def pandoc(documents):
    def cleared(node):
        if isinstance(node, list):
            return list(map(cleared, node))
        if not isinstance(node, dict) or "c" not in node or node["t"] == "Header":
            return node
        return node | {
            "c": node["c"].replace(SHY, "") if node["t"] == "Str" else cleared(node["c"])
        }

    # One process reads them all, each as a block of code that a filter takes apart.
    blocks = [{"t": "CodeBlock", "c": [["", [], []], text]} for text in documents]
    [empty] = json_lines([program("pandoc"), "-t", "json"], "")
    command = [
        program("pandoc"),
        "-f",
        "json",
        "--lua-filter",
        "documents/read_each.lua",
        "--quiet",
    ]
    trees = json_lines(command, json.dumps(empty | {"blocks": blocks}))
    return [
        json.dumps([tree["meta"], cleared(tree["blocks"])], indent=0) if tree else FAILED
        for tree in trees
    ]


def json_lines(command, text):
    options = {"cwd": ROOT / "tests", "env": outside(), "stdout": subprocess.PIPE, "check": True}
    output = subprocess.run(command, input=text.encode(), **options).stdout
    return [json.loads(line) for line in output.split(b"\n") if line]


RENDERERS = {each.__name__: each for each in (cmark_gfm, python_markdown, myst, mdx, pandoc)}
