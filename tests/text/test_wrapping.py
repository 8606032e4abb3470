import random
from itertools import pairwise

import pytest
from references import dictionary_words, run_liang
from wcwidth import wcswidth

import liang
from liang.text.width import display_width, is_narrow


@pytest.mark.parametrize(
    ("text", "width", "lines"),
    [
        ("Het afbreken van lettergrepen", 10, "Het afbre-|ken van|lettergre-|pen"),
        ("lettergrepen", 4, "let-|ter-|gre-|pen"),
        ("mijn omaatje wil beëindigen", 9, "mijn oma-|tje wil|beëindi-|gen"),
        ("wil beëindigen", 7, "wil be-|eindi-|gen"),
        ("naar Sint-Petersburg", 10, "naar Sint-|Petersburg"),
        ("stuur e-mail", 8, "stuur|e-mail"),
        ("de letter\xadgrepen en\xadz", 14, "de letter-|grepen enz"),
        (
            "zie https://voorbeeld.example/een-pad nu",
            10,
            "zie|https://voorbeeld.example/een-pad|nu",
        ),
        ("een schrijfster", 4, "een|schrijf-|ster"),
        ("nog 12\xa0km", 7, "nog|12\xa0km"),
        ("cafe\u0301 cafe\u0301 cafe\u0301", 9, "cafe\u0301 cafe\u0301|cafe\u0301"),
        ("日本語の文章。です", 6, "日本語|の文|章。で|す"),
        ("een\ntwee\r\n\r\n  drie", 20, "een twee||drie"),
    ],
)
def test_lines(engine, text, width, lines):
    assert liang.load("nl").wrap(text, width) == lines.split("|")


def test_justify():
    lines = liang.load("nl").wrap("Het afbreken van de 日本 woorden is een kunst", 15, justify=True)
    assert lines == ["Het    afbreken", "van   de   日本", "woorden  is een", "kunst"]


@pytest.mark.parametrize("source", ["nl", "classic:bestesplits", "classic:corstius-sv"])
@pytest.mark.parametrize("width", [1, 12, 25, 60])
def test_nothing_is_lost_and_lines_are_full(source, width):
    words = [
        w for w in dictionary_words("dutch", 1500) if w.isalpha() and w.isascii() and "tje" not in w
    ]
    hyphenator = liang.load(source)
    lines = hyphenator.wrap(
        " ".join(words), width, "~", justify=random.Random(width).random() < 0.5
    )
    assert "\n".join(lines).replace("~\n", "").split() == words
    assert all(" " not in line for line in lines if display_width(line) > width)
    assert any(line.endswith("~") for line in lines)
    # Van Vliet's retry finds other breaks for another width, so its lines need not be full.
    for line, following in pairwise(lines) if source != "classic:bestesplits" else ():
        room = width - len(" ".join(line.split())) - 1
        assert len(following.split()[0]) > room


def test_van_vliets_retry():
    assert liang.load("classic:bestesplits").wrap("de vuuroven", 8) == ["de vuur-", "oven"]


def test_fit(engine):
    dutch = liang.load("nl")
    assert [dutch.fit("afbreken", width).before for width in (3, 5, 6, 99)] == [
        "af",
        "af",
        "afbre",
        "afbre",
    ]
    assert dutch.fit("afbreken", 2) is None
    assert dutch.fit("cafeetje", 5) == liang.Break(5, "café", "tje")
    assert dutch.fit("afbreken", 30.0, measure=lambda text: 5.5 * len(text)).before == "af"


def test_the_command(write):
    path = write("a.txt", "Het afbreken van\r\nlettergrepen\r\n\r\nWoorden", "utf-8-sig")
    result = run_liang("wrap", "-p", "nl", "--width", "11", "--justify", path)
    assert result.stdout == "Het  afbre-\nken     van\nlettergre-\npen\n\nWoorden\n"


def test_fit_breaks_at_a_words_own_hyphen_without_doubling_it():
    dutch = liang.load("nl")
    halves = [dutch.fit("Sint-Petersburg", width) for width in (4, 5, 7, 8)]
    assert [half and (half.before, half.after) for half in halves] == [
        None,
        ("Sint", "Petersburg"),
        ("Sint", "Petersburg"),
        ("Sint-Pe", "tersburg"),
    ]
    assert dutch.fit("e-mail", 4) is None


def test_what_is_taken_for_narrow_is_one_column_wide():
    narrow = list(filter(is_narrow, map(chr, range(0x3000))))
    assert len(narrow) > 1000 and {wcswidth(f"a{character}") for character in narrow} == {2}
