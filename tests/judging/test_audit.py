import json
import random
import re
from itertools import product

import pytest
from references import DUTCH_TEX, dictionary_words, run_liang

import liang
import patgen
from patgen.judging.syllables import nuclei_of

PARTS = ["boek", "kast", "deur", "lamp", "huis", "tuin", "werk", "veld", "berg", "kerk", "post"]
STEMS = ["plane", "stone", "flute", "grape", "smoke"]


def by_kind(words, sources):
    return {(found.kind, *found.sources): found for found in patgen.audit(words, sources)}


def test_vowelless_pieces_are_those_that_a_reader_would_count():
    words = [
        word for word in dictionary_words("dutch", 60_000) if word.isalpha() and word.islower()
    ]
    shown = liang.hyphenate(" ".join(words), DUTCH_TEX, "-").split()
    expected = {
        word
        for word in shown
        if re.search("(^|-)[b-df-hj-np-tv-xzçñ]+-|-[b-df-hj-np-tv-xz]+$", word)
    }
    found = by_kind(words, str(DUTCH_TEX))["vowelless", str(DUTCH_TEX)]
    assert found.count > 200 and found.total == len(words)
    assert set(filter(str.isascii, found.examples)) == set(filter(str.isascii, expected))


def test_a_compound_with_no_break_at_its_joint():
    compounds = [f"{first}-{last}" for first, last in product(PARTS, PARTS) if first != last]
    words = [*PARTS, *(compound.replace("-", "") for compound in compounds)]
    source = liang.PatternSet(exceptions=[*compounds, "boe-kkast", "tuinhuis"])
    found = by_kind(words, source)["joint", "patterns"]
    assert (found.count, found.total) == (2, len(compounds))
    assert set(found.examples) == {"boe-kkast (boek + kast)", "tuinhuis (tuin + huis)"}


def test_a_form_that_breaks_differently_from_its_stem():
    words = [*STEMS, *(f"{stem}s" for stem in STEMS), "boek", "boeken", "lamp", "lampen"]
    source = liang.PatternSet(exceptions=["pla-nes", "boe-ken", "lam-pen"])
    found = by_kind(words, source)["form", "patterns"]
    assert (found.count, found.total, found.examples) == (1, 7, ("pla-nes (plane)",))


def test_what_carries_a_syllable_is_learnt():
    chance = random.Random(0)

    def pieces(nuclei, onsets, codas):
        return ["".join(map(chance.choice, (onsets, nuclei, codas))) for _ in range(5000)]

    czech = pieces("aaeeioouyrl", "bdkmprstvl", ["", "n", "n", "n", "k", "t"])
    assert nuclei_of([*czech, "s", "st", "bá"]) == set("aáeiouyrl")
    assert nuclei_of(pieces("ािुेो", "कखगतदनपमर", [""] * 3 + ["न"])) == set("ािुेो")


def test_the_command(write):
    words = write("words.txt", "Kroegeigenaar\t12\nlettergrepen\t7\nstaatsingrijpen\t1\n")
    mine = write("mine.tex", "\\patterns{1gr}")
    result = run_liang("audit", words, "-p", DUTCH_TEX, "-p", mine, "--json", "--examples", 2)
    found = [json.loads(line) for line in result.stdout.splitlines()]
    assert [each["kind"] for each in found] == [*["vowelless", "joint", "form"] * 2, "disagreement"]
    assert set(found[0]["examples"]) == {"staat-s-in-grij-pen"}
    assert (found[-1]["sources"], found[-1]["count"]) == ([str(DUTCH_TEX), str(mine)], 3)
    assert len(found[-1]["examples"]) == 2
    assert (
        "no vowel: 1 of 3, or 500.0 in 10,000 running words\n  "
        in run_liang("audit", "-", "-p", DUTCH_TEX, stdin=words.read_text()).stdout
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [("", "has no words"), ("молоко\n", "other letters than nl"), ("a-b\n", "hyphens")],
)
def test_a_useless_vocabulary_is_refused(write, text, cause):
    result = run_liang("audit", write("words.txt", text), "-p", "nl")
    assert result.returncode == 1 and re.search(f"words.txt: .*{cause}", result.stderr)
