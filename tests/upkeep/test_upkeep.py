"""A maintainer's job: fix, diff, propose, exceptions, starting patterns, and publishing."""

import difflib
import json
import os
import random
import re
import subprocess
import tempfile
import zipfile
from functools import cache
from pathlib import Path

import pytest
from references import (
    DUTCH_TEX,
    SAMPLE_TEST,
    Libhyphen,
    data,
    dictionary_words,
    fetched,
    npm_package,
    outside,
    program,
    run_liang,
    shared,
    tex_showhyphens,
)

import liang
import patgen

FIXES = ["meet-reeks", "staats-in-grij-pen"]
VOCABULARY = ["meetreeksen", "Proefmeetreeks", "meetrap", "meetrekken", "staatsie", "staatsingreep"]


@cache
def wrong_dutch_entries():
    listed = {entry.word: str(entry) for entry in patgen.read_wordlist(fetched("nl.train"))}
    mistakes = patgen.evaluate(fetched("nl.train"), liang.load(DUTCH_TEX)).mistakes
    return random.Random(0).sample([listed[m.word] for m in mistakes if m.word.isascii()], 100)


def test_a_hundred_words_are_right_in_tex_and_libhyphen(tmp_path):
    entries, vocabulary = wrong_dutch_entries(), dictionary_words("dutch")
    result = patgen.fix(entries, "nl", tmp_path / "x.tex", unlabelled=vocabulary)
    assert not result.exceptions and len(result.added) <= 100
    words = [entry.replace("-", "") for entry in entries]
    expected = [re.sub(r"^(.)-|-(.)$", r"\1\2", entry) for entry in entries]  # within the minima
    assert tex_showhyphens(tmp_path, "x.tex", words) == expected
    liang.write_patterns(result.patterns, tmp_path / "x.dic")
    real = Libhyphen(tmp_path / "x.dic")
    assert [real.show(word).replace("=", "-") for word in words] == expected

    before, after = liang.load(DUTCH_TEX), liang.load(tmp_path / "x.tex")
    changed = {w.lower() for w in vocabulary if before.positions(w) != after.positions(w)}
    assert len(changed - set(words)) > 30
    assert all(any(word[: max(len(word) - 2, 4)] in each for word in words) for each in changed)
    reported = {change.word for change in result.changed}
    assert {word for word in changed if word.isalpha()} <= reported


@pytest.mark.parametrize("vocabulary", [VOCABULARY, None])
@pytest.mark.parametrize(
    ("ending", "line_end", "encoding"),
    [
        (".tex", "\n", "utf-8"),
        (".tex", "\r\n", "utf-16"),
        (".dic", "\n", "utf-8"),
        (".pat.txt", "\r\n", "utf-8-sig"),
    ],
)
def test_a_file_keeps_its_text(tmp_path, write, vocabulary, ending, line_end, encoding):
    clean = tmp_path / f"clean{ending}"
    liang.write_patterns(liang.read_patterns(DUTCH_TEX), clean)
    text = DUTCH_TEX.read_text() if ending == ".tex" else clean.read_text() + "% the end"
    source, output = (
        write(f"a{ending}", text.replace("\n", line_end), encoding),
        tmp_path / f"b{ending}",
    )
    patgen.fix(FIXES, source, output, unlabelled=vocabulary)
    before, after = liang.load(source), liang.load(output)
    assert [after.show(word) for word in VOCABULARY[:2]] == ["meet-reek-sen", "Proef-meet-reeks"]
    assert all(before.show(word) == after.show(word) for word in VOCABULARY[2:5])
    old, new = (path.read_bytes().decode(encoding).split(line_end) for path in (source, output))
    lines = [line for line in difflib.unified_diff(old, new, n=0) if line[0] in "+-"]
    assert 2 < len(lines) <= (30 if ending == ".dic" else 5)


def test_weighted_patterns(tmp_path, write):
    write("list.txt", "woo-rden\n")
    write("words.txt", "woordenboek\nwoorde\nnoorden\n")
    source = next(x.path for x in liang.list_languages() if x.tag == "nl-x-weighted")
    result = run_liang(
        "fix", "list.txt", "-p", source, "-o", "x.wpat", "--unlabelled", "words.txt", cwd=tmp_path
    )
    assert "woor-den-boek -> woo-rden-boek" in result.stdout and "noor" not in result.stdout
    assert "warning" not in result.stderr
    mended = liang.load(tmp_path / "x.wpat")
    assert mended.best("woorden").confidence > 0.9 and mended.best("waterleiding").joint


