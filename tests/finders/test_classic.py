"""What holds for all four classic hyphenators, as sources like any other."""

import json
import pickle
import random
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from references import ROOT, run_liang

import liang
import patgen
from liang.finders.classic import classic_finder

EXAMPLES = {
    "bestesplits": "decem-ber",
    "corstius-de": "wirk-lich-keit",
    "corstius-sv": "års-in-komst",
    "corstius-en": "know-ing-ly",
}
each_name = pytest.mark.parametrize("name", EXAMPLES)

ALPHABETS = [
    "abcdefghijklmnopqrstuvwxyz",
    "aeiouy",
    "aeiouyäëïöüéåßçchkngstx",
    "aeκόσμοςжук한글字कि\u0308q",
    # Pieces of the tables, which random letters would seldom spell.
    "e s er en ed ing ng ck ch sch qu ge be her mit tw unter abend lich ig aktig ions ly ice a",
]


def arbitrary_words(count):
    generator = random.Random(6)
    for _ in range(count):
        alphabet = generator.choice(ALPHABETS)
        pieces = alphabet.split() if " " in alphabet else alphabet
        yield "".join(generator.choices(pieces, k=generator.randrange(12)))
    for piece in ("a", "b", "ab", "ë", "ly", "ig", "liche", "ver", "cka", "s"):
        yield (piece * 1000)[:1000]


@each_name
def test_cuts_are_in_order_and_within_the_minima(name):
    finder, generator, found = classic_finder(name), random.Random(0), 0
    for word in arbitrary_words(3000):
        left, right = generator.randint(1, 4), generator.randint(1, 4)
        cuts = finder.cuts(word, left, right)
        positions = [cut.position for cut in cuts]
        assert positions == sorted(set(positions)), word
        assert all(left <= position <= len(word) - right for position in positions), word
        for broken in (cut.applied_to(word) for cut in cuts):
            assert len(broken.before + broken.after) == len(word), word
        assert len(cuts) <= 1 or name != "bestesplits", word
        found += len(cuts)
    assert found > 500


def test_the_retry_ends_within_the_room():
    finder, generator, found = classic_finder("bestesplits"), random.Random(0), 0
    for word in arbitrary_words(3000):
        room, left, right = generator.randrange(12), *generator.choices([1, 2, 3], k=2)
        if cut := finder.fallback(word, room, left, right):
            assert left <= cut.position <= min(room, len(word) - right), word
            found += 1
    assert found > 300


@each_name
def test_text_keeps_its_letters(name):
    text = " ".join(arbitrary_words(300))
    hyphenated = liang.load(f"classic:{name}").hyphenate(text, "|")
    assert "|" in hyphenated and hyphenated.replace("|", "") == text


@each_name
def test_other_scripts_stay_whole(name):
    assert liang.load(f"classic:{name}").breaks("переносится") == []


@each_name
@pytest.mark.parametrize("case", [str.lower, str.upper, str.capitalize])
def test_case(name, case):
    marked = case(EXAMPLES[name])
    assert liang.load(f"classic:{name}").show(marked.replace("-", "")) == marked


@each_name
def test_pickling(name):
    hyphenator = pickle.loads(pickle.dumps(liang.load(f"classic:{name}", left=3)))
    assert hyphenator.left == 3
    assert hyphenator.show(EXAMPLES[name].replace("-", "")) == EXAMPLES[name]


@each_name
def test_immutable_and_safe_to_share(name):
    with pytest.raises(AttributeError):
        liang.load(f"classic:{name}").left = 5
    show, words = liang.load(f"classic:{name}").show, list(arbitrary_words(300))
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(show, words)) == list(map(show, words))


def test_minima_and_exceptions():
    minima = {name: (h.left, h.right) for name in EXAMPLES for h in [liang.load(f"classic:{name}")]}
    assert list(minima.values()) == [(2, 2), (1, 1), (1, 1), (2, 2)]
    assert liang.load("classic:corstius-de").show("überall") == "ü-ber-all"
    assert liang.load("classic:corstius-de", left=2).show("überall") == "über-all"
    assert liang.load("classic:bestesplits", exceptions=["als-of"]).show("alsof") == "als-of"


def test_an_unknown_name_lists_the_known():
    with pytest.raises(liang.LiangError) as error:
        liang.load("classic:corstius")
    assert all(f"classic:{name}" in str(error.value) for name in EXAMPLES)
    result = run_liang("show", "-p", "classic:", "woord")
    assert result.returncode and "classic:bestesplits" in result.stderr


def test_the_trainer_stays_unloaded():
    code = (
        "import sys, liang; liang.load('classic:corstius-en').show('robot');"
        "sys.exit(bool({'patgen', 'numpy'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


@each_name
def test_show_and_hyphenate_commands(name):
    marked, source = EXAMPLES[name], f"classic:{name}"
    word = marked.replace("-", "")
    assert run_liang("show", "-p", source, word).stdout == f"{marked}\n"
    result = run_liang("hyphenate", "-p", source, "--hyphen", "-", stdin=f"({word}), {word}.\n")
    assert result.stdout == f"({marked}), {marked}.\n"


def test_one_evaluate_command_compares_rules_and_patterns(write):
    words = write("list.txt", "de-cem-ber\nals-of\ndood-straf\n")
    sources = ["-p", "classic:bestesplits", "-p", "classic:corstius-de", "-p", "nl"]
    lines = run_liang("evaluate", words, *sources, "--json").stdout.splitlines()
    counts = [(row["good"], row["bad"], row["missed"]) for row in map(json.loads, lines)]
    assert counts == [(1, 1, 3), (3, 1, 1), (4, 0, 0)]


def test_the_benchmark_counts_one_break_a_word(monkeypatch):
    monkeypatch.syspath_prepend(ROOT)
    from benchmarks.classic import one_break_outcomes

    words = patgen.read_wordlist(["de-cem-ber", "ge-ble-ken", "als-of", "dood-straf", "woord"])
    outcomes = one_break_outcomes(words, liang.load("classic:bestesplits"))
    assert outcomes == {"right": 2, "wrong": 1, "unsplit": 1}
