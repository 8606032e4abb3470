import re
import runpy
from unicodedata import normalize

import pytest
from references import DUTCH_TEX, ROOT, dictionary_words

import liang

CASES = (ROOT / "tests" / "cases" / "dutch-respelling.tsv").read_text("utf-8").splitlines()[1:]


def respelled(hyphenator, word):
    return [b for b in hyphenator.breaks(word) if b.before + b.after != word]


@pytest.mark.parametrize(("word", "shown"), [case.split("\t") for case in CASES])
def test_the_cases(engine, word, shown):
    dutch = liang.load("nl")
    assert dutch.show(word) == shown
    assert dutch.show(word.replace("'", "’")) == shown
    assert normalize("NFC", dutch.show(normalize("NFD", word))) == shown
    assert dutch.hyphenate(word, "|").split("|") == dutch.split(word)
    assert "".join(dutch.split(word)) == word


@pytest.mark.parametrize(
    ("word", "halves"),
    [
        ("pianootje", ("piano", "tje")),
        ("kanootjes", ("kano", "tjes")),  # hij kanoot is no rival
        ("strandcafeetje", ("strandcafé", "tje")),  # compounds that OpenTaal lacks
        ("brandweerladderautootje", ("brandweerladderauto", "tje")),
        ("mini-parapluutje", ("mini-paraplu", "tje")),
        ("Ruïne", ("Ru", "ine")),
        ("POËZIE", ("PO", "EZIE")),
        ("sms'en", ("sms", "en")),
        ("A4'tje", ("A4", "tje")),
        *[(word, None) for word in ("stoombootje", "lesbootje", "videomaatje", "diplomaatje")],
        *[(word, None) for word in ("paprikanootje", "zo'n", "auto's", "d'Artagnan", "überhaupt")],
    ],
)
def test_beyond_the_cases(engine, word, halves):
    found = [(b.before, b.after) for b in respelled(liang.load("nl"), word)]
    assert found == ([halves] if halves else [])


def test_a_break_knows_its_place():
    assert liang.load("nl").breaks("cafeetje")[-1] == liang.Break(5, "café", "tje")


def test_by_path_there_are_no_dutch_rules():
    assert liang.load(DUTCH_TEX).show("cafeetje beëindigen") == "ca-feetje be-ëin-di-gen"


def test_an_exception_overrules_the_stems_but_loses_its_trema(engine):
    dutch = liang.load("nl", exceptions=["pia-nootje", "be-ëindigen"])
    assert dutch.show("pianootje beëindigen") == "pia-nootje be-eindigen"


def test_every_respelled_diminutive_leaves_a_dutch_word():
    words, dutch = set(dictionary_words("dutch")), liang.load("nl")
    diminutives = [word for word in words if re.search("tjes?$", word)]
    stems = [
        b.before for w in diminutives for b in respelled(dutch, w) if b.after in ("tje", "tjes")
    ]
    assert [stem for stem in stems if stem not in words] == []
    assert (len(diminutives), len(stems)) == (8682, 357)


def test_the_stems_are_what_the_script_derives():
    script = runpy.run_path(str(ROOT / "patterns" / "recipes" / "dutch_stems.py"))
    bundled = (ROOT / "patterns" / "nl-diminutives.tsv").read_text("utf-8")
    assert script["table"](dictionary_words("dutch")) == bundled