@pytest.mark.parametrize("ending", [".tex", ".dic"])
def test_an_exception_serves_where_no_level_is_left(tmp_path, write, ending):
    if ending == ".tex":
        source = write("a.tex", "\\patterns{b9c}% kept\n\\hyphenation{ Cd-ef }")
        entries, expected = ["abc-de", "cde-fg", "cdef"], ("abc-de", "cdef")
    else:  # its first level has a joint here
        source, entries = write("a.dic", "UTF-8\ner1lei\nNEXTLEVEL\ns1s\n"), ["was-serl-ei-tung"]
        expected = tuple(entries)
    result = patgen.fix(entries, source, tmp_path / f"b{ending}")
    assert result.exceptions == expected
    assert [
        liang.load(tmp_path / f"b{ending}").show(e.replace("-", "")) for e in entries
    ] == entries


def test_a_list_that_contradicts_itself_is_refused():
    with pytest.raises(liang.LiangError, match="line 2: 'mee-treeks' is 'meet-reeks' on line 1"):
        patgen.fix(["meet-reeks", "mee-treeks"], "nl")


def test_diff_across_formats(tmp_path):
    mended = patgen.fix(FIXES, DUTCH_TEX, unlabelled=VOCABULARY)
    liang.write_patterns(
        mended.patterns.replace(exceptions=[*mended.patterns.exceptions, "staat-sie"]),
        tmp_path / "b.dic",
    )
    result = patgen.diff(DUTCH_TEX, tmp_path / "b.dic", unlabelled=VOCABULARY)
    assert {(d.kind, d.before, d.after) for d in result.entries} == {
        *(("pattern", None, pattern) for pattern in mended.added),
        ("exception", None, "staat-sie"),
    }
    assert [(c.after, c.cause) for c in result.words[:2]] == [
        (shown, f"{mended.added[0]} was added") for shown in ("meet-reek-sen", "proef-meet-reeks")
    ]


def test_diff_of_two_lists(write):
    first, second = write("a.txt", "af-bre-ken\nta-fel\n"), write("b.txt", "af·breken\nwoor·den\n")
    assert run_liang("diff", first, second).stdout.splitlines()[1:] == [
        "  ~ af-bre-ken -> af-breken",
        "  - ta-fel",
        "  + woor-den",
    ]
    assert json.loads(run_liang("diff", first, second, "--json").stdout.splitlines()[1]) == {
        "kind": "entry",
        "before": "ta-fel",
        "after": None,
    }
    assert "one is a word list" in run_liang("diff", first, "nl").stderr


def test_proposals_can_be_trained_on(write):
    words = "woorden\nbeëindigen\nmeetreeks\nSint-Petersburg\ntafel\n"
    arguments = [
        "-p",
        "nl-x-weighted",
        "-p",
        "nl",
        "--comments",
        "--known",
        write("a.txt", "ta-fel"),
    ]
    lines = run_liang("propose", "-", *arguments, stdin=words).stdout.splitlines()
    assert lines[0] == "meet-reeks  # or mee-treeks" and "be-ëin-di-gen" in lines
    assert len(patgen.read_wordlist(lines)) == 5


def test_the_least_confident_come_first():
    entries = {entry.word: str(entry) for entry in patgen.read_wordlist(SAMPLE_TEST)}
    proposals = patgen.propose(entries, "nl-x-weighted")
    is_other = [proposal.entry != entries[proposal.word] for proposal in proposals]
    assert sum(is_other[:200]) > sum(is_other[200:400]) + sum(is_other[-200:])


@pytest.mark.parametrize("source", ["nl", "de", "nl-x-weighted", "classic:bestesplits"])
def test_with_the_written_exceptions_there_are_no_errors(tmp_path, write, source):
    first, second = write("a.txt", "ta-fel-s\n"), tmp_path / "b.txt"
    run_liang(
        "evaluate", SAMPLE_TEST, "-p", source, "--exceptions", first, "--write-exceptions", second
    )
    assert second.read_text().startswith("ta-fel-s\n")
    assert not patgen.evaluate(SAMPLE_TEST, liang.load(source, exceptions=second)).mistakes


