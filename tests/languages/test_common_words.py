"""The words that readers meet most: names, loanwords, vowels and syllables."""

import re

import pytest
import wordfreq
from references import cases, shared

import liang

MOST_MISSED = {"sv": 1.3, "de": 0.35, "de-web": 1.5, "fi": 2.9, "et": 2.9, "da": 1.3}  # in %
MOST_MISSED |= {"fi-lexicon": 4.5, "et-lexicon": 5.2}


@pytest.mark.parametrize("case", cases("common") + cases("list-free"), ids=lambda c: c["input"])
def test_reported(case):
    hyphenator, word = liang.load(case["lang"]), case["input"]
    given = (
        hyphenator.show(word) if case["call"] == "show" else "-".join(hyphenator.syllables(word))
    )
    assert given == case["expected"]


@pytest.mark.parametrize(
    ("tag", "expected"),
    [
        ("nl", "soft-ware-pak-ket up-da-ten web-site dead-line smart-phone You-tube"),
        ("nl", "ma-chi-ne dis-ci-pli-ne mo-de Ro-me"),
        ("de", "Soft-ware Home-page Zo-ne Pha-se"),
        ("sv", "Face-book on-line Tysk-land"),
        ("da", "te-a-ter fa-mi-li-en bib-li-o-tek for-stå-el-se"),
    ],
)
def test_loanwords_keep_their_syllables_and_native_words_theirs(tag, expected):
    assert liang.hyphenate(expected.replace("-", ""), tag, "-", learned=True) == expected


@pytest.mark.parametrize("tag", ["tr", "pl", "sv", "de", "fi", "es", "it", "fr", "pt", "nb", "lt"])
def test_no_piece_lacks_a_vowel(tag):
    words = [word for word in wordfreq.top_n_list(tag, 30_000) if word.isalpha()]
    bare = re.compile(r"\S*(?:\b[b-df-hj-np-tv-xz]+-|-[b-df-hj-np-tv-xz]+\b)\S*")
    assert not bare.findall(liang.hyphenate(" ".join(words), tag, "-"))


def test_a_syllabic_consonant_is_a_nucleus_and_a_path_stays_exact():
    assert liang.load("sk").show("prstom") == "prs-tom"
    path = next(each.path for each in liang.list_languages() if each.tag == "tr")
    assert liang.load(path).show("strateji") == "st-ra-te-ji"


@pytest.mark.parametrize(
    ("tag", "expected"),
    [
        ("es", "ca-o-ba rí-o a-é-re-o ciu-dad bú-ho U-ru-guay que-so pin-güi-no ins-tan-te"),
        ("es", "a-ho-ra ca-lle pe-rro mu-cha-cho a-brir a-ve-ri-guáis le-er ra-íz"),
        ("it", "po-e-ta a-mi-co pa-sta a-e-re-o uo-mo fi-glio"),
        ("fr", "é-du-ca-tif a-mi na-ïf po-è-te"),
        ("de", "Zu-cker Ta-sche A-bend O-fen"),
    ],
)
def test_syllables(tag, expected):
    syllables = liang.load(tag).syllables
    assert [
        "-".join(syllables(word)) for word in expected.replace("-", "").split()
    ] == expected.split()


@pytest.mark.parametrize("name", MOST_MISSED)
def test_learned_patterns_miss_fewer_joints(name):
    joints = (
        shared(f"{'judges' if 'lexicon' in name else 'compounds'}/{name}.joints")
        .read_text("utf-8")
        .split()
    )

    def missed(learned):
        positions = liang.load(name[:2], learned=learned, left=2, right=2).positions
        return sum(each.index("=") not in positions(each.replace("=", "")) for each in joints)

    assert missed(True) <= MOST_MISSED[name] / 100 * len(joints)


@pytest.mark.parametrize(
    ("tag", "patterns"),
    [("sv-FI", "sv-x-weighted"), ("de-AT", "de-x-weighted"), ("de-1901", "de-1901")],
)
def test_regions_get_the_learned_patterns_but_an_old_spelling_does_not(tag, patterns):
    assert f": {patterns}," in repr(liang.load(tag, learned=True))
