"""Van Vliet's Bestesplits: his examples, his published errors, and each rule by itself."""

import pytest

import liang

bestesplits = liang.load("classic:bestesplits")

EXAMPLE_TABLE = """
    davig-non decem-ber der-tig discus-sie eer-lijk egyp-tische em-mertje gelegen-heid geluk-kig
    gesprekspart-ners gistermid-dag
    en-kel for-matie ge-bleken ge-bleven gehol-pen gel-den ge-schreven gewel-dige
    divi-dend duidelij-ker fami-lie fi-le ga-me ga-ten gebie-den ge-bit ge-dacht gege-vens gehe-le
    ge-hoord ge-legd genoe-gen geno-men ge-richt ge-ring gewei-gerd gewo-ne ha-len
    desmond doodstraf ernstig eten eveneens geslaagd haagse
"""
PUBLISHED_ERRORS = """
    al-sof fil-minstituut chroests-jev chroests-jev's khroests-jev chroests-jow kroes-jefs
    mar-xisme chroests-jew chroesjts-jev chroesjts-jow kroes-jef ade-nauers zenu-warts sha-pe
    ade-nauer hats-jiekadee slots-cene kor-tom al-sook kritie-kloos macht-soverdracht mic-ky nic-ky
    rech-top ron-dom ron-duit staat-samateurs stoe-prand di-kwijls jac-ko diere-narts sto-koud
    vo-lop we-leens feye-noord
"""
IN_THE_PROSE = """
    zoiets team coach nogal veren ijs-breker se-cretaris ge-zworen gram-schap ge-schrift konin-gin
    loo-zen vuuro-ven
"""


def shown(marked):
    return bestesplits.show(marked.replace("-", ""))


@pytest.mark.parametrize("marked", (EXAMPLE_TABLE + PUBLISHED_ERRORS + IN_THE_PROSE).split())
def test_as_printed(marked):
    assert shown(marked) == marked


@pytest.mark.parametrize(
    "marked",
    [
        "kwartsla-gen",  # "not split" holds for rtsl
        "ko-ningshuis",  # and for ngsh
        "brunn-tal",  # "not split" holds for the first phase
        "re-search",  # these five are cited for gaps that stay whole
        "dash-board",
        "meetel-len",
        "meetap-paraat",
        "vere-nigd",
    ],
)
def test_examples_of_one_gap_that_break_at_another(marked):
    assert shown(marked) == marked


@pytest.mark.parametrize(
    ("marked", "rule"),
    [
        ("aan-bouwen", "the first phase goes before a later field in the third"),
        ("handel-baarder", "and before a later field in the second"),
        ("appel-bloem", "the last field wins, though it has more consonants"),
        ("nieuwste", "st starts no syllable"),
        ("bouw-slot", "sl does"),
        ("kop-je", "pj breaks in the second phase"),
        ("la-chen", "ch is one consonant"),
        ("li-quor", "and so is qu"),
        ("kraaien", "adjacent vowel groups stay together"),
        ("zee-vis", "v starts a syllable even after ee"),
        ("zeeman", "other consonants after ee are in doubt"),
        ("taxi", "x gives no break"),
        ("haar-olm", "aa is never open"),
        ("hierop", "hier may be a prefix"),
        ("bie-ren", "bier is none"),
    ],
)
def test_rules(marked, rule):
    assert shown(marked) == marked, rule


def test_a_break_before_a_diaeresis_drops_it():
    (found,) = bestesplits.breaks("geëist")
    assert (found.position, found.before, found.after) == (2, "ge", "eist")
    assert bestesplits.show("GEËIST") == "GE-EIST"
    assert bestesplits.show("gee\u0308ist") == "ge-eist"
    assert bestesplits.positions("geëist") == []


def test_a_stray_combining_diaeresis_shifts_nothing():
    assert bestesplits.show("q\u0308appel") == "q\u0308ap-pel"


def test_erratum_a_break_too_near_the_edge_does_not_end_the_search():
    assert bestesplits.show("radio") == "ra-dio"
    assert liang.load("classic:bestesplits", right=4).show("gegevens") == "gege-vens"
    assert liang.load("classic:bestesplits", right=5).show("gegevens") == "ge-gevens"


def test_erratum_no_break_between_a_consonant_and_a_diaeresis():
    assert bestesplits.show("menü") == "menü"
    assert bestesplits.show("atmü") == "at-mü"


def test_erratum_only_the_start_of_a_long_word_counts():
    assert bestesplits.positions("ba" * 24) == [38]  # before the twentieth syllable
    assert bestesplits.positions("bank" * 30) == [48]  # the last within fifty letters


@pytest.mark.parametrize(
    ("word", "width", "before"),
    [
        ("vuuroven", 6, "vuuro"),
        ("vuuroven", 5, "vuur"),  # the paper's example: only the extra letter finds it
        ("vuuroven", 4, None),
        ("gistermiddag", 10, "gistermid"),
        ("gistermiddag", 9, "gister"),
        ("gegevens", 4, "ge"),
        ("duidelijker", 5, "dui"),  # two retries
        ("DUIDELIJKER", 6, "DUIDE"),
        ("doodstraf", 8, None),
    ],
)
@pytest.mark.parametrize("right", [1, 2, 3])
def test_retry_on_the_shortened_word(word, width, before, right):
    found = liang.load("classic:bestesplits", right=right).fit(word, width)
    assert (found and found.before) == before
    assert found is None or found.before + found.after == word
