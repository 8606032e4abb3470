"""Which elements are open, and so whether text is prose, and in what language.

It follows the HTML standard's tree construction, misplaced tags and all, but builds no tree.
"""

from __future__ import annotations

from liang.documents import names
from liang.documents.markup import Markup
from liang.documents.stack import Element, Stack, context_inside

_OUTER = ("html", "head", "body", "frameset")
_LEAVE_SELECT = ("select", "input", "keygen", "textarea")
_REOPEN_NOTHING = (
    names.ENDS_PARAGRAPH | names.RAW_TEXT | {"base", "link", "meta", "param", "source"}
)
_REOPEN_NOTHING |= {"basefont", "bgsound", "frame", "rp", "rt", "table", "template", "track"}
_OWN_RULES = {"a", "button", "dd", "dt", "li", "nobr", "optgroup", "option", "rp", "rt", "table"}
_OWN_RULES |= names.HEADINGS
_STRAY = "stray "  # before the name of a cell or a row outside a table, as a fragment may have


class OpenElements(Stack):
    def __init__(self) -> None:
        super().__init__()
        self.has_quirks = True
        self._form: Element | None = None

    def before_text(self) -> None:
        if self.top.holds_html and not self.depths["select"]:
            self.reopen_formatting()

    def follow(self, tag: Markup) -> None:
        kind, name = tag[:2]
        if self.top.foreign and self._follow_foreign(tag):
            return
        if self.depths["select"] and not self._leaves_select(kind, name):
            return
        if kind != "end":
            self._start(name, tag)
        elif name != self.top.name or name == "form":
            self._end(name)
        elif name not in names.FORMATTING:
            self.close_from(self.top.depth)
        elif self.formatting and self.formatting[-1] is self.top:
            self.close_from(self.formatting.pop().depth)
        else:
            self._end(name)

    def _follow_foreign(self, tag: Markup) -> bool:
        """False for a tag that is HTML's after all."""
        if tag.kind == "end":
            depth = self.innermost(f"svg {tag.name}", f"math {tag.name}")
            if depth and all(each.foreign for each in self.elements[depth:][-100:]):
                self.close_from(depth)
                return True
            return False
        if tag.name in names.LEAVE_FOREIGN:
            while not self.top.holds_html:
                self.close_from(self.top.depth)
        if self.top.holds_html:
            return False
        if tag.kind == "start":
            self.push(Element(f"{self.top.foreign} {tag.name}", tag, self.top.foreign))
        return True

    def _leaves_select(self, kind: str, name: str) -> bool:
        """Whether the tag counts. All of a select is skipped, so those inside it do not."""
        is_for_table = name == "table" or name in names.TABLE_PARTS
        if kind == "end":
            leaves = name == "select" or (is_for_table and self._in_table_scope(name) > 0)
        else:
            leaves = name in _LEAVE_SELECT or (is_for_table and bool(self.depths["table"]))
        if leaves:
            self.close_from(self.innermost("select"))
        return leaves and name != "select"

    def _start(self, name: str, tag: Markup) -> None:
        if name in _OUTER:
            if tag.settings and name != "head":
                root = self.elements[0]
                root.context = context_inside(root.context, tag)
                self.replace_from(1, self.elements[1:][:100])
            return
        if name in names.TABLE_PARTS:
            self._start_table_part(name, tag)
            return
        if name == "form" and (self._form or self._is_between_cells()):
            self._form = self._form or Element(name, tag)
            return
        if name in _OWN_RULES:
            self._end_implied_by(name)
        if name in names.ENDS_PARAGRAPH or (name == "table" and not self.has_quirks):
            if self.depths["p"] and (depth := self.in_scope("p", "button")):
                self.close_from(depth)
            if name in names.HEADINGS and self.top.name in names.HEADINGS:
                self.close_from(self.top.depth)
        if self.formatting and (name not in _REOPEN_NOTHING or name == "xmp"):
            self.reopen_formatting()
        if name in names.VOID or tag.kind == "empty":
            return
        if name in names.FORMATTING:
            self.open_formatting(Element(name, tag))
        elif name in names.FOREIGN:
            self.push(Element(f"{name} {name}", tag, name))
        else:
            self.push(Element(name, tag))
            self._form = self.top if name == "form" else self._form

    def _end_implied_by(self, name: str) -> None:
        depth = 0
        if name == "a":
            earlier = next((each for each in self.formatting if each.name == name), None)
            if earlier and self.close_formatting(name) and earlier in self.formatting:
                self.formatting.remove(earlier)
                self.remove(earlier.depth)
        elif name == "nobr":
            self.reopen_formatting()
            if self.in_scope(name):
                self._end(name)
        elif name in ("li", "dd", "dt"):
            stop = self.elements[self.top.item_stop]
            depth = stop.depth if stop.name in (("li",) if name == "li" else ("dd", "dt")) else 0
        elif name == "button":
            depth = self.in_scope(name)
        elif name in ("option", "optgroup"):
            depth = self.top.depth if self.top.name == "option" else 0
        elif name == "table":
            depth = self.innermost(name) if self._is_between_cells() else 0
        elif name in ("rp", "rt") and self.in_scope("ruby"):
            self._end_implied()
        if depth:
            self.close_from(depth)

    def _end_implied(self) -> None:
        while self.top.name in names.END_IMPLIED:
            self.close_from(self.top.depth)

    def _is_between_cells(self) -> bool:
        return self.innermost("table") > self.innermost("td", "th", "caption", "template")

    def _in_table_scope(self, name: str) -> int:
        depth = self.innermost(name)
        return depth if depth >= self.innermost("table", "template") else 0

    def _start_table_part(self, name: str, tag: Markup) -> None:
        table = self._in_table_scope("table")
        if not table:
            for ended in ("td", "th", *["tr"] * (name == "tr")):
                self._end(ended)
            if name in ("td", "th", "tr") and tag.kind == "start":
                self.push(Element(_STRAY + name, tag))
            return
        # What lies between the table and this part is kept if it is there, and implied if not.
        parents = {"td": ("tbody", "tr"), "th": ("tbody", "tr"), "tr": ("tbody",)}.get(name, ())
        for depth, parent in enumerate(parents, table + 1):
            kind = names.TABLE_SECTIONS if parent == "tbody" else (parent,)
            if depth >= len(self.elements) or self.elements[depth].name not in kind:
                self.close_from(depth)
                self.push(Element(parent, Markup("start", parent)))
        self.close_from(table + len(parents) + 1)
        if not name.startswith("col") and tag.kind == "start":
            self.push(Element(name, tag))

    def _end(self, name: str) -> None:
        if name in names.FORMATTING and self.close_formatting(name):
            return
        if name == "table" or name in names.TABLE_PARTS:
            depth = self._in_table_scope(name)
            if not depth and (stray := self.innermost(_STRAY + name)):
                self.remove(stray)
        elif name == "form":
            form, self._form, depth = self._form, None, 0
            if form and form.depth >= max(self.top.scope, 1):
                self._end_implied()
                self.remove(form.depth)
        elif name in names.HEADINGS:
            depth = max(map(self.in_scope, names.HEADINGS))
        elif name == "template":
            depth = self.innermost(name)
        elif name in names.ENDS_PARAGRAPH or name in names.SCOPES or name == "button":
            depth = self.in_scope(name, *{"p": ("button",), "li": ("ol", "ul")}.get(name, ()))
        else:
            depth = self.innermost(name)
            depth = depth if depth >= self.top.special else 0
            if name == "br":
                self.before_text()
        if depth:
            self.close_from(depth)
