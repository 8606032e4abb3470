"""Hyphenate text that comes in blocks, in bounded memory, with the result of doing it at once."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

from liang.limits import LONGEST_CHUNK


def hyphenate_blocks(blocks: Iterable[str], hyphenate: Callable[[str], str]) -> Iterator[str]:
    """A block may end inside a chunk, so its last chunk waits for the next block."""
    held, is_overlong = "", False
    for block in filter(None, blocks):
        if is_overlong:
            chunk = "" if block[0].isspace() else block.split(None, 1)[0]
            yield chunk
            block = block[len(chunk) :]
            if not block:
                continue
        text = held + block
        held = "" if text[-1].isspace() else text.rsplit(None, 1)[-1]
        yield hyphenate(text[: len(text) - len(held)])
        is_overlong = len(held) > LONGEST_CHUNK
        if is_overlong:
            yield held
            held = ""
    yield hyphenate(held)
