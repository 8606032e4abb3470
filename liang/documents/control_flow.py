"""The blocks of Angular and Razor, from `@if (a) {` to `}`.

In Razor, the text of such a block is C#, unless it lies in an element that is opened there:

    @foreach (var order in orders) { total += order; <li>Delivered</li> }
"""

from __future__ import annotations

import re

from liang.documents import names
from liang.documents.stack import Element
from liang.documents.templates import HIDDEN, HIDDEN_BLOCK

_SIGN = re.compile(rf"[{{}}{HIDDEN_BLOCK}]|[^\s{{}}{HIDDEN_BLOCK}]+")
_GOES_ON = re.compile(r"(?:else|catch|finally|while)\b")
# The <string> of List<string> is no element.
_HOLD_TEXT = names.SPECIAL | names.INLINE | {"label", "legend", "text"}


class ControlFlow:
    def __init__(self) -> None:
        self._depths: list[int] = []  # for each open brace, that of the element around it
        self._has_closed = False  # just now, so that `else` may follow
        self._head: Element | None = None  # the element around that `else`, up to its brace

    @property
    def is_active(self) -> bool:
        return bool(self._depths) or self._has_closed or self._head is not None

    def parts(self, text: str, top: Element) -> list[tuple[str, bool]]:
        """The text in pieces, each with whether it is code."""
        parts, done = [], 0
        for sign in _SIGN.finditer(text):
            if self._is_code(sign[0], top):
                parts += [(text[done : sign.start()], False), (sign[0], True)]
                done = sign.end()
        return [*parts, (text[done:], False)]

    def _is_code(self, sign: str, top: Element) -> bool:
        depths = self._depths
        is_head = self._head is top or (self._has_closed and bool(_GOES_ON.match(sign)))
        self._head = top if is_head else None
        self._has_closed = False
        is_code = is_head or bool(
            depths and (top.depth <= depths[-1] or top.name not in _HOLD_TEXT)
        )
        if sign == HIDDEN_BLOCK or (sign == "{" and is_code):
            depths.append(top.depth)
            self._head = None
        elif sign == "}" and depths:
            depths.pop()
            self._has_closed = True
        elif is_head and sign.endswith((";", HIDDEN)):  # braces on one line are hidden
            self._head, self._has_closed = None, True
        return is_code
