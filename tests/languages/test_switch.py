"""One switch gives the learned patterns, and each way in leads to it."""

import os
import re
import zipfile

import pytest
from references import DUTCH_TEX, run_liang

import liang
from liang.cli.commands import COMMANDS, load_command

PAGE = "<html lang=nl><p>meet|reeks <i lang=en>pain|ful</i> <i lang=fr>bon|jour</i>"


def name_of(hyphenator):
    return re.fullmatch(r"<Hyphenator: (.*), minima \d and \d>", repr(hyphenator))[1]


@pytest.mark.parametrize(
    ("typed", "plain", "learned"),
    [
        ("nl_BE.UTF-8", "nl", "nl-x-weighted"),
        ("en", "en-us", "en-x-weighted"),
        ("english", "en-us", "en-x-weighted"),
        ("en-GB", "en-gb", "en-gb"),
        ("en-AU", "en-gb", "en-gb"),
        ("British English", "en-gb", "en-gb"),
        ("French", "fr", "fr"),
        ("de-1901", "de-1901", "de-1901"),
        ("Norwegian Bokmål", "nb", "nb"),
        ("dutch-x-distilled", "nl-x-distilled", "nl-x-distilled"),
        ("classic:bestesplits", "classic:bestesplits", "classic:bestesplits"),
        (DUTCH_TEX, str(DUTCH_TEX), str(DUTCH_TEX)),
    ],
)
def test_which_patterns(typed, plain, learned):
    assert name_of(liang.load(typed)) == plain
    assert name_of(liang.load(typed, learned=True)) == learned


def test_every_shortcut_takes_it(write, tmp_path):
    assert liang.hyphenate("meetreeks", "nl", "|") == "mee|treeks"
    for call in (liang.hyphenate, liang.hyphenate_html, liang.hyphenate_markdown):
        assert call("meetreeks", "nl", "|", learned=True) == "meet|reeks"
    page = write("site/a.html", PAGE.replace("|", ""))
    liang.hyphenate_file(page, tmp_path / "b.html", hyphen="|", learned=True)
    liang.hyphenate_folder(page.parent, tmp_path / "out", "nl", "|", learned=True)
    assert (tmp_path / "b.html").read_text() == (tmp_path / "out/a.html").read_text() == PAGE


def test_it_holds_for_each_language_of_a_page():
    page = PAGE.replace("|", "")
    assert liang.hyphenate_html(page, hyphen="|", learned=True) == PAGE
    assert liang.load("fr", learned=True).hyphenate_html(page, "|") == PAGE
    assert "mee|treeks <i lang=en>painful" in liang.hyphenate_html(page, hyphen="|")
    british = "<p lang=en-GB>knowledge restaurant"
    assert liang.hyphenate_html(british, "en", learned=True) == liang.hyphenate_html(british, "en")
    with pytest.raises(liang.LiangError, match="what language"):
        liang.hyphenate_html("<p>woorden")


def test_it_holds_for_a_book(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.epub", "w") as book:
        book.writestr("mimetype", "application/epub+zip")
        book.writestr("META-INF/container.xml", '<a><rootfile full-path="p.opf"/></a>')
        item = '<item href="a.xhtml" media-type="application/xhtml+xml"/>'
        book.writestr("p.opf", f"<a><language>nl</language>{item}</a>")
        book.writestr("a.xhtml", '<p>meetreeks <i xml:lang="en">painful</i></p>')
    run_liang("hyphenate", tmp_path / "a.epub", "--in-place", "--learned", "--hyphen", "|")
    with zipfile.ZipFile(tmp_path / "a.epub") as book:
        assert book.read("a.xhtml") == b'<p>meet|reeks <i xml:lang="en">pain|ful</i></p>'


def test_a_threshold_is_no_fault_where_there_are_only_published_patterns():
    assert liang.load("fr", learned=True, threshold=0.9).show("bonjour") == "bon-jour"
    with pytest.raises(liang.LiangError, match="Use da-x-weighted, which --learned"):
        liang.load("da", threshold=0.9)


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        ("hyphenate --hyphen -", "meet-reeks"),
        ("show", "meet-reeks"),
        ("wrap -w 6", "meet-\nreeks"),
        ("explain meetreeks", "meet-reeks"),
        ("propose -", "meet-reeks"),
    ],
)
def test_the_commands_take_it(command, expected):
    result = run_liang(*command.split(), "-p", "dutch", "--learned", stdin="meetreeks")
    assert result.stdout.strip().endswith(expected) and "warning" not in result.stderr


def test_convert_takes_the_kind_that_the_format_holds(tmp_path):
    refused = run_liang("convert", "da-x-weighted", "my.tex", cwd=tmp_path)
    assert "liang convert da-x-distilled my.tex" in refused.stderr
    run_liang("convert", "da", "my.tex", "--learned", cwd=tmp_path)
    assert "Distilled patterns for Danish" in (tmp_path / "my.tex").read_text("utf-8")


@pytest.mark.parametrize(
    ("typed", "given", "meant"),
    [
        ("en-x-weigthed", "en-us", "en-x-weighted"),
        ("en-weighted", "en-us", "en-x-weighted"),
        ("nl_weighted", "nl", "nl-x-weighted"),
        ("nl-BE-x-distiled", "nl", "nl-x-distilled"),
        ("da-learned", "da", "da-x-weighted"),
        ("is-xweighted", "is", "is-x-weighted"),
    ],
)
def test_a_mistyped_tag_warns(typed, given, meant):
    with pytest.warns(liang.LiangWarning, match=f"Did you mean {meant}"):
        assert name_of(liang.load(typed)) == given
    with pytest.warns(liang.LiangWarning, match=meant):
        liang.hyphenate("", typed)
    assert run_liang("show", "-p", typed, "a").stderr.count(f"Did you mean {meant}?") == 1


@pytest.mark.parametrize(
    ("typed", "guess"),
    [("ja", None), ("zz", None), ("japanese", None), ("dk", "da"), ("englsh", "en-us")],
)
def test_only_a_close_guess_is_offered(typed, guess):
    with pytest.raises(liang.LiangError) as caught:
        liang.load(typed)
    assert re.findall(r"Did you mean (\S+)", str(caught.value)) == [guess] * bool(guess)


def test_help_and_errors_lead_to_it(write):
    for arguments in (["--help"], ["languages"], ["wrap", "--help"]):
        assert "--learned" in run_liang(*arguments).stdout
    danish = {**os.environ, "LC_ALL": "da_DK.UTF-8"}
    for command in ("hyphenate", "wrap", "evaluate"):
        error = run_liang(command, "min fil.txt", env=danish).stderr
        assert f"liang {command} -p da --learned 'min fil.txt'" in error
    plain = write("ord.txt", "hus\nbord\n")
    assert f"show -p sv --learned < {plain}" in run_liang("evaluate", plain, "-p", "sv").stderr


def test_no_summary_is_cut_off():
    listed = " ".join(run_liang("--help").stdout.split())
    for name in COMMANDS:
        assert " ".join(load_command(name).help.split()).partition(". ")[0] in listed
