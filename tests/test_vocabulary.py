import pytest

import liang
import patgen
from patgen.wordlist.vocabulary import as_vocabulary, read_vocabulary

WORDS = ["café", "banaan", "kroeg", "den", "haag", "oma's"]


@pytest.mark.parametrize(
    "text",
    [
        "café\nbanaan\nkroeg\nden\nhaag\noma's\n",
        "\ufeffCafe\u0301\r\n Banaan \r\n\r\n# a note\r\nkroeg\r\nDen Haag\r\noma’s\r\nbanaan",
        "CAFÉ\nBANAAN\nKROEG\nDEN HAAG\nOMA'S",
        "café\nbanaan\nkroeg\nXIV\nden\nhaag\noma's\nb4\n06",
        "café\t120\nbanaan\t80\nkroeg 7\nden haag 5\noma's 1.5",
        '1,"café",noun\n2,banaan,noun\n3;kroeg;noun\n4,den haag\n  5 oma\'s',
        "5\ncafé/Zb\nbanaan/12,13 po:noun\nkroeg\tst:kroeg\nDen Haag/PN\noma's",
    ],
    ids=["clean", "typed", "capitals", "numerals", "frequencies", "columns", "Hunspell"],
)
def test_a_vocabulary_as_people_have_it(write, text):
    assert as_vocabulary(text).words == WORDS
    for encoding in ("utf-8", "utf-16"):
        path = write("words.txt", text, encoding)
        assert as_vocabulary(path).words == as_vocabulary(str(path)).words == WORDS


def test_hunspell_names_its_encoding_beside_the_dictionary(write):
    write("ru.aff", "# x\nSET KOI8-R\n")
    assert read_vocabulary(str(write("ru.dic", "1\nмолоко/AB\n", "koi8-r")), None).words == [
        "молоко"
    ]


def test_only_words_in_the_lists_letters_are_used():
    lines = ["\ufeffBanaan\r\n", "CAFE\u0301 banaan", "", "a.b", "b4", "жук", "a" * 1001, "l'ana"]
    assert as_vocabulary(lines).within("abcéfn") == ["banaan", "café", "ana"]
    assert as_vocabulary(lines).within("abcéfnl'") == ["banaan", "café", "l'ana"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("\n12\n", "has no words, so none is used"),
        ("жук\nмолоко\n", "in other letters: 'жук' has ж к у, so none is used"),
        ("ba-na-na\nna-ba\n", "should have no break marks"),
        ("жук\nмолоко\nnaba\n", "only 1 of 3 words are used"),
    ],
)
@pytest.mark.parametrize("train", [patgen.train_weighted, patgen.train_distilled])
def test_a_useless_vocabulary_is_explained(write, train, text, cause):
    path = write("words.txt", text)
    with pytest.warns(liang.LiangWarning, match=cause) as caught:
        patterns = train(["ba-na-na"], unlabelled=path)
    assert caught[0].message.path == str(path)
    assert liang.load(patterns).show("banana") == "ba-na-na"
