"""`liang hyphenate` on files of each kind, on folders and on EPUB books."""

import json
import os
import re
import resource
import signal
import subprocess
import sys
import time
import zipfile
from html import unescape

import pytest
from references import chromium, data, outside, program, run_liang

import liang

LIANG = [sys.executable, "-m", "liang"]


def hyphenate(*arguments, **options):
    return run_liang("hyphenate", "--hyphen", "|", *arguments, **options)


def tree(folder):
    return {str(p.relative_to(folder)): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


@pytest.mark.parametrize(
    ("name", "flags", "expected"),
    [
        ("a.HTML", [], "<woorden>`woor|den`"),
        ("a.html.j2", [], "<woorden>`woor|den`"),
        ("a.md", [], "<woorden>`woorden`"),
        ("a.txt", ["--markdown"], "<woorden>`woorden`"),
        ("a", ["--text"], "<woor|den>`woor|den`"),
        ("a.tex", ["--text"], "<woor|den>`woor|den`"),
    ],
)
def test_the_kind_comes_from_the_ending_or_a_flag(write, name, flags, expected):
    result = hyphenate("-p", "nl", *flags, write(name, "<woorden>`woorden`"))
    assert result.stdout == expected and "warning" not in result.stderr


@pytest.mark.parametrize("name", ["a.tex", "a.py", "robots.txt", "a.yml.j2"])
def test_what_is_not_prose_is_left(write, name):
    result = hyphenate("-p", "nl", write(name, "woorden"))
    assert (result.stdout, result.returncode) == ("woorden", 0) and "not prose" in result.stderr


def test_markup_on_standard_input_is_left_with_a_warning():
    result = hyphenate("-p", "nl", stdin="<p>woorden</p>")
    assert result.stdout == "<p>woorden</p>" and "give --html" in result.stderr
    assert "give --markdown" in hyphenate("-p", "nl", stdin="```\nwoorden\n```").stderr
    assert not hyphenate("-p", "nl", "--text", stdin="<p>woorden</p>").stderr


def test_a_page_can_name_its_own_language(write):
    assert hyphenate(write("a.html", "<p lang=nl>woorden")).stdout == "<p lang=nl>woor|den"
    assert "a.html: it does not say what language" in hyphenate(write("a.html", "woorden")).stderr
    assert hyphenate(stdin="woorden").returncode == 2


@pytest.mark.parametrize(
    "command", ["hyphenate a.txt", "hyphenate < a.txt", "wrap a.txt", "show < a.txt"]
)
def test_no_command_appends_to_its_input(write, tmp_path, command):
    path = write("a.txt", "woorden\n")
    line = f"{sys.executable} -m liang {command} -p nl >> a.txt"
    result = subprocess.run(
        line, shell=True, cwd=tmp_path, capture_output=True, text=True, timeout=60
    )
    assert result.returncode == 1 and "where the output goes" in result.stderr
    assert path.read_text() == "woorden\n"


@pytest.mark.parametrize("closed", [0, 1])
@pytest.mark.parametrize("command", ["hyphenate", "wrap", "show", "evaluate -"])
def test_a_closed_stream_is_one_line_of_error(command, closed):
    options = {"stdin": "woor-den\n", "preexec_fn": lambda: os.close(closed)}
    result = run_liang(*command.split(), "-p", "nl", **options)
    assert result.returncode == 1 and "error: standard" in result.stderr


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32", "cp1252"])
@pytest.mark.parametrize("name", ["a.txt", "a.md", "a.html"])
def test_a_file_keeps_its_encoding_and_comes_back(write, name, encoding):
    path = write(name, "één twee woorden\r\n", encoding)
    path.chmod(0o640)
    assert run_liang("hyphenate", "-p", "nl", "--in-place", path).returncode == 0
    assert path.read_bytes() == "één twee woor\xadden\r\n".encode(encoding)
    run_liang("hyphenate", "--remove", "--in-place", path)
    assert path.read_bytes() == "één twee woorden\r\n".encode(encoding)
    assert path.stat().st_mode & 0o777 == 0o640


@pytest.fixture
def site(write, tmp_path):
    for name in ("a.html", "sub/b.md", "c.txt", "d.css", "robots.txt", ".git/e.txt"):
        (tmp_path / "site").mkdir(exist_ok=True)
        write(f"site/{name}", "woorden")
    write("site/bad.html", b"woorden \0\0\0 woorden" + b"x" * 500)
    (tmp_path / "site" / "empty").mkdir()
    (tmp_path / "site" / "link.html").symlink_to("a.html")
    return tmp_path / "site"


@pytest.mark.parametrize("where", ["out", "site/out", None])
def test_a_folder(site, where):
    before, out = tree(site), site.parent / where if where else site
    marked = dict.fromkeys(["a.html", "sub/b.md", "c.txt", "link.html"], "woor\xadden".encode())
    for _ in range(2):
        result = run_liang(
            "hyphenate", "-p", "nl", site, *(["-o", out] if where else ["--in-place"])
        )
        assert result.returncode == 1 and "bad.html, line 1" in result.stderr
        assert re.search(r"3 documents hyphenated, 4 other files \w+, 1 failed\n$", result.stderr)
        assert tree(out) == before | marked
    assert (out / "empty").is_dir() and (out / "link.html").is_symlink()
    liang.hyphenate_folder(out, out, remove=True)
    assert tree(out) == before


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("site", "give -o OUT or --in-place"),
        ("site -o site", "its own output"),
        ("site/c.txt -o site/./c.txt", "its own output"),
        ("site/sub -o site", "inside the output"),
        ("site/c.txt -o site/robots.txt --exceptions site/robots.txt", "also an input"),
        ("site/c.txt site/sub/../c.txt -o out", "would go here"),
    ],
)
def test_what_would_lose_a_file_is_refused(site, arguments, cause):
    before = tree(site)
    result = run_liang("hyphenate", "-p", "nl", *arguments.split(), cwd=site.parent)
    assert result.returncode == 1 and cause in result.stderr
    assert tree(site) == before


