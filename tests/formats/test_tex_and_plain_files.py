import os

import pytest
from references import DUTCH_TEX, data

import liang
from liang import LiangError, LiangWarning, PatternSet, read_patterns, write_patterns
from liang.model.patterns import PatternData, pattern_set

HYPH_UTF8 = "/usr/share/texlive/texmf-dist/tex/generic/hyph-utf8/patterns"


def test_the_dutch_file():
    dutch = read_patterns(DUTCH_TEX)
    assert (len(dutch.patterns), len(dutch.exceptions)) == (12_724, 40)
    assert "Piet Tutelaers" in dutch.notice
    plain = read_patterns(data(f"{HYPH_UTF8}/txt/hyph-nl.pat.txt"))
    assert (set(plain.patterns), set(plain.exceptions)) == (
        set(dutch.patterns),
        set(dutch.exceptions),
    )


@pytest.mark.parametrize(
    ("source", "patterns"),
    [
        ("\\message{hi}\\patterns % why\n {a1b % c1d }\n e1f}\\patterns{g1h}", "a1b e1f g1h"),
        ("\\patterns{a1b%\n   c1d}", "a1bc1d"),  # TeX joins these
        ("\\patterns{%\na1b\n%c1d\ne1f\n}", "a1b e1f"),
        ("\\lccode`\\%=0 \\patterns{a1b}\\endinput\n\\patterns{c1d}", "a1b"),
        ("\\patterns{^^eb1n ^^f71u 1^^ff ^^a31k}", "ë1n œ1u 1ß č1k"),
        ("\\patterns{^^c3^^ab1n ^^^^03b11}", "ë1n α1"),
        ('\\patterns{\\"e1n \\\'{e}1e 1\\ss{} \\c c1a 2\\"\\i1}', "ë1n é1e 1ß ç1a 2ï1"),
        ("\\patterns{A1B e\u03081n}", "a1b ë1n"),
    ],
)
def test_tex_syntax(write, source, patterns):
    assert read_patterns(write("x.tex", source)).patterns == tuple(patterns.split())


@pytest.mark.parametrize("command", ["\\input base", "\\input base.tex\\relax", "\\input{base}"])
def test_input_of_a_sibling(write, command):
    write("base.tex", "\\patterns{a1b}")
    both = read_patterns(write("x.tex", f"{command}\n\\hyphenation{{ab-ab}}"))
    assert (both.patterns, both.exceptions) == (("a1b",), ("ab-ab",))


def test_input_stays_inside_the_folder(write, tmp_path):
    outside = write("outside.tex", "\\patterns{a1b}")
    path = write("inner/x.tex", "")
    os.symlink(outside, tmp_path / "inner" / "link.tex")
    for name in ("../outside", outside, "link"):
        path.write_text(f"\n\\input {name}\n")
        with pytest.raises(LiangError, match=r"line 2: .* outside this file's folder"):
            read_patterns(path)


def test_input_depth_is_limited_and_repeats_are_read_once(write):
    for depth in range(20):
        write(f"{depth}.tex", f"\\input {depth + 1} " * 50)
    write("20.tex", "\\patterns{a1b}")
    assert read_patterns(write("x.tex", "\\input 6")).patterns == ("a1b",)
    with pytest.raises(LiangError, match="limit of 16 files"):
        read_patterns(write("x.tex", "\\input 0"))


def test_minima_in_the_header(write):
    generation = "% hyphenmins:\n%   generation:\n%     left: 1\n%     right: 4\n"
    typesetting = "%   typesetting:\n%     left: 3\n%     right: 5\n"
    for header, minima in (("", (2, 2)), (generation, (1, 4)), (generation + typesetting, (3, 5))):
        patterns = read_patterns(write("x.tex", header + "\\patterns{a1}"))
        assert (patterns.left, patterns.right) == minima


@pytest.mark.parametrize(
    ("name", "source", "line", "cause"),
    [
        ("x.tex", "% a\n\\patterns{a1b\n", 2, "no closing }"),
        ("x.tex", "\\patterns{\na1b\n% note\n% more\nc12d\n}", 5, "two digits in one gap"),
        ("x.tex", "\\patterns{a1b\n3\n}", 2, "has no letters"),
        ("x.tex", "\\patterns{\n\n\\nom{a}}", 3, "macro \\nom"),
        ("x.tex", "\\hyphenation{a-b\nc{d}e}", 2, "three groups"),
        ("x.tex", "\n\n\\input x", 3, "would never end"),
        ("x.tex", "\\input gone", 1, "is not in this file's folder"),
        ("x.tex", "Dear reader", None, "no \\patterns"),
        ("x.pat.txt", "a1b\nc1d/e=f,1,2\n", 2, "holds '/'"),
        ("x.pat.txt", "a1b\n" + "a1" * 121, 2, "limit of 120 letters"),
        ("x.pat.txt", "af-bre-ken\n", None, "holds no patterns"),
        ("x.pat.txt", "a1b\n\x7fELF\0\0\0\0", 2, "not a text file"),
        ("x.hyp.txt", "a-b\nc*d", 2, "only - marks a break"),
    ],
)
def test_errors_name_file_line_and_cause(write, name, source, line, cause):
    path = write(name, source)
    with pytest.raises(LiangError) as raised:
        liang.load(path)
    assert (raised.value.path, raised.value.line) == (str(path), line)
    assert cause in str(raised.value)


