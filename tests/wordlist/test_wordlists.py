import pytest
from references import data, fetched, run_liang, sample_entries, shared

import patgen
from liang import LiangError, LiangWarning

WORDS = ["af-bre-ken", "be-ëin-di-gen", "huis", "fo-to's"]


def read(lines, **options):
    """Each word with - for a break, = for a hyphen, and ? for a gap that does not count."""
    return [
        "".join(
            ("?" if not e.weights[gap] else "-" * (gap in e.breaks)) + letter.replace("-", "=")
            for gap, letter in enumerate(e.word)
        )
        for e in patgen.read_wordlist(lines, **options)
    ]


@pytest.mark.parametrize("mark", ["-", "*", "·", "‧", "•", "=", "|", "\xad", "–", "‐"])
def test_each_mark(mark):
    assert read([word.replace("-", mark) for word in WORDS]) == WORDS


def test_with_another_mark_a_hyphen_is_a_letter():
    assert read(["e-mai·len", "af·bre·ken"]) == ["e=mai-len", "af-bre-ken"]
    assert read(["col·le-gi", "ca-sa"]) == ["col·le-gi", "ca-sa"]


def test_patgens_marks_and_weights():
    lines = ["ab*c.d-e", "3ab-5cd", "ab0cd", "1", "ab-cd"]
    words = patgen.read_wordlist(lines, notation="patgen")
    assert [(e.breaks, list(e.weights[1:-1]), e.line) for e in words] == [
        ((2, 4), [1, 1, 1, 1], 1),
        ((2,), [3, 5, 3], 2),
        ((), [3, 0, 3], 3),
        ((2,), [1, 1, 1], 5),
    ]
    assert words.notation == "patgen's notation, with weights from line 2"


@pytest.mark.parametrize("delimiter", [",", ";", "\t", " ", ", "])
@pytest.mark.parametrize(
    "top", [[], ["word{0}hyphenation{0}count"], ["Lijst van 2024", "", "woord{0}afbreking"]]
)
@pytest.mark.parametrize(
    "row", ["{1}{0}{2}", "{2}{0}{1}", "{1}{0}{2}{0}12", "7{0}{1}{0}{2}", "{2}{0}12"]
)
def test_columns(delimiter, top, row):
    rows = [row.format(delimiter, word.replace("-", ""), word) for word in WORDS * 2]
    assert read([line.format(delimiter) for line in top] + rows) == WORDS * 2


def test_columns_with_quotes_and_hyphens_in_words():
    rows = [
        '"Word","Hyphenation"',
        '"e-mailen","e-mai-len"',
        '"Afbreken","af·bre·ken"',
        '"zee-eend","zee·eend"',
        ",,",
    ]
    assert read(rows) == ["e=mai-len", "af-bre-ken", "zee=eend"]
    assert "the hyphenation in column 2; skipped 1" in patgen.read_wordlist(rows).notation


def test_opentaal():
    definitions = {
        "afbreken;af|bre~ken # a comment": "af-bre-ken",
        "spoorwegovergang;spoor=weg==o~.ver|=gang": "spoor-weg-o?ver-gang",
        "vrijheid;vrij¦heid": "vrij-heid",
        "e-mailen;e-mai~len": "e=mai-len",
        "omaatje;o.m{aa/a¦}tje": "o?ma?a?tje",
        "beëindigen;be{ë/|e}in~di~gen": "be?ëin-di-gen",
        "buurtje;buur[t¦/¦t]je": "buur?t?je",
        "valkuilen;val[=kui~/k=ui~]len": "val?k?ui-len",
        "ruïnetjes;ru[{ï/~i}ne/ïne]¦tjes": "ru?ïne-tjes",
    }
    assert read(["# OpenTaal", *definitions]) == list(definitions.values())
    assert read(["huisdeur;huis=deur"], notation="opentaal") == ["huis-deur"]


def test_trennmuster():
    lines = [
        "Abteilung;Ab<tei-l.ung",
        "Urinstinkt;Ur<in<.stinkt",
        "Wachstube;Wach[s=/=s]tu·be",
        "Zucker;-2-;Zu{ck/k-k}er;Zu-cker",
        "Schiffahrt;-2-;Schi{ff/ff=f}ahrt;-4-",
        "Strasse;-2-;-3-;-4-;-5-;Stra-sse;Stras-se;Stras-se",
        "Altertum;Al-ter>>tum  # 1901",
    ]
    same = ["ab-tei-l?ung", "ur-in?stinkt", "wach?s?tu-be"]
    assert read(lines) == [*same, "zu-cker", "stras-se", "al-ter-tum"]
    traditional = read(lines, notation="trennmuster-traditional")
    assert traditional == [*same, "zuc?ker", "schif?f?ahrt", "stra-sse", "al-ter-tum"]


