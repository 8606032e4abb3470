"""How many columns text takes on a terminal."""

from __future__ import annotations

import re

# Latin, Greek, Cyrillic and the usual punctuation, which take a column each.
is_narrow = re.compile(
    "[ -~\xa0-\xac\xae-\u02ff\u0370-\u0482\u048a-\u052f\u2010-\u2027]*"
).fullmatch
ESCAPE = "\x1b"
TERMINAL_CODE = re.compile(  # such as a colour, a link, and a choice of character set
    r"\x1b(?:\[[0-?]*[!-/]*[@-~]|\][^\x07\x1b ]*(?:\x07|\x1b\\)|[()][0-~])"
)


def display_width(text: str) -> int:
    """Two for a wide character, and none for a combining mark, a soft hyphen or a control code."""
    if (text.isascii() and text.isprintable()) or is_narrow(text):
        return len(text)
    from wcwidth import wcswidth  # its tables take longer to import than all of liang

    text = TERMINAL_CODE.sub("", text)
    visible = "".join(c for c in text if not (c < " " or "\x7f" <= c < "\xa0" or c == "\xad"))
    return wcswidth(visible)