def test_a_full_disk_loses_no_file(write, tmp_path):
    small, large = write("site/a.txt", "woorden"), write("site/b.txt", "woorden " * 10_000)

    def limit():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))

    result = run_liang("hyphenate", "-p", "nl", "--in-place", tmp_path / "site", preexec_fn=limit)
    assert result.returncode == 1 and "b.txt: cannot write it" in result.stderr
    assert tree(small.parent) == {"a.txt": "woor\xadden".encode(), large.name: b"woorden " * 10_000}


@pytest.mark.parametrize("kill", [signal.SIGTERM, signal.SIGHUP, signal.SIGKILL])
def test_a_kill_loses_no_file(write, tmp_path, kill):
    page = "<p>woorden " * 5000
    paths = [write(f"site/{number:03}.html", page) for number in range(200)]
    with subprocess.Popen(
        [*LIANG, "hyphenate", "-p", "nl", "--in-place", tmp_path / "site"]
    ) as run:
        while paths[2].stat().st_size == len(page) and run.poll() is None:
            time.sleep(0.002)
        run.send_signal(kill)
    assert {path.read_text() for path in paths} == {page, page.replace("woor", "woor\xad")}
    assert kill == signal.SIGKILL or len(os.listdir(tmp_path / "site")) == len(paths)


CONTAINER = """<container xmlns="urn:oasis:names:tc:opendocument:xmlns:container"><rootfiles>
<rootfile full-path="b/p.opf" media-type="application/oebps-package+xml"/>
</rootfiles></container>"""
PACKAGE = """<package xmlns="http://www.idpf.org/2007/opf"><metadata>
<language xmlns="http://purl.org/dc/elements/1.1/">dut</language></metadata><manifest>
<item href="../b/%C3%A9%201.xml" media-type="application/xhtml+xml"/></manifest></package>"""
CHAPTER, ENCRYPTION = "b/é 1.xml", '<encryption><CipherReference URI="{}"/></encryption>'


def book(path, **changes):
    members = {"META-INF/container.xml": CONTAINER, "b/p.opf": PACKAGE, "../../out.txt": "woorden"}
    members |= {CHAPTER: "<html><title/><p>woorden</p></html>", "mimetype": "application/epub+zip"}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in (members | changes).items():
            if content is not None:
                archive.writestr(name, content)
    return path