def test_the_real_trennmuster_list():
    words = patgen.read_wordlist(shared("wordlists/trennmuster-pre-1901.txt"))
    assert (len(words), words.skipped) == (1210, ())
    assert words.notation.startswith("Trennmuster's notation, reformed")
    assert {"ac-co-mo-di-ren", "al-ter-thum", "na-cket"} <= set(map(str, words))


def test_an_uncounted_gap_is_neither_taught_nor_judged():
    words = patgen.read_wordlist(["abcd;ab~.cd", "efgh;ef~gh"])
    assert patgen.train(words, ["2 2 1 1 1"]).patterns == ("f1g",)
    assert patgen.evaluate(words, patgen.train(patgen.read_wordlist(["ab-cd", "ef-gh"]))).bad == 0


@pytest.mark.parametrize(
    ("good", "bad", "cause"),
    [
        ("af-bre-ken", "ad hoc", "more than one word"),
        ("af-bre-ken", "car-bon-14", "a weight is one digit"),
        ("af-bre-ken", "om=ni-um", "'=' is neither"),
        ("af-bre-ken", "'-", "no letters"),
        ("af-bre-ken", "ab" * 600, "over 1,000 letters"),
        ("afbreken,af-bre-ken", "huis,hu-is-je", "spells another word"),
        ("afbreken,af-bre-ken", "huis", "column is missing"),
        ("afbreken;af~bre~ken", "huis;h{ui/u~is", "has no partner"),
        ("afbreken;af~bre~ken", "huis;hu~ls", "another word"),
    ],
)
def test_unusable_lines_are_counted_and_named(good, bad, cause):
    with pytest.warns(LiangWarning, match=f"skipped 1 line .*\n  line 4: .*{cause}"):
        assert read([good, good, "", bad, good]) == ["af-bre-ken"] * 3


def test_a_list_without_marks_gets_the_way_to_bootstrap_it(write):
    for path in (write("plain.txt", "afbreken\nwoorden\n"), data("/usr/share/dict/dutch")):
        with pytest.raises(
            LiangError, match=r"no break marks(.|\n)*liang show -p LANGUAGE --learned < "
        ):
            patgen.read_wordlist(path)


def test_the_notation_is_reported_and_can_be_overridden(write):
    path = write("words.txt", "af/bre/ken\n")
    assert "--notation" in run_liang("evaluate", path, "-p", "nl").stderr
    result = run_liang("evaluate", path, "-p", "nl", "--notation", "/", "--json")
    assert "1 word, read as words with '/' at their breaks" in result.stderr
    assert '"good": 2' in result.stdout


def test_check_finds_the_dirt_in_the_raw_dutch_list():
    findings = {(f.kind, f.lines): f.message for f in patgen.check(fetched("nl.txt"))}
    assert sum(kind == "conflict" for kind, _ in findings) >= 48
    assert findings["conflict", (22427, 22432)] == "be-paal-de / be-paalde"
    assert findings["accent", (12360, 12364)] == "agra-ri-èr / agra-riër"
    lines = fetched("nl.txt").read_text("utf-8").split("\n")
    garbled = {number for number, line in enumerate(lines, 1) if set(line) & set("¸ÍÁ‚˚‰ÓÒ‡ƒÙ¢")}
    assert garbled <= {
        line for kind, lines in findings if kind in ("garbled", "rare") for line in lines
    }


def test_check_ranks_planted_mistakes_high(write):
    entries = sample_entries()
    planted = [row for row, entry in enumerate(entries) if entry.endswith("-gen")][::60]
    for row in planted:
        entries[row] = entries[row].removesuffix("-gen") + "g-en"
    result = run_liang("check", write("words.txt", "\n".join([*entries, "be-Ã«in-di-gen"])))
    assert len(planted) > 10
    assert sum(f"line {row + 1}: {entries[row]}:" in result.stdout for row in planted) >= 0.8 * len(
        planted
    )
    assert "line 20001: 'be-Ã«in-di-gen' is 'be-ëin-di-gen', misread" in result.stdout


@pytest.mark.parametrize("row", ["{};{};", "{}\t{}", "{},{}", "{};{};a remark", "{1};{0}"])
def test_trennmuster_from_a_spreadsheet(row):
    rows = [row.format("abgehen", "ab<ge-hen"), row.format("Haustür", "Haus=tür")]
    assert read(rows) == ["ab-ge-hen", "haus-tür"]


def test_a_faulty_first_row_is_not_taken_for_a_heading():
    with pytest.warns(LiangWarning, match="line 2: .*another word"):
        read(["word,hyphenation", "huisje,hius-je", *["afbreken,af-bre-ken"] * 3])


def test_digits_that_belong_to_words_weigh_nothing():
    lines = ["06-num-mer", "0ste", "3D-prin-ter", "9-ja-rig", "A4", *WORDS * 2]
    with pytest.warns(LiangWarning, match="skipped 5 lines"):
        words = patgen.read_wordlist(lines)
    assert {weight for entry in words for weight in entry.weights} == {1}


