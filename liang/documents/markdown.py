"""Hyphenate the prose of Markdown, and leave every other character as it is.

markdown-it-py says what is prose. The rest is blanked out, which leaves a view of the same length
that is a page of HTML. The marks that the page gets go to the same places in the source:

    source   See [the manual](manual.md), `code` and <i lang=nl>woorden</i>
    view     See  the manual            ,        and <i lang=nl>woorden</i>
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from itertools import accumulate
from typing import Any

from markdown_it import MarkdownIt, rules_inline
from markdown_it.common.utils import normalizeReference
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from mdit_py_plugins.footnote import footnote_plugin

from liang.documents import names
from liang.documents.html import as_html_text, marked_html
from liang.documents.marking import SOFT_HYPHEN, Marking

_MARK = "\ufdd2"
_LINE_END = r"\r\n?|\n"
_FRONT_MATTER = r"(?s)(---|\+\+\+)[ \t]*[\r\n].*?(?<=[\r\n])(?:\1|\.\.\.)[ \t]*(?=[\r\n]|\Z)"
_BRACKETS = r"\[((?:[^\[\]\\]|\\.)*+)\](\(|\[[^\]])?"
# What other dialects give a meaning to: admonitions, containers, tabs, MDX, and emoji.
_OTHER_SYNTAX = r"""(?mx) ^\s*(?:!!!|\?\?\?|:::|===|///|--8<--).* | :[a-z_]+:
    | ^(?:import\ .*\ from\ ["']|export\ (?:const|default|function)\ ).*"""
_EMPHASIS = r"(?<![^\W_])_+|_+(?![^\W_])"
_INSIDE_WORD = r"(?<=\w)[*~]+(?=\w)"
_SOFT_HYPHENS = r"\xad|&shy;|&#0*173;|&#[xX]0*[aA][dD];"
_Rule = Callable[[StateInline, bool], bool]


def marked_markdown(text: str, marking: Marking) -> str:
    view, has_table = _view_of(text)
    view = view.replace(_MARK, " ")
    marking = replace(marking, skipping=marking.skipping.adding(names.HEADINGS))
    if marking.languages is None:
        return _without_marks(text, view, marking)
    pieces = "".join(marked_html([view], replace(marking, hyphen=_MARK))).split(_MARK)
    edges = list(accumulate(map(len, pieces), initial=0))
    hyphen = re.sub(
        r"[*_`\[\]\\~$|\r\n]" if has_table else r"[*_`\[\]\\~$\r\n]",
        lambda sign: f"&#{ord(sign[0])};",
        as_html_text(marking.hyphen),
    )
    return hyphen.join(map(text.__getitem__, map(slice, edges, edges[1:])))


def _without_marks(text: str, view: str, marking: Marking) -> str:
    """Each soft hyphen of the view gets its number, so that those which go can be told."""
    marks = list(re.finditer(_SOFT_HYPHENS, view))
    numbers = iter(range(len(marks)))
    numbered = re.sub(_SOFT_HYPHENS, lambda _: f"{SOFT_HYPHEN}{_MARK}{next(numbers)};", view)
    kept = set(
        re.findall(f"{SOFT_HYPHEN}{_MARK}([0-9]+);", "".join(marked_html([numbered], marking)))
    )
    gone = (mark.span() for number, mark in enumerate(marks) if str(number) not in kept)
    edges = [0, *(at for span in gone for at in span), len(text)]
    return "".join(map(text.__getitem__, map(slice, edges[::2], edges[1::2])))


def _view_of(text: str) -> tuple[str, bool]:
    """And whether it has a table."""
    first = len(text) - len(text.lstrip("\ufeff"))
    if front_matter := re.compile(_FRONT_MATTER).match(text, first):
        first = front_matter.end()
    starts = [first, *(end.end() for end in re.compile(_LINE_END).finditer(text, first)), len(text)]
    view = list(re.sub(r"[^\r\n]", " ", text))
    source, env = text.replace("\0", "\ufffd"), dict[str, Any]()
    tokens = _parser().parse(source[first:], env)
    at = 0
    for before, token in zip([Token("", "", 0), *tokens], tokens, strict=False):
        if before.type == "tr_open" or token.type == "tr_open":
            at = starts[token.map[0]] if token.map else at
        if (
            not token.map
            or token.type not in ("inline", "html_block")
            or before.type == "heading_open"
        ):
            continue
        shown = token.content if token.type == "html_block" else _inline_view(token.content, env)
        is_cell = before.type in ("th_open", "td_open")
        for line, offset, piece in _pieces(token.content, is_cell):
            start, end = starts[token.map[0] + line], starts[token.map[0] + line + 1]
            # A line of a paragraph ends its line of the source. Cells follow each other.
            place = source.find(piece, at, end) if is_cell else source.rfind(piece, start, end)
            if place >= 0:
                at = place + len(piece)
                view[place:at] = shown[offset : offset + len(piece)]
    return "".join(view), any(token.type == "table_open" for token in tokens)


def _pieces(content: str, is_cell: bool) -> Iterator[tuple[int, int, str]]:
    """Those that stand in the source as they are, each with its line and its place."""
    line, done = 0, 0
    for piece in re.finditer(r"[^\s|][^|\n]*" if is_cell else r"\S[^\n]*", content):
        line, done = line + content.count("\n", done, piece.start()), piece.start()
        yield line, piece.start(), piece[0]


def _inline_view(content: str, env: dict[str, Any]) -> str:
    view = list(re.sub(r"<(?![%?])", " ", content))  # a tag gets its own back
    references = env.get("references", {})
    env["liang"] = content, view, (tags := list[slice]())
    _parser().inline.parse(content, _parser(), env, [])
    shown = "".join(view)
    blanks = [found.span() for found in re.finditer(_OTHER_SYNTAX, shown)]
    blanks += [found.span() for found in re.finditer(_EMPHASIS, shown)]
    # Brackets that lead nowhere may be a label, here or in another dialect.
    for found in re.finditer(f"(?s)(?={_BRACKETS})", content):
        if not found[2] or normalizeReference(found[1]) in references:
            blanks.append(found.span(1))
    for start, end in blanks:
        view[start:end] = re.sub(r"[^{}$\\%]", " ", shown[start:end])  # a template stays one
    for found in re.finditer(_INSIDE_WORD, shown):
        view[found.start() : found.end()] = "\u2060" * len(found[0])
    for tag in tags:
        view[tag] = content[tag]
    return "".join(view)


def _recording(name: str, rule: _Rule) -> _Rule:
    """The parser keeps no places, so its rules blank what they take as they go."""

    def recorded(state: StateInline, is_silent: bool) -> bool:
        start = state.pos
        if not rule(state, is_silent):
            return False
        content, view, tags = state.env["liang"]
        if is_silent or state.src is not content:  # an image's text is parsed apart
            return True
        end = state.pos
        if name == "html_inline":
            tags.append(slice(start, end))
        elif name == "link":
            start = max(state.md.helpers.parseLinkLabel(state, start, True), start)
        view[start:end] = " " * (end - start)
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
    return parser
