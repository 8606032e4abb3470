"""Files as people save them give the same result as clean ones."""

import subprocess
import sys
import warnings
from unicodedata import normalize

import pytest

import liang
import patgen

SAVED = {
    "UTF-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16, big-endian": lambda text: f"\ufeff{text}".encode("utf-16-be"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-le"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "decomposed": lambda text: normalize("NFD", text).encode(),
    "capitals": lambda text: text.upper().encode(),
    "title case": lambda text: text.title().encode(),
    "trailing spaces": lambda text: text.replace("\n", " \t\xa0\n").encode(),
    "indented": lambda text: text.replace("\n", "\n  ").encode(),
    "blank lines": lambda text: f"\n{text}\n".replace("\n", "\n\n").encode(),
    "no last newline": lambda text: text.rstrip("\n").encode(),
}
PATTERN_FILES = {
    "x.tex": "% ‘credit’\n% hyphenmins:\n%  left: 1\n"
    "\\patterns{\n1ë\nn1d\n}\n\\hyphenation{\nca-fé\n}\n",
    "x.pat.txt": "1ë\nn1d\na1fé\n",
    "x.dic": "UTF-8\n% ‘credit’\nLEFTHYPHENMIN 1\nn1d\nNEXTLEVEL\ne1ë/e=e,1,2\na1fé\n",
    "no ending": "ISO8859-1\ne1ë/e=e,1,2\na1fé\n",
}
LISTS = [
    "# ‘credit’\nbe-ëin-di-gen\nca-fé\nfo-to’s\nhuis\n",
    "be·ëin·di·gen\nca·fé\nhuis\n",
    "woord,afbreking\nbeëindigen,be-ëin-di-gen\ncafé,ca-fé\nhuis,huis\n",
    "beëindigen;be{ë/|e}in~di~gen\ncafé;ca~fé\n",
    "Bäcker;-2-;Bä{ck/k-k}er;Bä-cker\nüberall;über=all\n",
]


def quietly(read, path):
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*(read as Windows-1252|but it is UTF-8)")
        return read(path)


@pytest.mark.parametrize("how", SAVED)
@pytest.mark.parametrize("name", PATTERN_FILES)
def test_pattern_files(write, name, how):
    def result(data):
        hyphenator = quietly(liang.load, write(name, data))
        return hyphenator.left, hyphenator.show("beëindigen"), hyphenator.show("café")

    clean = result(PATTERN_FILES[name].encode())
    assert clean[1].startswith("be-") and clean[2] == "ca-fé"
    assert result(SAVED[how](PATTERN_FILES[name])) == clean


@pytest.mark.parametrize("how", SAVED)
@pytest.mark.parametrize("text", LISTS)
def test_word_lists(write, text, how):
    def result(data):
        words = quietly(patgen.read_wordlist, write("words", data))
        return [(entry.word, entry.breaks, entry.weights) for entry in words]

    assert result(SAVED[how](text)) == result(text.encode())


def test_a_guess_is_announced_and_can_be_overridden(write):
    path = write("words.txt", "ko-ło\nżół-ty\nmia-sto\n", "cp1250")
    with pytest.warns(liang.LiangWarning) as caught:
        patgen.read_wordlist(write("words2.txt", "ko-ło\nko-ra\nmia-sto\n", "cp1250"))
    assert "line 1: it is not UTF-8" in str(caught[0].message) and "--encoding" in str(
        caught[0].message
    )
    assert [e.word for e in patgen.read_wordlist(path, encoding="cp1250")] == [
        "koło",
        "żółty",
        "miasto",
    ]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ("сло-во\nру-ка\n".encode("cp1251"), "line 1: .* does not say what it is"),
        ("ca-fé\nlo-gé\n".encode() + b"caf\xe9\n", "line 3: the byte 0xE9 is not valid in utf-8"),
    ],
)
def test_what_cannot_be_guessed_is_refused(write, data, cause):
    with pytest.raises(liang.LiangError, match=f"{cause}.*--encoding"):
        patgen.read_wordlist(write("words.txt", data))


def test_latin1_and_t1_tex_files(write):
    with pytest.warns(liang.LiangWarning, match="Windows-1252"):
        assert liang.read_patterns(write("x.tex", b"\\patterns{1\xdfe \xeb1}")).patterns == (
            "1ße",
            "ë1",
        )
    t1 = write("x.tex", b"\\patterns{1\xffe c\xf71ur 1\xa3e \xeb1}")
    with pytest.warns(liang.LiangWarning, match="T1"):
        assert liang.read_patterns(t1).patterns == ("1ße", "cœ1ur", "1če", "ë1")
    assert liang.read_patterns(t1, encoding="ec").patterns == ("1ße", "cœ1ur", "1če", "ë1")


def test_a_capital_sigma_before_a_mark_does_not_end_the_word():
    assert [str(entry) for entry in patgen.read_wordlist(["ΘΑ-ΛΑΣ-ΣΑΣ"])] == ["θα-λασ-σας"]
    assert liang.load("el", exceptions=["ΘΑΛΑΣ-ΣΑΣ\n"]).show("θαλασσας") == "θαλασ-σας"


@pytest.mark.parametrize("patterns_in", ["cp1251", "utf-8"])
@pytest.mark.parametrize("text_in", ["cp1251", "utf-8"])
@pytest.mark.parametrize("options", [[], ["--html"]])
@pytest.mark.parametrize("ending", [".pat.txt", ".tex"])
def test_one_encoding_option_leaves_the_utf8_files_alone(
    write, patterns_in, text_in, options, ending
):
    patterns = write(f"x{ending}", "о1л" if ending != ".tex" else "\\patterns{о1л}", patterns_in)
    text = write("text", "x " * 200_000 * (not options) + "молоко", text_in)
    command = ["hyphenate", "-p", patterns, "--encoding", "cp1251", "--hyphen", "-", *options, text]
    result = subprocess.run([sys.executable, "-m", "liang", *command], capture_output=True)
    assert result.stdout.decode(text_in if options else "utf-8").endswith("мо-локо")
    assert result.stderr.count(b"it is UTF-8") == [patterns_in, text_in].count("utf-8")
