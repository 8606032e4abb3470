"""German, Finnish, Swedish and Estonian mend compounds, and spoil next to nothing."""

import re
from itertools import accumulate

import pytest
import wordfreq
from references import ROOT, cases, dictionary_words, shared

import liang
from patgen.judging.changes import changes_in
from patgen.wordlist.vocabulary import Vocabulary

TAGS = ["de", "fi", "sv", "et"]


def gaps_of(entry, marks):
    pieces = re.split(f"[{marks}]", entry)
    return set(accumulate(len(re.sub("[-=]", "", piece)) for piece in pieces[:-1]))


@pytest.mark.parametrize("case", cases("parts"), ids=lambda case: case["input"])
def test_reported(case):
    hyphenator, word, expected = liang.load(case["lang"]), case["input"], case["expected"]
    corrections = ROOT / "patterns" / "recipes" / "corrections" / f"{case['lang'][:2]}.txt"
    assert word.lower() not in corrections.read_text("utf-8").replace("-", "").split()
    if case["call"] == "within":
        assert gaps_of(expected, "=") <= set(hyphenator.positions(word)) <= gaps_of(expected, "-=")
    else:
        assert hyphenator.hyphenate(word, "-", **case["options"]) == expected


@pytest.mark.parametrize(("name", "most"), [("de-swiss", 45), ("fi-novel", 2)])
def test_few_words_are_spoiled(name, most):
    entries = shared(f"judges/{name}.words").read_text("utf-8").split()

    def wrong(variant):
        positions = liang.load(name[:2] + variant).positions
        return {e for e in entries if set(positions(e.replace("-", ""))) - gaps_of(e, "-")}

    plain, weighted, distilled = map(wrong, ["", "-x-weighted", "-x-distilled"])
    assert len(weighted - plain) <= most
    assert max(len(weighted), len(distilled)) <= len(plain)


@pytest.mark.long_outside_c
def test_few_german_words_have_a_break_moved():
    words = Vocabulary(dictionary_words("ngerman"))
    assert len(changes_in(words, liang.load("de"), liang.load("de", learned=True)).moved) <= 300


@pytest.mark.parametrize(("tag", "most"), [("fi", 2), ("et", 1.3)])
def test_few_simple_words_have_a_joint(tag, most):
    words = shared(f"compounds/{tag}.simple").read_text("utf-8").split()
    breaks = liang.load(tag, learned=True).breaks
    assert sum(any(each.joint for each in breaks(word)) for word in words) <= most / 100 * len(
        words
    )


@pytest.mark.parametrize("tag", TAGS)
def test_no_letter_is_parted_from_its_part(tag):
    breaks, joints, parted = liang.load(tag, learned=True).breaks, 0, []
    for word in wordfreq.top_n_list("fi" if tag == "et" else tag, 30_000):
        own = {each.position: each.joint for each in breaks(word)}
        joints += any(own.values())
        parted += [word for gap in own if own[gap] and {gap - 1, gap + 1} & own.keys()]
    assert joints > 500 and not parted


@pytest.mark.parametrize(("tag", "word"), [("sv", "fas-tig-hets-ä-ga-re"), ("fi", "ul-ko-a-su")])
def test_syllables_still_has_them_all(tag, word):
    assert liang.load(tag, learned=True).syllables(word.replace("-", "")) == word.split("-")
