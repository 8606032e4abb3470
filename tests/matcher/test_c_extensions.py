"""The C code keeps nothing that it should not, and refuses what it cannot take."""

import gc
import sys
import tracemalloc
from array import array
from contextlib import suppress
from functools import cache
from importlib import import_module

import pytest
from references import ROOT

import liang
from liang.cutter.tables import compile_tables
from liang.formats.wtrie import sections_of

pytestmark = [
    pytest.mark.parametrize("engine", ["_packed"], indirect=True),
    pytest.mark.parametrize("kernel", ["_passes"], indirect=True),
]
FROZEN = (ROOT / "tests" / "data" / "version-1.wtrie").read_bytes()
TEXT = "".join(["\nabab\n", "bab\n"])


@cache
def dutch_tables():
    dutch = liang.load("nl-x-weighted")
    dutch.hyphenate("a " * 100_000)  # it unfolds once, which is no leak
    return compile_tables(dutch._cutter.words)


def calls(engine, kernel, word, patterns):
    """Each entry point, first with good arguments and then with bad ones."""
    trie = engine.Trie(patterns, None, False, (word,))
    weighted = engine.Trie(("ab",), array("i", [0, 999, 0]).tobytes(), True, ())
    loop, tables = import_module("liang.cutter._loop"), dutch_tables()
    cutter, nodes = loop.Cutter(**tables), sections_of(FROZEN, "")[1:]
    parts = engine.PartTrie(".<>~ab", bytes([0, 4, 1, 0, 0, 9]), (0, 0), word, bytes(64), 0)
    words = [word, "oma", "ë", "pianootje"]
    index, ones = kernel.Index(TEXT, 3), b"\1" * len(TEXT)
    round_ = kernel.Round(index, ones, ones, bytearray(len(TEXT)), 1)
    good = [
        lambda: (trie.values(word), trie.applied(word), weighted.values(word), trie.alphabet),
        lambda: engine.PartTrie(".<>~", bytes(3), (0, 0), word, b"", 0).weigh(
            "abab", b"\1" * 4, 1, 1
        ),
        lambda: parts.weigh("abababab", b"\1" * 8, 2, 2),
        lambda: engine.Trie.from_nodes(*nodes, (word,)).joint_values(word),
        lambda: loop.Cutter(**tables | {"trie": engine.Trie.from_nodes(*nodes, ())}).hyphenate(
            " " * 100_000, word, 0, False
        ),
        lambda: [(cutter.best(each), cutter.fit(each, 5)) for each in words],
        lambda: [call(w) for call in (cutter.cuts, cutter.breaks, cutter.split) for w in words],
        lambda: [(cutter.positions(each), cutter.show(each, word)) for each in words],
        lambda: cutter.hyphenate(f"{word} a.bc ? " * 50 + "pianootje", word, 0, False),
        lambda: cutter.text_cuts(" ".join(words), 3, True),
        lambda: cutter.weave(words, words, word, 0, False),
        lambda: (round_.apply(round_.judge(2, 1, 1, 1, 1)[0], 2, 1), round_.counts()),
    ]
    bad = [
        lambda: engine.PartTrie(".<>~", bytes([0, 1, 0]), (0, 0), word, bytes(64), 0),
        lambda: engine.PartTrie(".<>~", bytes(3), (0, 0), word, bytes(65), 0),
        lambda: parts.weigh(word, b"", 2, 2),
        lambda: engine.Trie((*patterns, 5), None, True, ()),
        lambda: engine.Trie((*patterns, ""), None, True, ()),
        lambda: engine.Trie(("ab", "ab"), bytes(24), True, ()),
        lambda: engine.Trie(("ab",), bytes(8), True, ()),
        lambda: engine.Trie(("ab",), array("i", [0, 10**6, 0]).tobytes(), True, ()),
        lambda: engine.Trie.from_nodes(nodes[0], nodes[1] + 1, nodes[2], ()),
        lambda: engine.Trie.from_nodes(nodes[0], -1, nodes[2], ()),
        lambda: engine.Trie.from_nodes(word, *nodes[1:], ()),
        lambda: engine.Trie.from_nodes(*nodes[:2], word, ()),
        lambda: engine.Trie.from_nodes(*nodes, (5,)),
        lambda: weighted.joint_values(word),
        lambda: cutter.fit(word),
        lambda: cutter.fit("woorden", word),
        lambda: loop.Cutter(**tables | {"left": 0}),
        lambda: loop.Cutter(**tables | {"trie": word}),
        lambda: loop.Cutter(**tables | {"exception_words": (word,)}),
        lambda: loop.Cutter(**tables | {"exception_words": (5,), "exception_marks": (word,)}),
        lambda: loop.Cutter(**tables | {"describe": lambda *_: word}).cuts(word),
        lambda: cutter.cuts(patterns),
        lambda: cutter.show(word),
        lambda: cutter.show(word, None),
        lambda: cutter.hyphenate(word, word, word, False),
        lambda: cutter.weave([word], [], word, 0, False),
        lambda: cutter.weave([5], [word], word, 0, False),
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
        watched = (word, patterns, patterns[0], TEXT, engine.Trie, kernel.Index, liang.Break)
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