def members(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_a_book_in_its_own_language(tmp_path):
    source = book(tmp_path / "a.epub", **{"META-INF/encryption.xml": ENCRYPTION.format("font.otf")})
    liang.hyphenate_file(source, tmp_path / "b.epub", hyphen="&shy;")
    marked = {CHAPTER: b"<html><title/><p>woor&#173;den</p></html>"}
    assert members(tmp_path / "b.epub") == members(source) | marked
    assert (tmp_path / "b.epub").read_bytes()[30:58] == b"mimetypeapplication/epub+zip"
    assert sorted(os.listdir(tmp_path)) == ["a.epub", "b.epub"]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"META-INF/encryption.xml": ENCRYPTION.format("b/%C3%A9%201.xml")}, "text is encrypted"),
        ({"b/p.opf": PACKAGE.replace("dut", "tlh")}, "no patterns for its language, 'tlh'"),
        ({"b/p.opf": "<package>"}, "b/p.opf is not well-formed XML: .* line 1"),
        ({"b/p.opf": None}, "it has no 'b/p.opf'"),
        ({"mimetype": None}, "it has no mimetype"),
        ({"large": "x" * 2000}, "over the limit"),
    ],
)
def test_a_bad_book_is_refused(tmp_path, monkeypatch, changes, cause):
    monkeypatch.setattr("liang.documents.epub.LARGEST_BOOK", 1500)
    source = book(tmp_path / "a.epub", **changes)
    before = tree(tmp_path)
    with pytest.raises(liang.LiangError, match=f"a.epub: .*{cause}"):
        liang.hyphenate_file(source, source)
    assert tree(tmp_path) == before


BOOKS = [
    "/usr/share/doc/debmake-doc/debmake-doc.en.epub",
    "/usr/share/doc/debian-policy/policy.epub",
]


@pytest.mark.parametrize("path", BOOKS)
@pytest.mark.long_outside_c
def test_a_real_book_stays_valid_and_comes_back(tmp_path, path):
    def messages(book):
        jar = os.path.realpath(program("epubcheck"))
        command = [
            program("java"),
            "-XX:TieredStopAtLevel=1",
            "-Xss8m",
            "-jar",
            jar,
            book,
            "--json",
            "-",
        ]
        output = subprocess.run(command, capture_output=True, text=True, env=outside()).stdout
        report = json.JSONDecoder().raw_decode(output, output.index("{"))[0]
        return {(each["ID"], each["message"]) for each in report["messages"]}

    source, marked, again = data(path), tmp_path / "marked.epub", tmp_path / "again.epub"
    liang.hyphenate_file(source, marked)
    assert sum(content.count("\xad".encode()) for content in members(marked).values()) > 5000
    liang.hyphenate_file(marked, again)
    assert again.read_bytes() == marked.read_bytes()
    liang.hyphenate_file(marked, again, remove=True)
    assert members(again) == members(source)
    assert messages(marked) <= messages(source)


COUNT_BROKEN_WORDS = """<style>body {width: 24ch; text-align: justify}</style><script>//<![CDATA[
let broken = 0;
const nodes = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), range = new Range();
while (nodes.nextNode()) for (const word of nodes.currentNode.data.matchAll(/[a-z\\xad]+/g)) {
  range.setStart(nodes.currentNode, word.index);
  range.setEnd(nodes.currentNode, word.index + word[0].length);
  broken += new Set([...range.getClientRects()].map(box => box.top)).size > 1;
}
document.title = `broken: ${broken}`;
//]]></script></body>"""


def test_a_real_book_breaks_its_lines_in_chromium(tmp_path, write):
    def broken_words(book):
        chapter = next(text for name, text in members(book).items() if name.endswith("ch02.html"))
        page = write("page.xhtml", chapter.replace(b"</body>", COUNT_BROKEN_WORDS.encode()))
        options = [f"--screenshot={tmp_path}/page.png", "--window-size=320,900"]
        return int(re.search(r">broken: (\d+)", unescape(chromium(tmp_path, page, *options)))[1])

    liang.hyphenate_file(data(BOOKS[0]), tmp_path / "marked.epub")
    assert broken_words(BOOKS[0]) + 20 < broken_words(tmp_path / "marked.epub")


def test_many_files_are_all_done_and_each_bad_one_is_named(tmp_path, write):
    for number in range(200):
        write(f"site/{number:03}.html", b"\xc3\xab \xeb" if number in (10, 11) else "<p>woorden")
    result = run_liang("hyphenate", "site", "-p", "nl", "--in-place", cwd=tmp_path)
    assert result.returncode == 1 and "198 documents hyphenated" in result.stderr
    assert re.findall(r"error: site.(\d+)\.html, line 1", result.stderr) == ["010", "011"]
    pages = [path.read_bytes() for path in (tmp_path / "site").iterdir()]
    assert (len(pages), pages.count("<p>woor\xadden".encode())) == (200, 198)
