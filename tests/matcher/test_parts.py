"""Patterns of parts: their best reading, their files, and C beside its twins."""

import pickle
import random
from dataclasses import replace
from itertools import pairwise, product
from zlib import crc32

import pytest
from references import ROOT, run_liang

import liang
import patgen
from liang.cutter import Cutter
from liang.hyphenator import cutter_of
from liang.matcher import twin
from liang.model.parts import SURE, Parts, packed
from liang.model.patterns import Joints, PatternData, Weights, data_of, pattern_set

FROZEN = [ROOT / "tests" / "data" / name for name in ("version-3.wpat", "version-2.wtrie")]
LETTERS = "abкé'"


def random_parts(rng):
    def name():
        start, end = rng.choice(["", "", "<", ".<", "><", "~"]), rng.choice(["", "", *".>~<"])
        return start + "".join(rng.choices(LETTERS, k=rng.randrange(5))) + end or "a"

    table = {name(): rng.randint(-30, 30) for _ in range(rng.choice([0, 20, 300]))}
    source = {f"{rng.choice(LETTERS)}{rng.randint(1, 2)}{letter}" for letter in LETTERS * 2}
    source = tuple(sorted({each[::2]: each for each in sorted(source)}.values()))
    sieve = rng.randbytes(rng.choice([0, 64, 1024]))
    return Parts(
        *packed(table),
        (rng.randrange(9), rng.randrange(9)),
        "bк'",
        source,
        sieve,
        rng.randrange(105, 135),
    )


def trie_of(module, parts):
    return module.PartTrie(
        parts.symbols, parts.nodes, parts.doubts, parts.consonants, parts.sieve, parts.least
    )


def random_words(rng, count):
    lengths = [*range(1, 14), 63, 64, 65]
    return ["".join(rng.choices(LETTERS * 5 + "z", k=rng.choice(lengths))) for _ in range(count)]


@pytest.mark.parametrize("seed", range(10))
def test_no_reading_scores_more_than_the_one_that_is_given(engine, seed):
    rng = random.Random(seed)
    parts = replace(random_parts(rng), consonants="")
    table, trie = parts.table(), trie_of(engine, parts)

    def score(word, seams):
        edges, total = [0, *sorted(seams), len(word)], 0
        for start, end in pairwise(edges):
            text = ("><" if start else ".<") + word[start:end] + seams.get(end, ".")
            total += sum(table.get(text[a:b], 0) for b in range(3, len(text) + 1) for a in range(b))
        return total if all(b - a > 1 for a, b in pairwise(edges)) else -(10**6)

    for word in ("".join(rng.choices(LETTERS, k=7)) for _ in range(20)):
        every = [
            {gap: mark for gap, mark in enumerate(marks, 2) if mark}
            for marks in product(["", ">", "~"], repeat=4)
        ]
        given = trie.weigh(word, b"\1" * 7, 2, 2)[1]
        assert score(word, given) == max(score(word, seams) for seams in every)


@pytest.mark.parametrize("engine", ["_packed"], indirect=True)
@pytest.mark.parametrize("seed", range(20))
def test_c_weighs_as_its_twin(engine, seed):
    rng = random.Random(seed)
    parts = random_parts(rng)
    ours, theirs = trie_of(engine, parts), trie_of(twin, parts)
    for word in ["", "a<b>aba~b", *random_words(rng, 40)]:
        levels = bytes(rng.choices([0, 1, 2], k=len(word)))
        given = word, levels, rng.randint(1, 3), rng.randint(1, 3)
        assert ours.weigh(*given) == theirs.weigh(*given), given


@pytest.mark.parametrize("engine", ["_packed"], indirect=True)
@pytest.mark.parametrize("seed", range(40))
def test_every_call_gives_what_the_rules_in_python_give(engine, tmp_path, seed):
    """Text takes a shorter way than a word, and a file another than a `PatternSet`."""
    rng = random.Random(seed)
    parts = random_parts(rng)
    names = ("ab", "aк.", "éé'") if seed % 4 else ("a", "b", "é")
    weights = [rng.randint(-60, 60) or 1 for name in names for _ in name + " "]
    patterns = pattern_set(
        PatternData(
            names,
            ("a-bab",),
            rng.randint(1, 3),
            rng.randint(1, 3),
            weights=Weights.of(weights, 0, 4.0, ((0.0, 0.0), (1.0, 1.0))),
            joints=Joints(("bé",), Weights.of([15, -15, 1], -10, 1)),
            parts=parts if seed % 4 else replace(parts, source=()),
        )
    )
    path = tmp_path / ("x.wtrie" if seed % 2 else "x.wpat")
    liang.write_patterns(patterns, path)
    assert liang.read_patterns(path) == patterns
    ours = cutter_of(liang.load(path, threshold=rng.choice([None, None, 0.1, 0.9])))
    rules, words = Cutter(ours.words), ["abab", *random_words(rng, 100)]
    text = "".join(word + rng.choice([" ", " ", "-", ", ", "\n"]) for word in words)
    assert type(ours) is not Cutter
    assert ours.hyphenate(text, "|", 0, False) == rules.hyphenate(text, "|", 0, False)
    assert ours.text_cuts(text, 0, False) == rules.text_cuts(text, 0, False)
    for word in words:
        assert (ours.cuts(word), ours.positions(word)) == (rules.cuts(word), rules.positions(word))