@pytest.mark.parametrize("start", ["nl", "de"])
def test_a_small_list_on_starting_patterns_gets_a_warning(write, tmp_path, start):
    result = run_liang(
        "train", write("a.txt", "sta-ats-in-grij-pen"), "--start", start, "-o", tmp_path / "x.tex"
    )
    assert result.returncode == 0 and "use liang fix" in result.stderr
    assert re.search(r"Beyond the list, it changed [1-9][\d,]* breaks", result.stdout)
    with pytest.raises(liang.LiangError, match=r'These fit: --level "2 13 1 8 1" --level '):
        patgen.train(["ta-fel"], "sojka", start="de")


@pytest.mark.parametrize(
    "command",
    [
        "evaluate list.txt -p p.tex --report p.tex",
        "evaluate list.txt -p p.tex --write-exceptions list.txt",
        "evaluate list.txt -p main.tex --report p.tex",
        "convert p.tex ./p.tex",
        "convert main.tex p.tex",
        "train list.txt --start p.tex -o p.tex",
        "tune list.txt -o x.tex --journal list.txt",
        "fix list.txt -p p.tex -o p.tex",
        "propose list.txt -p p.tex -o list.txt",
    ],
)
def test_no_command_writes_over_an_input(write, tmp_path, command):
    files = {"list.txt": "ta-fel\n", "p.tex": "\\patterns{1f}", "main.tex": "\\input p"}
    paths = [write(name, text) for name, text in files.items()]
    result = run_liang(*command.split(), cwd=tmp_path)
    assert result.returncode == 1 and "also an input" in result.stderr
    assert [path.read_text() for path in paths] == list(files.values())


def test_an_unexpanded_dictionary_gets_a_hint(write, tmp_path):
    patterns = liang.read_patterns(DUTCH_TEX)
    liang.write_patterns(patterns, tmp_path / "expanded.dic")
    assert not run_liang("show", "-p", tmp_path / "expanded.dic", "woorden").stderr
    assert not run_liang("show", "-p", data("/usr/share/hyphen/hyph_de_DE.dic"), "a").stderr
    raw = write("raw.dic", "\n".join(["UTF-8", *patterns.patterns]))
    for command in (["show", "woorden"], ["evaluate", SAMPLE_TEST]):
        assert "never expanded" in run_liang(*command, "-p", raw).stderr


def test_train_and_convert_have_one_order(tmp_path, write):
    trained = patgen.train(SAMPLE_TEST).patterns
    run_liang("convert", write("a.pat.txt", "\n".join(reversed(trained))), tmp_path / "b.tex")
    assert liang.read_patterns(tmp_path / "b.tex").patterns == trained


def test_ordinary_pairs_are_no_wrong_accents(write):
    findings = patgen.check(write("a.txt", "čer-né\nčer-ně\nagra-ri-èr\nagra-ri-ër\n"))
    assert [finding.lines for finding in findings if finding.kind == "accent"] == [(3, 4)]


def test_a_profile_from_a_file(write, tmp_path):
    profile = write(
        "levels.in", "# Sojka's\r\n1 3 1 5 1\r\n1,3,1,5,1\r\n\r\n2 6 1 3 1\r\n2 7 1 3 1", "utf-16"
    )
    run_liang("train", SAMPLE_TEST, "--profile", profile, "-o", tmp_path / "x.tex")
    assert (
        liang.read_patterns(tmp_path / "x.tex").patterns
        == patgen.train(SAMPLE_TEST, "sojka").patterns
    )
    with pytest.raises(liang.LiangError, match=r"bad\.in, line 2: the level '1 2'"):
        patgen.train(SAMPLE_TEST, write("bad.in", "1 3 1 5 1\n1 2"))


def test_the_stand_in_counts_the_nodes_that_patgen_does(write, tmp_path):
    for name, text in {
        "words": "ta-fel\nwoor-den\naf-bre-ken\n",
        "start": "",
        "translate": "",
    }.items():
        write(name, text)
    options = {"module": "patgen.cli.stand_in", "cwd": tmp_path}
    log = run_liang(
        "words", "start", "out", "translate", stdin="1 1\n3 4\n1 1 1\nn\n", **options
    ).stdout
    command = [program("patgen"), "words", "out", "again", "translate"]
    theirs = subprocess.run(
        command, input="2 1\nn\n", cwd=tmp_path, capture_output=True, text=True
    ).stdout
    nodes = [re.findall(r"pattern trie has (\d+) nodes", each)[-1] for each in (log, theirs)]
    assert nodes[0] == nodes[1] != "256"


