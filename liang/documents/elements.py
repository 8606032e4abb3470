"""Which elements are open, and so whether text is prose, and in what language."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

from liang.documents.markup import Markup


def _names(names: str) -> frozenset[str]:
    return frozenset(names.split())


# A soft hyphen in these would be copied, run or submitted along with the text.
_SKIPPED = _names("code pre listing kbd samp option math svg")
_VOID = _names("area base br col embed hr img input link meta param source track wbr")
_BLOCKS = _names(
    "address article aside blockquote center dd details dialog div dl dt fieldset figcaption "
    "figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr li listing main menu nav ol p pre "
    "section summary table ul"
)
# Start tags that end an element whose end tag was left out: which, and unless what lies between.
_IMPLIED_ENDS = {
    name: (_names(ended), _names(containers))
    for names, ended, containers in [
        ("li", "li", "ul ol menu table"),
        ("dd dt", "dd dt", "dl table"),
        ("td th", "td th caption", "table"),
        ("tr", "tr td th caption", "table"),
        ("thead tbody tfoot", "thead tbody tfoot tr td th caption", "table"),
        ("option", "option", "select datalist"),
        ("optgroup", "option optgroup", "select"),
        ("rt rp", "rt rp", "ruby"),
        ("body", "head", ""),
    ]
    for name in names.split()
}
_PARAGRAPH_END = _names("p"), _names("button table td th object template")


class Context(NamedTuple):
    lang: str | None
    is_skipped: bool


class OpenElements:
    """Every step takes constant time, however deep the nesting."""

    def __init__(self) -> None:
        self.context = Context(None, False)  # the same object until an element sets another
        self._stack = [("", self.context)]  # each element, and the context around it
        self._depths: defaultdict[str, list[int]] = defaultdict(list)

    def follow(self, tag: Markup) -> None:
        kind, name, lang = tag
        if kind == "end":
            if (depths := self._depths.get(name)) and name not in ("body", "html"):
                self._close_from(depths[-1])
        elif kind == "start":
            if name in _IMPLIED_ENDS:
                self._end_implied(*_IMPLIED_ENDS[name])
            if name in _BLOCKS and self._depths["p"]:
                self._end_implied(*_PARAGRAPH_END)
            if name not in _VOID:
                around = self.context
                self._depths[name].append(len(self._stack))
                self._stack.append((name, around))
                if lang is not None or name in _SKIPPED:
                    lang = around.lang if lang is None else lang
                    self.context = Context(lang, around.is_skipped or name in _SKIPPED)

    def _innermost(self, names: frozenset[str]) -> int:
        """Its depth, or 0 if none is open."""
        innermost = 0
        for name in names:
            if (depths := self._depths[name]) and depths[-1] > innermost:
                innermost = depths[-1]
        return innermost

    def _end_implied(self, ended: frozenset[str], containers: frozenset[str]) -> None:
        while (depth := self._innermost(ended)) and depth > self._innermost(containers):
            self._close_from(depth)

    def _close_from(self, depth: int) -> None:
        while len(self._stack) > depth:
            name, self.context = self._stack.pop()
            self._depths[name].pop()
