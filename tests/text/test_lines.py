"""Where a line may end, each language's rules for that, and whole paragraphs."""

import gzip
import random
import re
from itertools import groupby
from statistics import mean

import pytest
import regex
from references import cases, data, run_liang

import liang
from liang.text.linebreak import opportunities
from liang.text.width import TERMINAL_CODE, display_width


@pytest.mark.parametrize("case", cases("lines"), ids=lambda case: case["input"][:30])
def test_reported(engine, case):
    hyphenator, text, expected = liang.load(case["lang"]), case["input"], case["expected"]
    if case["call"] == "wrap":
        assert hyphenator.wrap(text, case["width"]) == expected
    elif case["call"] == "breaks":
        assert expected in [[each.before, each.after] for each in hyphenator.breaks(text)]
    else:
        assert getattr(hyphenator, case["call"])(text, "-") == expected


def test_unicodes_own_cases():
    """The file is Unicode 15.0's. A case is left out if `regex` has a later class in it."""
    classes = {}
    table = data("/usr/share/unicode/LineBreak.txt").read_text("utf-8")
    for first, last, name in re.findall(r"(?m)^(\w+)(?:\.\.(\w+))?\s*;\s*(\w+)", table):
        classes |= dict.fromkeys(range(int(first, 16), int(last or first, 16) + 1), name)
    text = data("/usr/share/unicode/auxiliary/LineBreakTest.txt").read_text("utf-8")
    failed, lines = [], re.findall(r"(?m)^× (.*) ÷\s*#", text)
    for line in lines:
        case = "".join(chr(int(code, 16)) for code in line.split()[::2])
        expected = tuple(at for at, sign in enumerate(line.split()[1::2], 1) if sign == "÷")
        if opportunities(case) != expected:
            failed.append(case)
    assert len(lines) > 7000 and len(failed) < 10
    for case in failed:
        assert not all(regex.match(rf"\p{{lb={classes.get(ord(c), 'XX')}}}", c) for c in case), case


@pytest.mark.parametrize("optimal", [False, True])
@pytest.mark.parametrize(
    ("tag", "width", "lines"),
    [
        ("en", 6, "wait…|what"),
        ("en", 6, "said—|“stop”"),
        ("en", 6, "word--|word"),
        ("en", 5, "1990–1995|C++11|km/h|a[i][j]"),
        ("en", 7, "a|( big )|.NET"),
        ("en", 7, "\x1b[1mhy\x1b[0mphen-|ate"),
        ("es", 5, "sí|—dijo"),
        ("fr", 7, "un|« mot »"),
        ("fr", 3, "mot|!"),  # rather than a line that is too wide
        ("cs", 5, "Byl|V tom"),
        ("ru", 5, "дом|в нём"),
        ("pt", 6, "disse-|-lhe"),
        ("eu", 6, "etxe-|etxe"),
        ("ta", 4, "தமிழ்|நாடு"),
        ("am", 3, "ለዓለ|ም"),
        ("ca", 4, "COL-|LEGI"),
    ],
)
def test_other_inputs_of_those_kinds(tag, width, lines, optimal):
    joins = {"-|-": "-", "…|": "…", "—|": "—", "--|": "--", "phen-|": "phen", "etxe-|": "etxe-"}
    joins |= {"ழ்|": "ழ்", "ለ|": "ለ", "L-|": "L·"}
    text = lines
    for broken, whole in joins.items():
        text = text.replace(broken, whole)
    assert liang.load(tag).wrap(text.replace("|", " "), width, optimal=optimal) == lines.split("|")


@pytest.mark.parametrize(
    ("tag", "expected"),
    [
        ("nl", "versmarkt Meij-er Bleij-le-vens ge-ijkt Dijk-stra's Turk-stra ex-tra"),
        ("en", "dem-o-crat"),
        ("de", "Leh-re-rIn Leh-rer:in-nen STRA-ßE logIn get_innen"),
        ("uk", "під’-їзд об'-єкт мо-ло-ко́"),
        ("ca", "col·le-gi ca-va-ller"),
        ("tr", "Kon-ya'dan"),
        ("sr", "uči-telj lju-bav учи-тељ"),
        ("sk", "sep-tem-bra"),
        ("sq", "shqip-tar"),
        ("pt", "sa-úde"),
    ],
)
def test_other_words_of_those_kinds(engine, tag, expected):
    assert liang.hyphenate(expected.replace("-", ""), tag, "-") == expected


