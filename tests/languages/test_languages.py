import os
import re
from pathlib import Path

import pytest
from references import data, require, run_liang

import liang
from liang.formats import read_bundled
from liang.languages.tags import find_language
from liang.model.notation import level_table
from liang.model.patterns import data_of

IMPORTED = [language for language in liang.list_languages() if "hyph-" in language.path]
NEWER_THAN_DEBIANS = {"de-1901", "de-1996", "de-ch-1901", "pt", "rm"}


def test_only_permissive_licences_and_each_file_with_its_notice():
    assert len(IMPORTED) >= 50
    for language in IMPORTED:
        assert "GPL" not in language.licence
        notice = Path(language.path.replace(".pat.txt", ".tex")).read_text("utf-8")
        assert re.search("licence|LICENSE|CC BY", notice), language.tag


@pytest.mark.parametrize("language", IMPORTED, ids=lambda language: language.tag)
def test_each_language_passes_the_checks_that_loading_by_tag_skips(language):
    checked, loaded = liang.read_patterns(language.path), liang.load(language.tag)
    assert data_of(checked) == read_bundled(language.path) and checked.patterns
    assert (loaded.left, loaded.right) == (language.left, language.right)
    assert language.tag == "eo" or (checked.left, checked.right) == (language.left, language.right)


def test_the_installed_languages_equal_hyph_utf8s_plain_versions():
    folder = data("/usr/share/texlive/texmf-dist/tex/generic/hyph-utf8/patterns/txt")
    pairs = [
        (x.path, folder / f"hyph-{x.tag}.pat.txt")
        for x in IMPORTED
        if x.tag not in NEWER_THAN_DEBIANS
    ]
    pairs = [map(liang.read_patterns, pair) for pair in pairs if pair[1].exists()]
    require(len(pairs) >= 20, "texlive-lang-european")
    for ours, plain in pairs:
        # The plain version has each apostrophe twice, and lacks the exceptions of hyph-no.tex.
        theirs = level_table(pattern.replace("’", "'") for pattern in plain.patterns)
        assert theirs == level_table(pattern.replace("’", "'") for pattern in ours.patterns)
        assert set(plain.exceptions) <= set(ours.exceptions)


@pytest.mark.parametrize(
    ("given", "tag"),
    [
        *[("nl_BE.UTF-8", "nl"), ("NL", "nl"), ("nl_NL@euro", "nl"), ("de-de", "de-1996")],
        *[("de-CH", "de-1996"), ("de-DE-1901", "de-1901"), ("de-CH-1901", "de-ch-1901")],
        *[("no", "nb"), ("no_NO", "nb"), ("nn-NO", "nn"), ("en", "en-us"), ("en_AU", "en-gb")],
        *[
            ("en-Latn-GB", "en-gb"),
            ("sr", "sr"),
            ("sr-Cyrl", "sh-cyrl"),
            ("dut", "nl"),
            ("sr_RS@latin", "sh-latn"),
            ("pt_BR", "pt"),
        ],
        *[("el_GR.ISO-8859-7", "el-monoton"), ("zh", None), ("nl.tex", None), ("nl/x", None)],
        *[("nl-x-wieghted", None), ("de-DE-u-co-phonebk", "de-1996")],
    ],
)
def test_tags_fall_back(given, tag):
    assert getattr(find_language(given), "tag", None) == tag


@pytest.mark.parametrize(
    ("given", "offer"),
    [
        ("dutc", "nl (Dutch)"),
        ("sweedish", "sv (Swedish)"),
        ("germn", "de-1996"),
        ("hy", "hyph-hy.tex"),
    ],
)
def test_an_unknown_tag_gets_suggestions(given, offer):
    with pytest.raises(liang.LiangError) as raised:
        liang.load(given)
    assert offer in str(raised.value)


def test_a_file_named_like_a_tag_with_a_region_is_a_file(write, monkeypatch):
    monkeypatch.chdir(write("nl-new", "f1b b1r").parent)
    write("nl", "f1b b1r")
    assert liang.load("nl-new").show("afbreken") == "af-b-reken"
    assert liang.load("nl").show("afbreken") == "af-bre-ken"
    assert liang.load(f".{os.sep}nl").show("afbreken") == "af-b-reken"


def test_the_command_lists_them():
    rows = [" ".join(line.split()) for line in run_liang("languages").stdout.splitlines()]
    assert len(rows) == 1 + len(liang.list_languages()) + 2  # and a line on the switch
    assert {
        "nl Dutch published 2 2 MIT",
        "en-gb English, British spelling published 2 3 MIT",
    } <= set(rows)
