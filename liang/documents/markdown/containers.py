"""Containers with a name: `:::note`, `/// tab`, `{{< note >}}`, `{% if %}`, `<Tabs>`, `\\begin{x}`.

The name decides what becomes of the content, so that is prose only if we know the name.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator

from liang.documents.views import Span

_CALLOUTS = (
    "abstract admonition alert aside attention bug callout caution danger error example failure "
    "hint important info note notice question quote seealso success summary tip todo warning"
)
_LAYOUT = (
    "accordion accordiongroup blockquote caption card cardgrid cardgroup column columns container "
    "define deprecated details div dropdown epigraph figure figurecaption grid griditem "
    "griditemcard layout link listtable margin section sidebar step steps tab tabitem "
    "tablecaption tabs tabset topic versionadded versionchanged"
)
_HOLD_PROSE = frozenset(f"{_CALLOUTS} {_LAYOUT}".split())
_CONTROL = ("block", "case", "for", "if", "raw", "unless", "with")  # of Liquid and Jinja

_EDGE = r"""(?x)
      \{\{[<%]\s*+ (?P<hugo_end>/\s*+)? (?P<hugo>[\w./-]++)
    | \{%[-+]?\s*+ (?P<liquid_end>end_?|/)? (?P<liquid>[\w-]++)
    | < (?P<jsx_end>/)? (?P<jsx>[A-Z][a-z][\w.]*+)
    | \\(?:begin|(?P<tex_end>end)) (?P<tex>\{[\w*]++\})
    | <!(?P<comment>--) | -(?P<comment_end>->)
"""


def holds_prose(name: str) -> bool:
    return re.sub("[-_]", "", name.lower()) in _HOLD_PROSE


def unknown_containers(text: str) -> Iterator[Span]:
    """Those that end by name, and comments. A start with no end is no container."""
    starts: defaultdict[tuple[str, str], list[int]] = defaultdict(list)
    for edge in re.finditer(_EDGE, text):
        kind = str(edge.lastgroup).removesuffix("_end")
        name = "" if kind == "comment" else edge[kind]
        if holds_prose(name) or (kind == "liquid" and name in _CONTROL):
            continue
        if not edge[f"{kind}_end"]:
            starts[kind, name].append(edge.start())
        elif starts[kind, name]:
            yield starts[kind, name].pop(), edge.end()
