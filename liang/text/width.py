"""How many columns text takes on a terminal."""

from __future__ import annotations


def display_width(text: str) -> int:
    """Two for a wide character, and none for a combining mark, a soft hyphen or a control."""
    if text.isascii() and text.isprintable():
        return len(text)
    from wcwidth import wcswidth

    visible = "".join(c for c in text if not (c < " " or "\x7f" <= c < "\xa0" or c == "\xad"))
    return wcswidth(visible)
