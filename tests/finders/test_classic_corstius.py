"""Brandt Corstius and Broerse's three hyphenators: their examples, and each rule by itself."""

import runpy
import subprocess
import sys

import pytest
from references import ROOT, fetched

import liang
import patgen
from liang.finders.classic.bigrams import Bigrams, bigrams_around, english_bigrams
from liang.finders.classic.units import fields

SCRIPT = ROOT / "patterns" / "recipes" / "bigrams.py"


def shown(language, marked):
    return liang.load(f"classic:corstius-{language}").show(marked.replace("-", ""))


def cases(rules):
    return [
        pytest.param(word, id=f"{rule}: {word}") for rule in rules for word in rules[rule].split()
    ]


@pytest.mark.parametrize(
    ("printed", "in_full"),
    [
        ("ge-endet", "ge-en-det"),
        ("ge-eignet", "ge-eig-net"),
        ("be-eilen", "be-ei-len"),
        ("Erdbee-ren", "Er-dbee-ren"),  # the prefix "er" adds a bad break
        ("au-szer", "au-szer"),
        ("au-sziehen", "au-szie-hen"),  # a published error
        ("Wirk-lich-keit", "Wirk-lich-keit"),
        ("Kindes-alter", "Kin-des-al-ter"),
        ("Versuchs-anlage", "Ver-suchs-an-la-ge"),
        ("Wirtschafts-abkommen", "Wirt-schafts-ab-kom-men"),
        ("Spitzen-arbeit", "Spit-zen-ar-beit"),
        ("Kosten-anschlag", "Ko-sten-an-schlag"),
        ("Ge-sang", "Ge-sang"),
        ("Mitt-woch", "Mitt-woch"),
        ("Herz", "Herz"),
        ("Herbst", "Herbst"),
        ("Hering", "He-ring"),
        ("Herd", "Herd"),
        ("Wachtraum", "Wach-traum"),  # one of the homograph's two senses
        ("Schiffahrt", "Schif-fahrt"),  # the paper leaves out the third f
    ],
)
def test_german_examples(printed, in_full):
    assert shown("de", printed) == in_full
    pieces = printed.split("-")
    wanted = {len("".join(pieces[:count])) for count in range(1, len(pieces))}
    assert wanted <= set(liang.load("classic:corstius-de").positions("".join(pieces)))


@pytest.mark.parametrize(
    "marked",
    cases(
        {
            "compression": "Bau-er Häu-ser la-chen be-quem Toa-ster Ar-mee",
            "sharp s": "au-ßer grü-ßen",
            "suffix": "freund-lich Lehr-ling Sport-ler Zahn-arzt Werk-tag",
            "inflected suffix": "freund-li-che freund-li-chem Lehr-lings Zahn-arz-tes",
            "no vowel before the suffix": "schli-chen Klein",
            "prefix": "ver-ein-bar ent-ar-ten Rück-art un-ver-än-dert",
            "prefix of two syllables": """un-ter-art in-ter-es-sant nie-der-art ge-gen-ü-ber
                o-ber-halb a-ber-mals le-bens-art Bun-des-amt wie-der-um A-bend-es-sen""",
            "only the start of such a prefix": "le-ben o-ben Bun-de",
            "her": "her-an Her-zen Herb-stes Her-de Herr-schaft",
            "mit": "mit-es-sen Mit-te",
            "onset": "Fen-ster wa-schen Ge-spräch Ge-schwi-ster Kämp-fer",
            "adjacent vowels": "The-a-ter Na-tion Yo-ga Yan-kee Li-by-a",
            "too short for a compound": "Ka-nal-bau Gym-na-sti-ker",
        }
    ),
)
def test_german_rules(marked):
    assert shown("de", marked) == marked


def test_ck_becomes_k_k():
    german = liang.load("classic:corstius-de")
    assert german.show("zucker") == "zuk-ker"
    assert german.show("ZUCKER") == "ZUK-KER"
    (found,) = german.breaks("Zucker")
    assert (found.position, found.before, found.after) == (3, "Zuk", "ker")
    assert german.hyphenate("Zuckerdose", "-") == "Zucker-do-se"  # text keeps its letters
    assert german.show("Hackbeil") == "Hack-beil"