@pytest.mark.parametrize("path", FROZEN, ids=lambda path: path.name)
def test_the_frozen_files_open_whole(engine, path):
    patterns = liang.read_patterns(path)
    parts = data_of(patterns).parts
    assert (parts.source, parts.doubts, parts.least) == (("1ga", "1ra", "1sä", "s1s"), (4, 8), 121)
    assert (parts.size, parts.table()[".<buss>"], parts.sieve) == (22, 30, b"\x99" * 64)
    assert (patterns.patterns, patterns.exceptions) == (("kor",), ("ta-ble",))
    hyphenator = pickle.loads(pickle.dumps(liang.load(path)))
    shown = "buss-ko-rt mas-sa buss-äga-ra ta-ble"
    assert hyphenator.hyphenate(shown.replace("-", ""), "-") == shown
    assert [each.joint for each in hyphenator.breaks("bussägara")] == [True, False]
    assert hyphenator.syllables("bussägara") == ["buss", "ä", "ga", "ra"]


def test_the_sieve_and_the_doubt_each_stop_a_new_seam(engine):
    data = data_of(liang.read_patterns(FROZEN[0]))

    def shown(**changes):
        parts = replace(data.parts, **changes)
        return liang.load(pattern_set(replace(data, parts=parts))).show("bussamma")

    assert shown() == shown(doubts=(10, 99)) == "buss-amma"
    assert shown(doubts=(12, 99)) == shown(least=255) == "bus-samma"


def test_an_explanation_adds_up_and_names_the_parts(engine):
    explanation = liang.load(FROZEN[0]).explain("bussägara")
    assert [match.pattern for match in explanation.matches] == ["the source", "the parts"]
    assert [gap for gap, value in enumerate(explanation.values) if value > 0] == [4, 7]
    assert explanation.values[7] == SURE
    assert "its parts are buss + ägara\nbuss-äga-ra" in str(explanation)


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("doubt 4", "doubt 400", 8, "'joint-doubt' must be a whole number from 0 to 100"),
        ("bgkmprst", "bb", 10, "'consonants' and distinct letters"),
        ("1ra", "12ra", 13, "two digits in one gap"),
        ("<kort+5", "<kort+500", 28, "one weight within ±127"),
        ("<kort+5", "<kor+5", 28, "must be a new pattern"),
        ("<kort+5", "<ko/t+5", 28, "must be a new pattern"),
        ("parts 22", "parts 23", 16, "announces 23 parts but has 22"),
        ("9\nexceptions", "g\nexceptions", 42, "64 hexadecimal digits"),
        ("scale 4.0", "scale 4000", 7, "with parts, the scale"),
        ("joint-bias -10", "joint-bias 5", 47, "with parts, this bias"),
    ],
)
def test_a_fault_is_named_with_its_line(write, old, new, line, cause):
    with pytest.raises(liang.LiangError, match=f"x.wpat, line {line}: .*{cause}"):
        liang.load(write("x.wpat", FROZEN[0].read_text("utf-8").replace(old, new)))


def test_no_damage_passes_for_a_trie(engine, write):
    whole, rng, refused = FROZEN[1].read_bytes()[:-4], random.Random(0), 0
    for _ in range(300):
        content = bytearray(whole)
        content[rng.randrange(whole.index(b"\nend\n"), len(whole))] = rng.choice([0, 1, 3, 70, 255])
        path = write("x.wtrie", bytes(content) + crc32(content).to_bytes(4, "little"))
        try:
            liang.load(path).hyphenate("busskort bussägare " * 5)
        except liang.LiangError as error:
            refused += 1
            assert "damaged" in str(error)
    assert refused > 50


@pytest.mark.parametrize("path", FROZEN, ids=lambda path: path.name)
def test_fix_and_diff_keep_the_parts_in_view(path, tmp_path):
    output = tmp_path / path.name
    fixed = patgen.fix(["bus-sam-ma"], path, output)
    assert fixed.added and not fixed.exceptions
    assert list(map(liang.load(output).show, ["bussamma", "bussara"])) == ["bus-sam-ma", "buss-ara"]

    data = data_of(liang.read_patterns(path))
    table = data.parts.table() | {".<buss>": 0}
    symbols, nodes = packed(table)
    other = pattern_set(replace(data, parts=replace(data.parts, symbols=symbols, nodes=nodes)))
    found = patgen.diff(path, other, unlabelled=["bussamma"])
    assert [(each.kind, each.before, each.after) for each in found.entries] == [
        ("part pattern", ".<buss>+30", ".<buss>+0")
    ]
    assert [(each.after, each.cause) for each in found.words] == [("bus-samma", "the parts")]
    assert "27 patterns" in run_liang("convert", path, tmp_path / "y.wpat").stderr
