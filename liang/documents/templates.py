"""Hide the syntax of templates and formulas from all that follows, and bring it back afterwards.

Each stretch of it becomes one character that is no letter, no quote and no bracket:

    <li <?php if ($a->b) ?>>Welcome {{ customer }}      <li ▯>Welcome ▯
"""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import NamedTuple

from liang.limits import LONGEST_FIELD, LONGEST_TEMPLATE

HIDDEN = "\ufdd0"  # Unicode keeps these for a program's own use
HIDDEN_INHERITANCE = "\ufdd1"  # from here on, text outside any element may end up anywhere
HIDDEN_BLOCK = "\ufdd2"  # the head of a block of Angular or Razor, up to its brace
_ALL_HIDDEN = HIDDEN + HIDDEN_INHERITANCE + HIDDEN_BLOCK

_STRING = r""" "(?:[^"\\\n]|\\.)*+" | (?<!\w)'(?:[^'\\\n]|\\.)*+' """
_NO_MARKUP = r"(?!</?(?!br\b)[A-Za-z]|-->)"
# What these hold is looked up, run or used as a value.
_BLOCKS = (
    "trans|blocktrans|blocktranslate|comment|highlight|set|capture|filter|schema|javascript"
    "|stylesheet|style"
)


def _code(opener: str, closer: str) -> str:
    """Up to the first closer outside a string, or else up to the first of all."""
    plain = rf"(?!{opener}|{closer})"
    return rf"{opener}(?:(?:\w++|{_STRING}|{plain}.)*+|(?:{plain}.)*+){closer}"


def _braces(other: str, depth: int = 5) -> str:
    inner = f"|{_braces(other, depth - 1)}" if depth else ""
    return rf"\{{(?:\w++|{_STRING}|{other}{inner})*+\}}"


def _parentheses(other: str, depth: int = 5) -> str:
    inner = f"|{_parentheses(other, depth - 1)}" if depth else ""
    return rf"\((?:\w++|{_STRING}|{other}{inner})*+\)"


def _until(opener: str, closer: str, guard: str = "") -> str:
    return rf"{opener}(?:\w++|\\\\|(?!{opener}|{closer}){guard}.)*+{closer}"


_AT = r"@(?<![\w@]@)"
_CONTROL = "if|else|for|foreach|while|switch|case|using|lock|defer|placeholder|loading|error"
_CONTROL += "|unless|elseif|forelse"
_BARE_CONTROL = "else|empty|default|defer|placeholder|loading|error|try|do"
_DIRECTIVES = (
    "model|using|inject|page|inherits|implements|namespace|layout|attribute|typeparam|rendermode"
    "|addTagHelper|removeTagHelper|tagHelperPrefix|preservewhitespace"
)
_ARGUMENTS = _parentheses(r"(?!</)[^()]")


class _Kind(NamedTuple):
    opener: str
    whole: str
    is_one_line: bool = False


_KINDS = [
    # Jinja, Django, Liquid, Twig, Nunjucks
    _Kind(
        rf"\{{%[-+]?\s*(?:{_BLOCKS})\b(?!\s*[\"']|(?<=set)[^%]{{0,200}}=)",
        r"\{%[-+]?\s*(\w++)(?:\w++|(?!\{%[-+]?\s*(?:end)?\1\b).)*+\{%[-+]?\s*end\1\s*[-+]?%\}",
    ),
    _Kind(r"\{%", _code(r"\{%", r"%\}")),
    _Kind(r"\{#", _until(r"\{\#", r"\#\}")),
    # The same, and Handlebars, Mustache, Go and Vue
    _Kind(r"\{\{!--", _until(r"\{\{!--", r"--~?\}\}")),
    _Kind(r"\{\{", _braces("[^{}]") + r"(?<=\}\})|" + _until(r"\{\{", r"\}\}")),
    # PHP, which need not be closed at the end of a file; ERB, EJS and JSP
    _Kind(
        r"<\?(?:(?i:php)|[=\s])",
        rf"<\?(?:\w++|/\*.*?\*/|(?://|\#)(?:(?!\?>)[^\n])*+|{_STRING}|(?!\?>).)*+(?:\?>|\Z)",
    ),
    _Kind("<%", _code("<%", "%>")),
    _Kind(r"\$\{", r"\$" + _braces("[^{}]")),
    # Angular, Razor and Blade
    _Kind(rf"{_AT}\*", _until(r"@\*", r"\*@")),
    _Kind(rf"{_AT}php\s", _until("@php", "@endphp")),
    _Kind(rf"{_AT}(?:code|functions)\b|@\{{", r"@\w*+\s*+" + _braces("[^{}]", 12)),
    _Kind(rf"{_AT}(?:{_CONTROL})(?: if)?\s*\(", rf"@[\w\ ]++\s*+{_ARGUMENTS}\s*+\{{?"),
    _Kind(rf"{_AT}(?:{_BARE_CONTROL}|section \w+)\s*(?:\{{|\Z)", r"@[\w\ ]++\s*+\{"),
    _Kind(rf"{_AT}let \w+\s*=", rf"@(?:\w++|{_STRING}|(?!</)[^;@])*+;"),
    _Kind(rf"{_AT}(?:{_DIRECTIVES}) ", r"@(?:(?!</|-->)[^\n])*+", is_one_line=True),
    _Kind(rf"@\(|{_AT}(?:await )?[\w.]++\(", rf"@[\w.\ ]*+(?:{_ARGUMENTS}[\w.]*+)++"),
    # ICU's messages, in Angular and elsewhere
    _Kind(r"\{\s*[\w.]++\s*,\s*(?:plural|select)", _braces("[^{}]")),
    # MathJax and KaTeX
    _Kind(r"\\\(", _until(r"\\\(", r"\\\)", _NO_MARKUP)),
    _Kind(r"\\\[", _until(r"\\\[", r"\\\]", _NO_MARKUP)),
    _Kind(
        r"\\begin\{",
        rf"\\begin(\{{[a-zA-Z*]+\}})(?:\w++|(?!\\(?:begin|end)\1){_NO_MARKUP}.){{0,9999}}+\\end\1",
    ),
    _Kind(r"\$\$", _until(r"\$\$", r"\$\$", _NO_MARKUP)),
    _Kind(r"\$(?!\s)", r"""\$[^$\n<>"]++(?<![\s(])\$(?![\d(])""", is_one_line=True),
    # A field of a format string, in any of its kinds; JSX and Svelte; Markdown's attributes
    _Kind(r"\{", _braces(rf"""{_NO_MARKUP}[^{{}}\n"]"""), is_one_line=True),
    _Kind(f"[{_ALL_HIDDEN}]", "."),
]
_INHERITS = r"\{%[-+]?\s*(?:extends|macro)\b"


