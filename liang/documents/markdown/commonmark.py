"""The text of paragraphs, cells and HTML, as markdown-it-py finds it, in the places where it is.

source   > See [the manual](manual.md), `code` and <i>more</i>
view       See ▪the manual▪▪▪▪▪▪▪▪▪▪▪▪, ▪▪▪▪▪▪ and <i>more</i>
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

from markdown_it import MarkdownIt, rules_inline
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from mdit_py_plugins.footnote import footnote_plugin

from liang.documents.views import Span, Structure

TAKEN = "\ufdd4"  # in the place of code, an image, or the syntax of a link
LESS_THAN = "\ufdd5"  # in the place of a < that starts no tag

_EMPHASIS = r"_(?:(?<!\w_)_*+|(?<!__)_*+(?!\w))"
_TAG = r"<[A-Za-z/!?][^<>]*+>"
_Rule = Callable[[StateInline, bool], bool]


def read(source: str) -> tuple[str, bool, Structure]:
    """The view, whether there is a table, and the structure."""
    starts = [0, *(end.end() for end in re.finditer("\n", source)), len(source)]
    view = list("\n".join(" " * len(line) for line in source.split("\n")))
    env: dict[str, Any] = {}
    tokens = _parser().parse(source, env)
    structure: Structure = []
    at = first = 0
    for before, token in zip([Token("", "", 0), *tokens], tokens, strict=False):
        first = token.map[0] if token.map else first
        if token.type == "tr_open":
            at = starts[first]
        if token.type == "html_block":
            shown, syntax = token.content, re.findall(_TAG, token.content)
        elif token.type == "inline" and before.type != "heading_open":
            shown, syntax = _inline_view(token.content, env)
        else:
            structure.append((first + 1, (token.type, token.map, token.info, token.content)))
            continue
        structure.append((first + 1, (token.type, token.map, syntax)))
        is_cell = before.type in ("th_open", "td_open")
        for line, offset, piece in _pieces(token.content, is_cell):
            start, end = starts[first + line], starts[first + line + 1]
            # A line of a paragraph ends its line of the source. Cells follow each other.
            place = source.find(piece, at, end) if is_cell else source.rfind(piece, start, end)
            if place >= 0:
                at = place + len(piece)
                view[place:at] = shown[offset : offset + len(piece)]
    structure += [(each["map"][0] + 1, each) for each in env.get("references", {}).values()]
    return "".join(view), any(token.type == "table_open" for token in tokens), structure


def as_page(view: str) -> str:
    return view.replace(TAKEN, " ").replace(LESS_THAN, " ")


def _pieces(content: str, is_cell: bool) -> Iterator[tuple[int, int, str]]:
    """Those that stand in the source as they are, each with its line and its place."""
    line, done = 0, 0
    for piece in re.finditer(r"[^\s|][^|\n]*" if is_cell else r"\S[^\n]*", content):
        line, done = line + content.count("\n", done, piece.start()), piece.start()
        yield line, piece.start(), piece[0]


def _inline_view(content: str, env: dict[str, Any]) -> tuple[str, list[str]]:
    """And the source of all in it that is not text."""
    # To running text, an underscore would make the word an identifier.
    shown = re.sub(_EMPHASIS, lambda signs: "*" * len(signs[0]), content)
    if not re.search(r"[`\[<]", content):
        return shown, []
    taken: list[Span] = []
    tags: list[Span] = []
    env["liang"] = content, taken, tags
    _parser().inline.parse(content, _parser(), env, [])
    view = list(re.sub(r"<(?![%?])", LESS_THAN, shown))  # those two start a template's code
    for start, end in tags:
        view[start:end] = content[start:end]
    for start, end in taken:
        view[start:end] = TAKEN * (end - start)
    return "".join(view), [content[start:end] for start, end in taken + tags]


def _recording(name: str, rule: _Rule) -> _Rule:
    """The parser keeps no places, so its rules note what they take as they go."""

    def recorded(state: StateInline, is_silent: bool) -> bool:
        start, count = state.pos, len(state.tokens)
        if not rule(state, is_silent):
            return False
        content, taken, tags = state.env["liang"]
        if is_silent or state.src is not content:  # an image's text is parsed apart
            return True
        if name == "link":
            text_end = state.md.helpers.parseLinkLabel(state, start, True)
            if content[text_end + 1 : state.pos].strip("[] \n"):  # or else its text is its label
                taken.append((start, start + 1))
                start = max(text_end, start)
        if len(state.tokens) > count:  # backticks that nothing closes are text
            (tags if name == "html_inline" else taken).append((start, state.pos))
        return True

    return recorded


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"maxNesting": 100}).enable("table")
    parser.use(footnote_plugin, inline=False, move_to_end=False)
    parser.core.ruler.enableOnly(["normalize", "block"])
    rules = {"backticks": rules_inline.backtick, "link": rules_inline.link}
    rules |= {name: getattr(rules_inline, name) for name in ("image", "autolink", "html_inline")}
    for name, rule in rules.items():
        parser.inline.ruler.at(name, _recording(name, rule))
    parser.inline.ruler.enableOnly(["text", "newline", "escape", *rules])
    parser.inline.ruler2.enableOnly([])
    return parser
