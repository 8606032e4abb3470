import re
import zipfile
from xml.etree import ElementTree

import pytest
from projects import SHY, SPHINX_PAGES, build_sphinx, files_in, shown, sphinx_project, write_files

pytestmark = pytest.mark.long_outside_c

# Sphinx shares out the work only if there are more than five pages.
PAGES = SPHINX_PAGES | {f"more{n}.rst": f"Page {n}\n======\n\nA timestamp.\n" for n in range(5)}


def page(folder, name="guide.html"):
    return shown((folder / "site" / name).read_text("utf-8"))


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = sphinx_project(tmp_path_factory.mktemp("sphinx"), pages=PAGES)
    build_sphinx(folder, "-W")
    return folder


def test_prose_is_marked_in_both_languages_of_markup(project):
    guide = page(project)
    assert " time·stamp shows" in guide
    assert '<p lang="nl">meet·reeks' in guide
    assert "A time·stamp, and" in page(project, "markdown.html")
    whole = re.findall(
        r"(?s)<(title|h[1-6]|code|pre|dt|head|div(?= class=.math))\b(.*?)</\1>", guide
    )
    assert len(whole) > 6
    assert [part for part in whole if "·" in part[1]] == []
    assert "Timestamp handling" in page(project, "index.html")
    assert SHY not in (project / "site" / "index.html").read_text("utf-8")


def test_nothing_else_changes(project, tmp_path):
    build_sphinx(sphinx_project(tmp_path, with_liang=False, pages=PAGES))
    plain, marked = files_in(tmp_path / "site"), files_in(project / "site")
    assert b"copy" in marked.pop("_static/liang.js")
    assert plain.keys() == marked.keys() >= {"searchindex.js", "objects.inv"}
    for name in marked.keys() - {".buildinfo", "searchindex.js"}:
        content = marked[name]
        if name.endswith(".html"):
            content, scripts = re.subn(
                rb'\s*<script src="_static/liang.js.*?</script>', b"", content
            )
            assert scripts == 1
            content = content.replace(SHY.encode(), b"")
        assert content == plain[name], name
    assert plain["searchindex.js"] == marked["searchindex.js"]


def test_a_parallel_build_gives_the_same_pages(project):
    build_sphinx(project, "-W", "-j", "2", output="parallel")
    assert files_in(project / "parallel") == files_in(project / "site")


def test_an_incremental_build_follows_the_pages_and_the_exceptions(tmp_path):
    sphinx_project(tmp_path, "liang_exceptions = 'words.txt'", pages=PAGES | {"words.txt": "a-b"})
    build_sphinx(tmp_path)
    untouched = (tmp_path / "site" / "guide.html").stat().st_mtime_ns
    write_files(tmp_path / "source", {"more0.rst": "Page 0\n======\n\nA new timestamp.\n"})
    build_sphinx(tmp_path)
    assert "A new time·stamp" in page(tmp_path, "more0.html")
    assert (tmp_path / "site" / "guide.html").stat().st_mtime_ns == untouched
    write_files(tmp_path / "source", {"words.txt": "ti-mestamp"})
    build_sphinx(tmp_path)
    assert " ti·mestamp shows" in page(tmp_path)
    build_sphinx(tmp_path, output="fresh")
    again, fresh = files_in(tmp_path / "site"), files_in(tmp_path / "fresh")
    assert [n for n in fresh if n.endswith(".html") and again[n] != fresh[n]] == []


def test_a_book_is_marked_in_its_own_language_and_has_no_script(project):
    build_sphinx(project, "-b", "epub", "-D", "epub_language=nl", output="book")
    with zipfile.ZipFile(project / "book" / "Timestamps.epub") as book:
        members = {name: book.read(name) for name in book.namelist()}
    chapter = shown("".join(ElementTree.fromstring(members["guide.xhtml"]).itertext()))
    assert "meet·reeks" in chapter and "do·cu·ment" in chapter
    assert not any("liang" in name for name in members) and b"liang" not in members["guide.xhtml"]
    for name in ("toc.ncx", "nav.xhtml", "content.opf"):
        assert SHY.encode() not in members[name]


def test_other_builders_are_left_alone(project):
    build_sphinx(project, "-b", "text", output="text")
    assert "Every timestamp" in (project / "text" / "guide.txt").read_text("utf-8")


def test_options_from_the_file_and_the_command_line(tmp_path):
    pages = {"index.rst": "Title\n=====\n\nmeetreeks woorden *meetreeks*"}
    sphinx_project(tmp_path, "language = 'nl'\nliang_skip = ['em']", pages=pages)
    build_sphinx(tmp_path, "-W", "-D", "liang_min_length=8", "-D", "liang_script=0")
    assert "meet·reeks woorden <em>meetreeks" in page(tmp_path, "index.html")
    assert "liang.js" not in page(tmp_path, "index.html")


def test_a_language_without_patterns_gives_one_warning(tmp_path):
    log = build_sphinx(sphinx_project(tmp_path, "language = 'ko'", pages=PAGES), "-j", "2")
    assert log.count("liang: there are no patterns for the language 'ko'") == 1
    assert "Every timestamp" in page(tmp_path)


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("liang_joints_only = 'yes'", "conf.py: liang_joints_only: it must be true or false"),
        ("liang_patterns = 'mine.tex'", "conf.py: liang_patterns: .*mine.tex: cannot read it"),
    ],
)
def test_a_bad_option_is_a_configuration_error(tmp_path, setting, message):
    log = build_sphinx(sphinx_project(tmp_path, setting), status=2)
    assert "Configuration error" in log and re.search(message, log)