def test_a_condition_gets_a_warning(write):
    with pytest.warns(LiangWarning, match=r"inside an \\if"):
        read_patterns(write("x.tex", "\\ifx\\a\\b\\patterns{a1}\\else\\patterns{b1}\\fi"))


@pytest.mark.parametrize("name", ["out.tex", "out.pat.txt"])
def test_round_trip(tmp_path, name):
    dutch = read_patterns(DUTCH_TEX)
    write_patterns(dutch, tmp_path / name)
    copy = read_patterns(tmp_path / name)
    assert (copy.patterns, copy.exceptions) == (dutch.patterns, dutch.exceptions)


def test_tex_keeps_minima_and_notice_and_the_notice_stays_a_comment(tmp_path):
    notice = "by me\r\\patterns{x1y}\n\\input gone"
    write_patterns(PatternSet(["a1b", "2ab"], left=1, right=4, notice=notice), tmp_path / "x.tex")
    copy = read_patterns(tmp_path / "x.tex")
    assert (copy.patterns, copy.left, copy.right) == (("2a1b",), 1, 4)
    assert copy.notice.startswith("by me\n\\patterns{x1y}\n\\input gone\n")


def test_what_tex_would_run_is_not_written(tmp_path):
    with pytest.warns(LiangWarning, match="left out 1"):
        patterns = pattern_set(PatternData(("a1b", "}\\end1"), ("\\bye",)))
        write_patterns(patterns, tmp_path / "x.tex")
    assert (tmp_path / "x.tex").read_text().endswith("\\patterns{\na1b\n}\n")


def test_plain_warns_that_it_loses_the_minima(tmp_path):
    with pytest.warns(LiangWarning, match="--left 2 --right 3"):
        write_patterns(PatternSet(["a1b"], right=3), tmp_path / "x.pat.txt")


def test_an_empty_file_gets_a_warning(write):
    with pytest.warns(LiangWarning, match="holds no patterns"):
        assert liang.load(write("x.pat.txt", "")).positions("afbreken") == []


def test_exceptions_beside_the_output_are_never_lost(write, tmp_path):
    sibling, target = write("x.hyp.txt", "mijn-woord\n"), tmp_path / "x.pat.txt"
    for new, backup, old in [("ta-ble", "old", "mijn-woord"), ("pre-sent", "old2", "ta-ble")]:
        with pytest.warns(LiangWarning, match=f"kept in .*x.hyp.txt.{backup}$"):
            write_patterns(PatternSet(["a1b"], exceptions=[new]), target)
        assert sibling.read_text() == f"{new}\n"
        assert (tmp_path / f"x.hyp.txt.{backup}").read_text() == f"{old}\n"
    write_patterns(PatternSet(["a1b"], exceptions=["pre-sent", "ta-ble"]), target)
    assert len(os.listdir(tmp_path)) == 4


@pytest.mark.parametrize(
    ("commands", "minima"),
    [
        ("\\lefthyphenmin=1 \\righthyphenmin=4", (1, 4)),
        ("\\righthyphenmin 4\\relax", (3, 4)),
        ("\\lefthyphenmin = 0", (1, 3)),
        ("\\ifnum\\lefthyphenmin=1 \\fi \\righthyphenmin=\\count0", (3, 3)),
    ],
)
def test_minima_that_the_file_sets_overrule_its_header(write, commands, minima):
    header = "% hyphenmins:\n%   left: 3\n%   right: 3\n"
    patterns = read_patterns(write("x.tex", f"{header}{commands}\n\\patterns{{a1b}}"))
    assert (patterns.left, patterns.right) == minima


def test_patterns_from_a_program_are_read_as_those_in_a_file():
    typed = PatternSet(["a1b\n", "C1D", "e\u03081f", "g1h i1j", ""], exceptions=[" ab–cd\n"])
    assert typed.patterns == ("a1b", "c1d", "ë1f", "g1h", "i1j")
    assert typed.exceptions == ("ab-cd",)
    assert typed.replace(patterns="K1L m1n").patterns == ("k1l", "m1n")
    with pytest.raises(LiangError, match=r"patterns, line 2: .*'a12b' has two digits"):
        PatternSet(["a1b", "a12b"])
    with pytest.raises(LiangError, match=r"exceptions, line 1: .*only - marks a break"):
        typed.replace(exceptions=["ab|cd"])


def test_a_hyphenator_is_not_written(tmp_path):
    with pytest.raises(TypeError, match="a PatternSet is needed, not a Hyphenator"):
        write_patterns(liang.load("nl"), tmp_path / "x.tex")
