import gzip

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


COUNTS = {"de": 1200, "café": 35, "haag": 7, "oma's": 2}


@pytest.mark.parametrize(
    "text",
    [
        "de\t1200\ncafé\t35\nHaag\t7\noma's\t2\n",
        "Form\tFrequency\n\n# a note\nde\t1000\nDe\t200\ncafé\t35\nHaag\t7\noma's\t2\n",
        "   1200 de\n     35 café\n      7 Haag\n      2 oma's\n",
        "de 1200\r\ncafé 35\r\nHaag 7\r\noma’s 2",
        'word,count\n"de","1,200"\ncafé,35\nHaag,7\noma\'s,2\nTotal,"1,244"\n',
        "Woorden;\nwoord;aantal\nde;1.200\ncafé;35\n;\nHaag;7\noma's;2\n",
        "de;1200,0\ncafé;35,0\nHaag;7,0\noma's;2,0\n",
        "1\tde\t1.2e3\n2\tcafé\t35\n3\tHaag\t7\n4\toma's\t2\n",
        "de " * 1200 + "café, " * 35 + "\n(Haag) www.de.nl\n" * 7 + "oma's. oma's!",
    ],
    ids=["tabs", "Unilex", "uniq", "spaces", "CSV", "Excel", "commas", "ranks", "prose"],
)
def test_frequencies_as_people_save_them(write, text):
    for path in (write("words.txt", text), write("words.gz", gzip.compress(text.encode()))):
        vocabulary = as_vocabulary(path)
        assert (vocabulary.words, vocabulary.counts) == (list(COUNTS), COUNTS)
        assert vocabulary.capitalized["haag"] == 1 > vocabulary.capitalized.get("de", 0)


def test_ranks_are_no_frequencies():
    assert as_vocabulary("1,de\n2,het\n3,een\n").counts == {}


def test_a_damaged_gzip_file_is_refused(write):
    with pytest.raises(liang.LiangError, match=r"words\.gz: it is gzipped, but damaged"):
        as_vocabulary(write("words.gz", gzip.compress(b"de\nhet\n")[:-9]))