def may_have_templates(text: str) -> bool:
    """A quick test. Single characters are found far faster than pairs."""
    return (
        "{" in text
        or "$" in text
        or "\\" in text
        or ("<" in text and (("?" in text and "<?" in text) or ("%" in text and "<%" in text)))
        or HIDDEN in text
        or HIDDEN_INHERITANCE in text
        or HIDDEN_BLOCK in text
    )


def around_templates(
    blocks: Iterable[str], change: Callable[[Iterator[str]], Iterable[str]], is_page: bool = False
) -> Iterator[str]:
    """`change` gets the text with its templates hidden, and must pass on what hides them.
    Only in a page does `@` start code."""
    hidden: deque[str] = deque()
    for text in change(_hiding(blocks, hidden, is_page)):
        if hidden:
            text = re.sub(f"[{_ALL_HIDDEN}]", lambda _: hidden.popleft(), text)
        yield text


def _hiding(blocks: Iterable[str], hidden: deque[str], is_page: bool) -> Iterator[str]:
    """What may go on in the next block waits for that."""
    waiting, retry_at = "", 0
    for block in blocks:
        waiting += block
        if len(waiting) >= retry_at:  # a long template is not scanned again for each block
            shown, done = _hide(waiting, hidden, is_page, is_all=False)
            waiting = waiting[done:]
            retry_at = 2 * len(waiting) if len(waiting) > 2 * LONGEST_FIELD else 0
            yield shown
    yield _hide(waiting, hidden, is_page, is_all=True)[0]


def _hide(text: str, hidden: deque[str], is_page: bool, is_all: bool) -> tuple[str, int]:
    """The start of the text as it is shown, and how much of it that is."""
    stop = len(text) if is_all else max(text.rfind("\n") + 1, len(text) - LONGEST_FIELD)
    if not (may_have_templates(text) or (is_page and "@" in text)):
        return text[:stop], stop
    pieces, done, at = [], 0, 0
    while (opener := _any_opener(is_page).search(text, at)) and (start := opener.start()) < stop:
        end = _end_of(text, start, is_all)
        if end is None:
            stop = start
        elif end > start:
            hidden.append(text[start:end])
            pieces += [text[done:start], _stand_in(hidden[-1])]
            done = end
        at = max(done, start + 1)
    return "".join([*pieces, text[done:stop]]), max(done, stop)


def _stand_in(code: str) -> str:
    if code[0] == "@" and code[-1] == "{":
        return HIDDEN_BLOCK
    return HIDDEN_INHERITANCE if code[0] == "{" and re.match(_INHERITS, code) else HIDDEN


def _end_of(text: str, start: int, is_all: bool) -> int | None:
    """`start` if none starts there, and None if only more text can tell."""
    for opener, whole, is_one_line in _kinds_from(text[start]):
        if opener.match(text, start):
            limit = start + (LONGEST_FIELD if is_one_line else LONGEST_TEMPLATE)
            found = re.compile(whole, re.VERBOSE | re.DOTALL).match(text, start, limit)
            if not (is_all or is_one_line or limit < len(text)) and (
                not found or found.end() == len(text)
            ):
                return None
            if found:
                return found.end()
    return start


@cache
def _any_opener(is_page: bool) -> re.Pattern[str]:
    return re.compile(rf"[{{${'@' * is_page}\\{_ALL_HIDDEN}]|<[?%]")


@cache
def _kinds_from(character: str) -> list[tuple[re.Pattern[str], str, bool]]:
    """Each is compiled only when a text needs it."""
    return [
        (re.compile(kind.opener), kind.whole, kind.is_one_line)
        for kind in _KINDS
        if kind.opener.startswith((character, f"\\{character}", "["))
        and (kind.opener[0] != "[" or character in kind.opener)
    ]