def test_the_swiss_field_is_not_the_traditional_spelling():
    lines = [
        "Grüsse;-2-;-3-;-4-;-5-;-6-;Grüs-se;Grüs-se",
        "Zucker;-2-;Zu{ck/k-k}er;Zu-cker",
        "Tafel;Ta-fel",
    ]
    words = patgen.read_wordlist(lines, notation="trennmuster-traditional")
    assert [entry.word for entry in words] == ["zucker", "tafel"]


@pytest.mark.filterwarnings("ignore::liang.LiangWarning")
def test_mobys_list_is_read_as_it_is():
    path = shared("wordlists/en-moby.txt")
    with pytest.raises(liang.LiangError, match="Mac Roman"):
        patgen.read_wordlist(path)
    entries = {str(entry) for entry in patgen.read_wordlist(path, encoding="mac-roman")}
    assert len(entries) > 160_000 and {"i-de-a", "ca-fé", "self=rais-ing"} <= entries


@pytest.mark.parametrize(
    ("tag", "name"), [("nl", "dutch"), ("en-us", "american-english"), ("de", "ngerman")]
)
def test_hypher_gives_our_breaks(tmp_path, tag, name):
    run_liang("convert", tag, tmp_path / "x.json")
    run_liang("convert", tag, tmp_path / "x.tex")
    ours = liang.load(tmp_path / "x.tex")
    listed = [
        entry.replace("-", "") for entry in liang.read_patterns(tmp_path / "x.tex").exceptions
    ]
    words = list(filter(str.isalpha, [*dictionary_words(name, 5000), *listed]))
    script = f"""const hypher = new (require("{npm_package("hypher")}"))(require("./x.json"));
        const words = JSON.parse(require("fs").readFileSync(0, "utf8"));
        console.log(JSON.stringify(words.map(word => hypher.hyphenate(word))))"""
    options = {"cwd": tmp_path, "env": outside(), "input": json.dumps(words), "text": True}
    theirs = json.loads(subprocess.check_output([program("node"), "-e", script], **options))
    assert (
        theirs
        == list(map(ours.split, words))
        == list(map(liang.load(tmp_path / "x.json").split, words))
    )


DOCUMENT = """<?xml version="1.0"?><office:document office:version="1.2"
office:mimetype="application/vnd.oasis.opendocument.text" {}><office:styles>
<style:default-style style:family="paragraph"><style:paragraph-properties fo:margin-right="15.5cm"/>
<style:text-properties fo:language="nl" fo:country="BE" fo:hyphenate="true" fo:font-size="12pt"
fo:hyphenation-remain-char-count="2" fo:hyphenation-push-char-count="2"/></style:default-style>
</office:styles><office:body><office:text><text:p>de meetreeksen en</text:p></office:text>
</office:body></office:document>"""
NAMESPACES = {"office": "office", "style": "style", "text": "text", "fo": "xsl-fo-compatible"}


@pytest.fixture
def as_a_user():
    """A folder, and a way to run a program in it. LibreOffice installs no extension for root."""
    with tempfile.TemporaryDirectory() as folder:
        os.chmod(folder, 0o777)
        options = {"cwd": folder, "env": outside() | {"HOME": folder}, "timeout": 200, "text": True}
        options |= {"user": "nobody"} if os.geteuid() == 0 else {}
        yield Path(folder), lambda *command: subprocess.check_output(command, **options)


def test_an_extension_installs_and_hyphenates_in_libreoffice(as_a_user, write):
    folder, run = as_a_user
    # No dictionary of the system has this break.
    run_liang("convert", "nl", folder / "x.oxt", "--exceptions", write("a.txt", "meetr-eeksen"))
    assert liang.load(folder / "x.oxt").show("meetreeksen") == "meetr-eeksen"
    assert b"Piet Tutelaers" in zipfile.ZipFile(folder / "x.oxt").read("README.txt")
    prefix = "urn:oasis:names:tc:opendocument:xmlns"
    names = (f'xmlns:{short}="{prefix}:{name}:1.0"' for short, name in NAMESPACES.items())
    (folder / "a.fodt").write_text(DOCUMENT.format(" ".join(names)))
    run(program("unopkg"), "add", "x.oxt")
    run(program("soffice"), "--headless", "--convert-to", "pdf", "a.fodt")
    assert "meetr-\n" in run(program("pdftotext"), "-layout", "a.pdf", "-")


def test_a_small_vocabulary_does_not_make_patterns_bold():
    mended = patgen.fix(FIXES[:1], "nl", unlabelled=VOCABULARY).patterns
    assert liang.load(mended).show("betreed") == "be-treed"
