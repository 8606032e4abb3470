"""Both matchers against a naive one, on seeded random patterns."""

import random
from array import array

import pytest

import liang
from liang.model.notation import format_pattern, parse_pattern
from liang.model.patterns import PatternData, pattern_set

ALPHABETS = ["ab", "abcde", "aeëbcdf", "αβγδя", "a𐐨𐐩क", "".join(map(chr, range(0x4E00, 0x5000)))]


def naive(table, text, combine=max):
    values = [0] * (len(text) + 1)
    for letters, levels in table:
        for start in range(len(text)):
            if text.startswith(letters, start):
                for gap, level in enumerate(levels, start):
                    values[gap] = combine(values[gap], level)
    return values


def random_case(seed):
    rng = random.Random(seed)
    alphabet = ALPHABETS[seed % len(ALPHABETS)]
    words = ["".join(rng.choices(alphabet, k=rng.choice([0, 1, 3, 7, 20, 130]))) for _ in range(25)]
    pieces = []
    for _ in range(rng.choice([0, 3, 40, 300])):
        text = f".{rng.choice(words)}."
        start = rng.randrange(len(text))
        pieces.append(text[start : start + rng.choice([1, 2, 3, 4, 6, 15, 16, 17, 40, 120])])
    return rng, pieces, [*words, *(word[:3] + "z" + word[3:] for word in words[:5])]


def with_levels(rng, pieces):
    return [(p, [rng.choice([0, 0, rng.randrange(10)]) for _ in f" {p}"]) for p in pieces]


@pytest.mark.parametrize("seed", range(60))
def test_levels_and_positions(engine, seed):
    rng, pieces, words = random_case(seed)
    table = with_levels(rng, pieces)
    patterns = tuple(format_pattern(*item) for item in table)
    left, right = rng.randint(1, 3), rng.randint(1, 3)
    trie = engine.Trie(patterns, None, True, (".ab.", "ba"))
    hyphenator = liang.load(liang.PatternSet(patterns), left=left, right=right)
    for word in words:
        levels = naive(table, f".{word}.")
        assert list(trie.values(f".{word}.")) == levels
        gaps = range(left, len(word) - right + 1)
        assert hyphenator.positions(word) == [gap for gap in gaps if levels[gap + 1] % 2]


@pytest.mark.parametrize("seed", range(30))
def test_weights_are_summed(engine, seed):
    rng, pieces, words = random_case(seed)
    table = [(p, [rng.randint(-100_000, 100_000) for _ in f" {p}"]) for p in dict.fromkeys(pieces)]
    weights = array("i", [weight for _, row in table for weight in row]).tobytes()
    trie = engine.Trie(tuple(letters for letters, _ in table), weights, True, ())
    for word in words:
        assert trie.values(f".{word}.") == naive(table, f".{word}.", int.__add__)


@pytest.mark.parametrize("seed", range(30))
def test_unmerged_counts_only_the_longest_beginning(engine, seed):
    rng, pieces, words = random_case(seed)
    table = dict(with_levels(rng, pieces))
    beginnings = {letters[:end] for letters in table for end in range(len(letters) + 1)} | {""}
    watched = tuple(f".{word}."[:120] for word in words[:5])
    trie = engine.Trie(tuple(format_pattern(*item) for item in table.items()), None, False, watched)
    for text in (f".{word}." for word in words):
        levels, lengths = [0] * (len(text) + 1), []
        for end in range(1, len(text) + 1):
            start = next(start for start in range(end + 1) if text[start:end] in beginnings)
            lengths.append(end - start if text[start:end] in table else 0)
            for gap, level in enumerate(table.get(text[start:end], []), start):
                levels[gap] = max(levels[gap], level)
        assert (list(trie.values(text)), list(trie.applied(text))) == (levels, lengths)


@pytest.mark.parametrize("pattern", ["", "1", "a" * 121])
def test_a_pattern_of_impossible_length_is_refused(engine, pattern):
    with pytest.raises(liang.LiangError, match="from 1 to 120 letters"):
        liang.load(pattern_set(PatternData((pattern,))))


def test_notation_round_trip():
    for pattern in [".ge5r4e", "1b", "4n.", "a1b2c3"]:
        assert format_pattern(*parse_pattern(pattern)) == pattern


@pytest.mark.parametrize("engine", ["_packed"], indirect=True)
def test_the_dutch_trie_is_small(engine):
    assert liang.load("nl")._cutter.words.finder.trie.nbytes <= 256 * 1024