PIECES = [
    *"lettergrepen beëindigen omaatje Sint-Petersburg col·legi Konya'dan w i de".split(),  # noqa: SIM905
    *[
        "a/b",
        "north/south",
        "—",
        "?",
        "(",
        ")",
        "«",
        "…",
        "日本語",
        "。",
        "\x1b[31m",
        "\xad",
        "\xa0",
    ],
    *["https://a.example/b", "e\u0301", "ๆ", "\n", "\n\n", "\t", *[" "] * 14],
]


@pytest.mark.parametrize("tag", ["nl", "nl-x-weighted", "pl", "fr", "ca", "tr"])
def test_no_letter_is_lost_and_no_line_is_too_wide(tag):
    def letters(text):
        text = TERMINAL_CODE.sub("", text).replace("ë", "e")
        return re.sub("a+tje", "atje", "".join(filter(str.isalpha, text)))

    def proportional(text):
        return display_width(text) * 2 - text.count("i")

    rng, hyphenator = random.Random(tag), liang.load(tag)
    for _ in range(300):
        text, width = "".join(rng.choices(PIECES, k=rng.randrange(30))), rng.randint(1, 30)
        options = {name: rng.random() < 0.5 for name in ("optimal", "justify", "break_last_word")}
        options |= {"max_hyphens": rng.choice([None, 0, 1, 2])}
        measure = rng.choice([None, proportional])
        lines = hyphenator.wrap(text, width, "~", measure=measure, **options)
        assert letters("".join(lines)) == letters(text)
        assert "".join(lines).count("\x1b[31m") == text.count("\x1b[31m")
        narrowest = hyphenator.wrap(text, 1, "~")
        widest = max(map(measure or display_width, narrowest), default=0)
        assert all((measure or display_width)(line) <= max(width, widest) for line in lines), (
            text,
            width,
            options,
        )


@pytest.fixture(scope="module")
def paragraphs():
    with gzip.open(data("/usr/share/doc/debian-policy/policy.txt.gz"), "rt") as file:
        blocks = [" ".join(block.split()) for block in file.read().split("\n\n")]
    return [block for block in blocks if len(block) > 300 and max(map(len, block.split())) < 20]


@pytest.mark.parametrize("width", [30, 60])
def test_optimal_has_fewer_hyphens_and_a_more_even_edge(paragraphs, width):
    def figures(**options):
        english = liang.load("en")
        lines = [x for text in paragraphs for x in english.wrap(text, width, "~", **options)[:-1]]
        return sum(x.endswith("~") for x in lines), mean((width - len(x)) ** 2 for x in lines)

    plain, optimal = figures(), figures(optimal=True)
    assert optimal[0] < plain[0] and optimal[1] < plain[1]


@pytest.mark.parametrize("optimal", [False, True])
@pytest.mark.parametrize("most", [0, 1, 2])
def test_limits_on_hyphens(paragraphs, most, optimal):
    english, runs = liang.load("en"), set()
    for text in paragraphs[:150]:
        options = {"optimal": optimal, "max_hyphens": most, "break_last_word": False}
        lines = english.wrap(text, 22, "~", **options)
        assert " " in lines[-1] or not lines[-2].endswith("~")
        runs |= {len(list(run)) * is_cut for is_cut, run in groupby(x[-1] == "~" for x in lines)}
    assert max(runs) == most


def test_optimal_prefers_a_joint():
    dutch = liang.load("nl-x-weighted")
    assert dutch.wrap("een zeer klein fietspompje", 12, optimal=True)[-2:] == [
        "klein fiets-",
        "pompje",
    ]
    assert dutch.wrap("de waterleiding", 12) == ["de waterlei-", "ding"]
    assert dutch.wrap("de waterleiding", 12, joints_only=True) == ["de water-", "leiding"]


def test_a_long_paragraph_is_the_same_in_lines_as_in_one(paragraphs):
    text = " w ".join(paragraphs[:150])
    assert liang.load("pl").wrap(text.replace(" ", "\n"), 40) == liang.load("pl").wrap(text, 40)


def test_the_flags():
    text = "iiii iiii iiii iiii MMMM MMMM woorden"
    font = data("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf")
    flags = ["--optimal", "--max-hyphens", 1, "--no-break-last-word", "--measure", font, "-w", 8]
    assert run_liang("wrap", "-p", "nl", *flags, stdin=text).stdout.splitlines() == [
        "iiii iiii iiii iiii",
        "MMMM MMMM",
        "woorden",
    ]
    assert "not a TrueType" in run_liang("wrap", "-p", "nl", "--measure", __file__).stderr


def test_a_line_past_the_limit_is_refused():
    result = run_liang("wrap", "-p", "nl", stdin="een\n" + "a " * 520_000 + "\n")
    assert result.returncode == 1 and "line 2: the line is longer than the limit" in result.stderr
