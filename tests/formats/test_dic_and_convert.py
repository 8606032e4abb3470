import pytest
from references import data, dictionary_words, run_liang

import liang
from liang import LiangError, LiangWarning, PatternSet, read_patterns, write_patterns

TWO_LEVELS = "UTF-8\nCOMPOUNDLEFTHYPHENMIN 2\nNOHYPHEN -,x\nt1b\nNEXTLEVEL\nc1k/k=k,1,2\n1te\n"


def test_a_charset_alias_and_a_comment_of_any_length(write):
    path = write("x.dic", f"microsoft-cp1251\n% {'ю1' * 5000}\nо1в\n", "cp1251")
    assert liang.load(path).show("Слово") == "Сло-во"


def test_a_change_of_spelling_keeps_the_case_and_stays_out_of_soft_hyphens(engine, write):
    german = liang.load(write("x.dic", TWO_LEVELS))
    assert german.breaks("Zucker") == [liang.Break(3, "Zuk", "ker")]
    assert german.show("ZUCKERTÜTE") == "ZUK-KERTÜ-TE"
    assert (german.hyphenate("Zuckertüte", "-"), german.positions("Zuckertüte")) == (
        "Zuckertü-te",
        [8],
    )


def test_own_exceptions_on_top_of_a_dictionary(engine, write):
    path = write("x.dic", "UTF-8\n1ba\n")
    own = liang.load(path, exceptions=write("own.txt", "ababa\nbab{b-}{}{}a-ba\n"))
    assert [own.show(word) for word in ("ababa", "ababab", "bababa")] == [
        "ababa",
        "aba-bab",
        "babb-a-ba",
    ]


def test_luatex_exceptions(engine, write):
    entries = r"oma{-}{}{a}tje be\discretionary{-}{e}{ë}in-di-gen e=mai-len Schi{ff-}{f}{ff}ahrt"
    hyphenator = liang.load(write("x.tex", f"\\hyphenation{{{entries}}}"))
    words = ["Omaatje", "beëindigen", "e-mailen", "SCHIFFAHRT"]
    assert [hyphenator.show(w, "|") for w in words] == [
        "Oma|tje",
        "be|ein|di|gen",
        "e-mai|len",
        "SCHIFF|FAHRT",
    ]
    assert hyphenator.hyphenate("omaatje beëindigen", "|") == "omaatje beëin|di|gen"


@pytest.mark.parametrize(
    ("source", "line", "cause"),
    [
        ("", 1, "it is empty"),
        ("48213\nword/AB\n", 1, "spelling dictionary"),
        ("ISCII-DEVANAGARI\na1b\n", 1, "--encoding"),
        ("UTF-8\nLEFTHYPHENMIN two\n", 2, "small whole number"),
        ("UTF-8\nNEXTLEVEL\na1\nNEXTLEVEL\n", 4, "at most two levels"),
        ("UTF-8\n\n" + "a" * 121, 3, "from 1 to 120 letters"),
        ("UTF-8\nwords\nonly\n", None, "holds no patterns"),
    ],
)
def test_errors(write, source, line, cause):
    with pytest.raises(LiangError, match=cause) as raised:
        read_patterns(write("x.dic", source))
    assert raised.value.line == line


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("UTF-8\nNEXTLEVEL\nLEFTHYPHENMIN 3\na1", "line 3: LEFTHYPHENMIN is ignored"),
        ("UTF-8\nNOHYPHEN x\na1", "line 2: NOHYPHEN is ignored"),
        ("UTF-8\na1 b1", "line 2: a line holds one pattern"),
        ("UTF-8\na1b/c", "line 2: 'c' is not a change of spelling"),
        ("ISO8859-1\në1", "it is UTF-8"),
    ],
)
def test_warnings(write, source, cause):
    with pytest.warns(LiangWarning, match=cause):
        read_patterns(write("x.dic", source))


def test_endless_compounds_are_refused(write):
    endless = liang.load(write("x.dic", "UTF-8\nab1c/abcabc=,1,2\nNEXTLEVEL\n"))
    with pytest.raises(LiangError, match="without end"):
        endless.show("abcd")


@pytest.mark.parametrize("tag", ["nl", "en-us", "ru"])
def test_a_language_survives_each_format(tmp_path, tag):
    source = next(read_patterns(x.path) for x in liang.list_languages() if x.tag == tag)
    words = [word.replace("-", "") for word in source.exceptions] + dictionary_words("dutch", 2000)
    words = [word for word in words if word.isalpha()]
    expected = list(map(liang.load(source).show, words))
    for name in ("a.dic", "b.tex", "c.dic", "d.dic"):
        write_patterns(source, tmp_path / name)
        source = read_patterns(tmp_path / name)
        assert list(map(liang.load(source).show, words)) == expected


def test_a_two_level_dictionary_is_copied_whole_and_takes_exceptions(tmp_path):
    german = read_patterns(data("/usr/share/hyphen/hyph_de_DE.dic"))
    write_patterns(german.replace(exceptions=["Deut-schland"]), tmp_path / "x.dic")
    original, copy = liang.load(german), liang.load(tmp_path / "x.dic")
    assert copy.show("Deutschland") == "Deut-schland"
    words = ["Deutschlands", "Ostdeutschland", *dictionary_words("ngerman", 3000)]
    assert list(map(copy.show, words)) == list(map(original.show, words))


def test_convert_warns_of_all_that_tex_cannot_express(write, tmp_path):
    result = run_liang("convert", write("x.dic", TWO_LEVELS + "2d1s\nend3sz\n"), tmp_path / "x.tex")
    for loss in (
        "1 first-level pattern",
        "NOHYPHEN",
        "1 spelling-changing break",
        "not fully expanded",
    ):
        assert loss in result.stderr
    assert liang.load(tmp_path / "x.tex").show("Zuckertüte") == "Zuckertü-te"


def test_convert_warns_of_exceptions_that_libhyphen_cannot_hold(tmp_path):
    with pytest.warns(LiangWarning, match="1 exception, such as 'abab'"):
        write_patterns(PatternSet(["b9a"], exceptions=["abab", "cd-cd"]), tmp_path / "x.dic")


def test_convert_a_language_with_settings(write, tmp_path):
    own = write("own.txt", "kit-ap")
    result = run_liang("convert", "tr", tmp_path / "x.dic", "--left", "3", "--exceptions", own)
    assert "how it reads I, İ" in result.stderr
    converted = liang.load(tmp_path / "x.dic")
    assert (converted.left, converted.show("kitap")) == (3, "kit-ap")