@pytest.mark.filterwarnings("ignore:.*skipped")
def test_the_bootstrap_advice_works(write):
    plain = "\n".join(data("/usr/share/dict/dutch").read_text("utf-8").split("\n")[::10])
    words = patgen.read_wordlist(
        write("marked.txt", run_liang("show", "-p", "nl", stdin=plain).stdout)
    )
    assert words.notation == "words with hyphens at their breaks"
    assert patgen.evaluate(words, patgen.train(words)).good_percent > 99


def test_syllables_between_dots():
    assert read([word.replace("-", ".") for word in WORDS]) == WORDS
    assert read(["af*bre.ken", "woor-d.en"]) == ["af-breken", "woor-den"]  # patgen's own output


def test_a_digit_that_would_weigh_the_rest_of_the_list_gets_a_warning(write):
    lines = ["af-bre-ken", "3d-prin-ter", "# a comment", "woor-den"]
    with pytest.warns(LiangWarning, match="line 2: the 3 of '3d-prin-ter' was read as .* weight"):
        read(lines)
    assert "line 2: the 3 of" in run_liang("check", write("words.txt", "\n".join(lines))).stderr
    with pytest.warns(LiangWarning, match="skipped 1 line"):
        assert read(lines, notation="-") == ["af-bre-ken", "woor-den"]
    for sure in (["2af-bre-ken", "1woor-den", "huis"], ["af-bre-ken", "3", "woor-den"]):
        assert "with weights" in patgen.read_wordlist(sure).notation


@pytest.mark.parametrize("delimiter", [",", ", ", "\t", ";"])
def test_several_words_on_a_line_get_a_warning(delimiter):
    rows = [f"af-bre-ken{delimiter}woor-den", f"let-ter{delimiter}gre-pen"]
    with pytest.warns(LiangWarning, match="only column 1 is read, but column 2 has hyphenated"):
        read(rows)
    assert read(rows, notation="columns:2") == ["woor-den", "gre-pen"]
    with pytest.raises(LiangError, match="column 3 holds no hyphenated words"):
        read(rows, notation="columns:3")


@pytest.mark.parametrize("row", ["{0},{1},{2}", "{1},{2},{0}", "{1},{2}"])
def test_one_of_two_hyphenations_can_be_chosen(row):
    rows = [
        row.format("fenster", "fen-ster", "fens-ter"),
        row.format("pädagoge", "päd-ago-ge", "pä-da-go-ge"),
        row.format("kiste", "ki-ste", "kis-te"),
    ]
    with pytest.warns(LiangWarning, match="has hyphenated words too"):
        read(rows)
    old, new = (f"columns:{row.split(',').index(cell) + 1}" for cell in ("{1}", "{2}"))
    assert read(rows, notation=old) == ["fen-ster", "päd-ago-ge", "ki-ste"]
    assert read(rows, notation=new) == ["fens-ter", "pä-da-go-ge", "kis-te"]


def test_turkish_capitals():
    turkish = ["ı-şık", "is-tan-bul", "kı-lı-cı"]
    assert read(["I-ŞIK", "İS-TAN-BUL", "KI-LI-CI"]) == turkish
    assert read(["I-şık", "I\u0307s-tan-bul", "kı-lı-cı"]) == turkish
    assert read(["In-sel", "Di-yar-ba-kır", *["Mi-nis-ter"] * 10])[:2] == [
        "in-sel",
        "di-yar-ba-kır",
    ]


def test_a_list_from_standard_input():
    result = run_liang("evaluate", "-", "-p", "nl", "--json", stdin="af-bre-ken\n")
    assert '"good": 2' in result.stdout


@pytest.mark.parametrize("word", ["mp3-spe-ler", "co2-uit-stoot", "a-4-tje", "b2b-markt"])
def test_a_lone_inner_digit_is_named(word):
    lines = ["af-bre-ken", word, "woor-den"]
    with pytest.warns(LiangWarning, match=f"line 2: the digit in '{word}' was read as"):
        patgen.read_wordlist(lines)
    assert len(patgen.read_wordlist(lines, notation="patgen")) == 3
    assert len(patgen.read_wordlist(["af-5bre-ken", "woor-den", "ta-fel"])) == 3


@pytest.mark.parametrize("marks", ["➊➋", "··", "=|", "/+", "‧•"])
def test_columns_may_have_any_marks(marks):
    lines = ["Form\tHyphenation", "", "# A licence", "", "af\taf", "afbreken\taf{0}bre{1}ken"]
    words = patgen.read_wordlist([line.format(*marks) for line in lines])
    assert [(entry.word, entry.breaks) for entry in words] == [("af", ()), ("afbreken", (2, 5))]
