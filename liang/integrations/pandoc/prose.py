"""Soft hyphens into the prose of pandoc's tree.

The tree is sketched as HTML, in which each `Str` has a known place. So `lang`, `skip`, raw tags
such as `<code>`, and words that run through emphasis all work as they do in a page.

    Para [Strong [Str "T"], Str "imestamp", Code "x"]    <p><strong>T</strong>imestamp<br></p>
"""

from __future__ import annotations

from bisect import bisect_left
from html import escape, unescape
from itertools import accumulate, pairwise
from typing import Any

from liang.integrations.marker import Marker

_SOFT_HYPHEN = "\xad"
_ELEMENTS = {
    "BlockQuote": "blockquote",
    "BulletList": "ul",
    "DefinitionList": "dl",
    "Div": "div",
    "Emph": "em",
    "Figure": "figure",
    "Link": "a",
    "Note": "object",  # it may hold paragraphs, and does not end the one that it is in
    "OrderedList": "ol",
    "Para": "p",
    "Quoted": "q",
    "SmallCaps": "span",
    "Span": "span",
    "Strikeout": "del",
    "Strong": "strong",
    "Subscript": "sub",
    "Superscript": "sup",
    "Table": "table",
    "Underline": "u",
}
_HAVE_ATTRIBUTES = ("Div", "Figure", "Link", "Span", "Table")
_KEPT_ATTRIBUTES = ("lang", "xml:lang", "style")
# Headings make bookmarks and tables of contents, and an image's text makes an attribute.
_NO_PROSE = ("Cite", "Code", "CodeBlock", "Header", "Image", "LineBreak", "Math")
# The classes of addresses, and of what pandoc's readers make of <kbd>, <samp> and <var>.
_SKIPPED = (".uri", ".email", ".kbd", ".sample", ".variable")
_BETWEEN_WORDS = "<br>"


class Prose:
    def __init__(self, tree: object) -> None:
        self.languages: set[str] = set()  # of its spans and divs
        self._pieces: list[str] = []
        self._words: dict[int, dict[str, Any]] = {}  # each Str, by the number of its piece
        self._sketch(tree)

    def mark(self, marker: Marker) -> None:
        """Changes the tree."""
        between_marks = marker.html("".join(self._pieces), _SKIPPED).split(_SOFT_HYPHEN)
        marks = list(accumulate(map(len, between_marks[:-1])))
        starts = [0, *accumulate(map(len, self._pieces))]
        for number, word in self._words.items():
            start, end, piece = starts[number], starts[number + 1], self._pieces[number]
            if inside := marks[bisect_left(marks, start) : bisect_left(marks, end)]:
                parts = (piece[a - start : b - start] for a, b in pairwise([start, *inside, end]))
                word["c"] = unescape(_SOFT_HYPHEN.join(parts))

    def _add(self, html: str) -> None:
        self._pieces.append(html.replace(_SOFT_HYPHEN, "&shy;"))  # so that each mark is a new one

    def _sketch(self, node: object) -> None:
        if isinstance(node, dict):
            self._sketch_element(node)
        elif isinstance(node, list):
            for child in node:
                self._sketch(child)
                if isinstance(child, list):  # an item, a line or a cell
                    self._add(_BETWEEN_WORDS)

    def _sketch_element(self, node: dict[str, Any]) -> None:
        kind, content = node.get("t"), node.get("c", [])
        if kind == "Str":
            self._words[len(self._pieces)] = node
            self._add(escape(content, quote=False))
        elif kind in ("Space", "SoftBreak"):
            self._add(" ")
        elif kind in ("RawInline", "RawBlock"):
            self._add(content[1] if content[0].startswith("html") else _BETWEEN_WORDS)
        elif kind in _NO_PROSE:
            self._add(_BETWEEN_WORDS)
        elif kind in _ELEMENTS:
            attributes = self._attributes(content[0]) if kind in _HAVE_ATTRIBUTES else ""
            self._add(f"<{_ELEMENTS[kind]}{attributes}>" + "<td>" * (kind == "Table"))
            # A figure's caption is as a rule its image's text, and writers look for that.
            only = {"Link": 1, "Span": 1, "Figure": 2}.get(kind)
            self._sketch(content[only] if only else content)
            self._add(f"</{_ELEMENTS[kind]}>")
        else:
            self._sketch(content)
            self._add(_BETWEEN_WORDS)

    def _attributes(self, attributes: list[Any]) -> str:
        _, classes, pairs = attributes
        kept = {name: value for name, value in pairs if name in _KEPT_ATTRIBUTES}
        self.languages.update(value for name, value in kept.items() if name != "style")
        kept["class"] = " ".join(classes)
        return "".join(f' {name}="{escape(value)}"' for name, value in kept.items())