@pytest.mark.parametrize(
    "marked",
    cases(
        {
            "the paper's only example, in one of its senses": "bil-drul-le",
            "compression": "pau-sen mu-seer du-schen",
            "adjacent vowels": "te-a-ter",
            "suffixes": "vikt-ig vikt-ig-het fel-aktig Got-land ström",
            "no vowel before the suffix": "praktig",
            "prefix": "för-e-na syd-ost be-stå upp-e-håll skogs-äng o-för-en-bar",
            "too short for a prefix": "fö-re",
            "onset": "se-bror ko-sjö för-sök hem-språk",
            "st after a consonant": "kon-sten hös-ten",
            "pl after s": "dans-plats kap-lan",
            "ions and ings": "sta-ti-ons-vagn sta-ti-ons-el re-ge-rings-ak-ten",
            "ut and in after s": "stats-ut-gift års-in-komst",
            "ng": "mång-a sjung-er",
            "ng after the first letter": "än-gel ung-dom",
            "x": "väx-er väx-te text-bok",
        }
    ),
)
def test_swedish_rules(marked):
    assert shown("sv", marked) == marked


@pytest.mark.parametrize(
    "marked",
    cases(
        {
            "the paper's examples": "ad-der kop-stand",
            "suffixes": "na-tion kind-ness self-less-ly some-thing know-ing-ly",
            "suffix of a plural": "na-tions pay-ments",
            "no vowel before the suffix": "slice fly things",
            "prefix": "un-a-ble mis-use per-use car-ol",
            "silent e": "love loves love-ly",
            "spoken e": "ta-ble can-dles ti-tle lu-cre",
            "est, er and ing": "walk-ing kind-est find-ings wa-ter wa-ters",
            "after a double consonant": "run-ning big-gest run-ners stop-ped see-ing",
            "after dl and the like": "hand-ling simp-lest samp-ler",
            "ed": "walked want-ed land-ed",
            "es": "church-es class-es pla-ces hor-ses",
            "onset": "hun-dreds mon-strous king-dom",
            "adjacent vowels": "cre-ate bread",
        }
    ),
)
def test_american_rules(marked):
    assert shown("en", marked) == marked


def test_the_field_of_kopstand():
    (field,) = fields(tuple("kopstand"))
    around = ["-".join(bigrams_around("kopstand", gap)) for gap in field.gaps]
    assert around == ["ko-ps", "op-st", "ps-ta", "st-an"]


@pytest.mark.parametrize(
    ("before", "after", "threshold", "marked"),
    [
        ({"ro": 3, "ob": 2}, {"bo": 3, "ot": 4}, 0, "ro-bot"),  # 3 × 3 beats 2 × 4
        ({"ro": 3, "ob": 2}, {"bo": 3, "ot": 5}, 0, "rob-ot"),
        ({"ob": 1}, {}, 0, "rob-ot"),  # an unseen bigram does not hide the other
        ({}, {}, 99, "ro-bot"),  # the first of equals, whatever the threshold
        ({"li": 3}, {"on": 3}, 9, "li-on"),
        ({"li": 3}, {"on": 3}, 10, "lion"),
        ({"ns": 9}, {"tr": 9}, 0, "mon-strum"),  # three consonants go by the onsets
    ],
)
def test_the_greatest_product_wins(monkeypatch, before, after, threshold, marked):
    bigrams = Bigrams(before, after, threshold)
    monkeypatch.setattr("liang.finders.classic.american.english_bigrams", lambda: bigrams)
    assert shown("en", marked) == marked


def test_counting_bigrams():
    count_bigrams = runpy.run_path(str(SCRIPT))["count_bigrams"]
    # The break in "rhyth-m" has no vowel after it, so it lies in no field.
    words = patgen.read_wordlist(["o-pen", "hap-pen", "li-on", "boat", "rhyth-m"])
    before, after, threshold = count_bigrams(words)
    assert before == {".o": 1, "ap": 1, "li": 1}
    assert after == {"pe": 2, "on": 1}
    assert threshold == 1  # above the value of bo-at, and no higher than that of li-on


def test_the_script_reproduces_the_table(tmp_path):
    fetched("en.train")
    subprocess.run([sys.executable, SCRIPT, "-o", tmp_path / "table"], check=True)
    committed = ROOT / "liang" / "finders" / "classic" / "bigrams.tsv"
    assert (tmp_path / "table").read_bytes() == committed.read_bytes()


def test_the_table_cannot_be_changed():
    with pytest.raises(TypeError):
        english_bigrams().before["ab"] = 0
