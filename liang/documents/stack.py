"""The open elements, and the formatting elements that a browser opens again after a block ends.

Every step takes constant time, however deep the nesting.
"""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

from liang.documents import names
from liang.documents.markup import Markup

_MOST_REOPENED = 50  # formatting elements; and the most that one misplaced end tag reaches past
_ORDINARY, _PASSED, _SPECIAL, _SCOPE = range(4)
_RANKS = dict.fromkeys(names.SPECIAL, _SPECIAL) | dict.fromkeys(names.PASSED_BY_ITEMS, _PASSED)
_RANKS |= dict.fromkeys(names.SCOPES, _SCOPE)


class Context(NamedTuple):
    lang: str | None = None
    is_skipped: bool = False
    is_off: bool = False  # by its style, which an element inside can change back


class Element:
    """`scope`, `special` and `item_stop` are the depths of the innermost of those kinds."""

    __slots__ = ("context", "depth", "foreign", "item_stop", "name", "scope", "special", "tag")

    def __init__(self, name: str, tag: Markup, foreign: str = "") -> None:
        self.name, self.tag, self.foreign = name, tag, foreign  # the last is "svg" or "math"
        self.depth = self.scope = self.special = self.item_stop = 0  # the depth is 0 once closed
        self.context = _NO_CONTEXT

    @property
    def holds_html(self) -> bool:
        return not self.foreign or self.tag.name in names.HOLD_HTML[self.foreign]


_NO_CONTEXT = Context()


def context_inside(around: Context, tag: Markup) -> Context:
    lang, is_skipped, is_off = tag.settings or (None, False, None)
    return Context(
        around.lang if lang is None else lang,
        around.is_skipped or is_skipped,
        around.is_off if is_off is None else is_off,
    )


class Stack:
    def __init__(self) -> None:
        self.top = Element("", Markup("start"))
        self.elements = [self.top]
        self.depths: defaultdict[str, list[int]] = defaultdict(list)  # by name
        self.formatting: list[Element] = []  # those inside the innermost cell
        self._shielded: list[list[Element]] = []

    def push(self, element: Element) -> None:
        around, name = self.top, element.name
        element.depth = depth = len(self.elements)
        rank = _RANKS.get(name, _SCOPE if element.foreign and element.holds_html else _ORDINARY)
        element.scope = depth if rank == _SCOPE else around.scope
        element.special = depth if rank else around.special
        element.item_stop = depth if rank > _PASSED else around.item_stop
        tag = element.tag
        element.context = context_inside(around.context, tag) if tag.settings else around.context
        self.top = element
        self.elements.append(element)
        self.depths[name].append(depth)
        if name in names.SHIELDS_FORMATTING:
            self._shielded.append(self.formatting)
            self.formatting = []

    def close_from(self, depth: int) -> None:
        elements = self.elements
        while len(elements) > depth:
            element = elements.pop()
            element.depth = 0
            self.depths[element.name].pop()
            if element.name in names.SHIELDS_FORMATTING:
                outer, inner = self._shielded.pop(), self.formatting
                # Only its own end clears what was opened inside it.
                is_cleared = len(elements) == depth or element.name in names.CELLS
                self.formatting = outer if is_cleared else inner
        self.top = elements[-1]

    def innermost(self, *wanted: str) -> int:
        """Its depth, or 0 if none is open."""
        return max((depths[-1] for name in wanted if (depths := self.depths[name])), default=0)

    def in_scope(self, name: str, *limits: str) -> int:
        depths = self.depths[name]
        if not depths or depths[-1] < self.top.scope:
            return 0
        return 0 if limits and self.innermost(*limits) > depths[-1] else depths[-1]

    def replace_from(self, depth: int, elements: list[Element]) -> None:
        formatting = self.formatting
        self.close_from(depth)
        for element in elements:
            self.push(element)
        self.formatting = formatting

    def remove(self, depth: int) -> None:
        """Those inside it stay open."""
        if len(self.elements) - depth <= _MOST_REOPENED:
            self.replace_from(depth, self.elements[depth + 1 :])

    def open_formatting(self, element: Element) -> None:
        if len(self.formatting) >= _MOST_REOPENED:
            plain = (each for each in self.formatting if not each.tag.settings)
            self.formatting.remove(next(plain, self.formatting[0]))
        self.formatting.append(element)
        self.push(element)

    def reopen_formatting(self) -> None:
        formatting, first = self.formatting, len(self.formatting)
        while first and not formatting[first - 1].depth:
            first -= 1
        for element in formatting[first:]:
            self.push(element)

    def close_formatting(self, name: str) -> bool:
        """The standard's adoption agency. False if no such formatting element is known."""
        element = next((each for each in reversed(self.formatting) if each.name == name), None)
        if element is None:
            return False
        depth = element.depth
        if depth and (depth < self.top.scope or len(self.elements) - depth > _MOST_REOPENED):
            return True
        self.formatting.remove(element)
        if depth:  # the blocks inside it stay open, and the formatting between them
            inside = self.elements[depth + 1 : max(self.top.special, depth) + 1]
            kept = [
                each for each in inside if each.special == each.depth or each in self.formatting
            ]
            self.replace_from(depth, kept)
        return True
