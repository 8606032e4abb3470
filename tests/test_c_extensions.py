"""The C code keeps nothing that it should not, and refuses what it cannot take."""

import gc
import sys
import tracemalloc
from array import array
from contextlib import suppress

import pytest

pytestmark = [
    pytest.mark.parametrize("engine", ["_packed"], indirect=True),
    pytest.mark.parametrize("kernel", ["_passes"], indirect=True),
]
TEXT = "".join(["\nabab\n", "bab\n"])


def calls(engine, kernel, word, patterns):
    """Each entry point, first with good arguments and then with bad ones."""
    trie = engine.Trie(patterns, None, False, (word,))
    weighted = engine.Trie(("ab",), array("i", [0, 999, 0]).tobytes(), True, ())
    scanner = engine.Scanner(trie, "ab ", "ab ", [1, 1, 8], 1, 1, 0)
    index, ones = kernel.Index(TEXT, 3), b"\1" * len(TEXT)
    round_ = kernel.Round(index, ones, ones, bytearray(len(TEXT)), 1)
    good = [
        lambda: (trie.values(word), trie.applied(word), weighted.values(word), trie.alphabet),
        lambda: (scanner.positions(word), scanner.positions("baba"), scanner.positions("?")),
        lambda: scanner.scan(f"{word} ba ? " * 500, word, 0, False),
        lambda: (round_.apply(round_.judge(2, 1, 1, 1, 1)[0], 2, 1), round_.counts()),
    ]
    bad = [
        lambda: engine.Trie((*patterns, 5), None, True, ()),
        lambda: engine.Trie((*patterns, ""), None, True, ()),
        lambda: engine.Trie(("ab", "ab"), bytes(24), True, ()),
        lambda: engine.Trie(("ab",), bytes(8), True, ()),
        lambda: engine.Trie(("ab",), array("i", [0, 10**6, 0]).tobytes(), True, ()),
        lambda: engine.Scanner(trie, "ab", "ab", [1, word], 1, 1, 0),
        lambda: engine.Scanner(trie, "ab", "a", [1, 1], 1, 1, 0),
        lambda: engine.Scanner(trie, "ab", "ab", [1, 1], 0, 1, 0),
        lambda: trie.values(patterns),
        lambda: weighted.applied(word),
        lambda: kernel.Index(word, 3),
        lambda: kernel.Index(TEXT, 121),
        lambda: kernel.Round(index, ones, b"", bytearray(len(TEXT)), 1),
        lambda: round_.judge(4, 0, 1, 1, 1),
        lambda: round_.judge(2, 3, 1, 1, 1),
        lambda: round_.judge(2, 1, 1, 0, 1),
        lambda: round_.apply([len(TEXT)], 2, 1),
        lambda: round_.apply([word], 2, 1),
    ]
    return good, bad


def test_bad_arguments_raise(engine, kernel):
    for call in calls(engine, kernel, "abab", ("a1b",))[1]:
        with pytest.raises((TypeError, ValueError)):
            call()


def test_no_reference_or_block_leaks(engine, kernel):
    word, patterns = "".join(["ab", "ab"]), tuple(f"a{level}b" for level in range(1, 3))

    def exercise():
        good, bad = calls(engine, kernel, word, patterns)
        for call in good:
            call()
        for call in bad:
            with suppress(TypeError, ValueError):
                call()

    def state():
        gc.collect()
        watched = (word, patterns, patterns[0], TEXT, engine.Trie, kernel.Index)
        return [sys.getrefcount(thing) for thing in watched], tracemalloc.get_traced_memory()[0]

    tracemalloc.start()
    try:
        for _ in range(20):
            exercise()
        references, size = state()
        for _ in range(500):
            exercise()
        after = state()
    finally:
        tracemalloc.stop()
    assert after[0] == references
    assert after[1] - size < 4000  # the smallest leak would be 500 times 16 bytes
