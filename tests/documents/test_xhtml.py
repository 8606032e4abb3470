"""The chapters of a book are XML, and a real parser of XML reads them the same afterwards."""

import random
import zipfile
from xml.dom import minidom

import pytest
from references import data
from test_files_and_books import BOOKS, CHAPTER, CONTAINER, PACKAGE, book, members

import liang

SHY = "\xad"
PAGE = """<?xml version="1.0" encoding="{}"?>
<?xml-stylesheet href="woorden > woorden"?>
<!DOCTYPE html [<!ENTITY copy-woorden "a > woorden"> <!ENTITY woorden.woorden "<b>woorden</b>">]>
<html xmlns="http://www.w3.org/1999/xhtml" xmlns:h="http://www.w3.org/1999/xhtml"
 xmlns:mm="http://www.w3.org/1998/Math/MathML" xmlns:s="http://www.w3.org/2000/svg"><body>{}
</body></html>"""
# Only woorden is prose.
PIECES = [
    *["<p>woorden &#233; woorden</p>", " woorden ", "<h:p>woorden</h:p>", "<br/>", "<title/>"],
    *[" &copy-woorden; ", " &woorden.woorden; ", "<?a lettergrepen > lettergrepen ?>", "\r\n"],
    "<mm:math><mm:mi>lettergrepen</mm:mi><mm:mtext><b>lettergrepen</b></mm:mtext></mm:math>",
    "<s:svg><s:style>lettergrepen</s:style><s:text>lettergrepen</s:text></s:svg>",
    '<svg xmlns="http://www.w3.org/2000/svg"><font>a</font><p/>lettergrepen</svg>',
    '<script><![CDATA[ a = "</script> lettergrepen <p>"; ]]> lettergrepen</script>',
    *["<![CDATA[ > lettergrepen ]]>", "<!-- > lettergrepen -->", "<h:pre>lettergrepen</h:pre>"],
    *['<p class="donthyphenate"><div>lettergrepen</div></p>', '<a title="> lettergrepen"/>'],
    *["<style><!-- </style> lettergrepen --></style>", "<h:script>lettergrepen</h:script>"],
]


def marked_chapter(tmp_path, chapter, **options):
    source = book(tmp_path / "a.epub", **{CHAPTER: chapter})
    liang.hyphenate_file(source, tmp_path / "b.epub", **options)
    liang.hyphenate_file(tmp_path / "b.epub", tmp_path / "c.epub", remove=True)
    assert members(tmp_path / "c.epub") == members(source)
    return members(tmp_path / "b.epub")[CHAPTER]


@pytest.mark.parametrize("encoding", ["UTF-8", "US-ASCII", "ISO-8859-1", "latin-1", "UTF-16"])
@pytest.mark.parametrize("hyphen", [SHY, "&shy;"])
def test_only_the_text_of_xhtml_changes(tmp_path, encoding, hyphen):
    rng = random.Random(encoding + hyphen)
    body = "".join(rng.sample(PIECES * 3, 3 * len(PIECES)))
    chapter = PAGE.format(encoding, body).encode(encoding)
    marked = marked_chapter(tmp_path, chapter, hyphen=hyphen)
    before, after = (minidom.parseString(each).toxml() for each in (chapter, marked))
    assert after.replace(f"woor{SHY}den", "woorden") == before
    assert after.count(SHY) == 12


@pytest.mark.parametrize("name", ["a.xhtml", "a.html"])
def test_a_loose_file_is_xml_too(write, name):
    body = "<mm:mi>woorden</mm:mi><undeclared:a>woorden</undeclared:a> woor&#173;den"
    path = write(name, PAGE.format("US-ASCII", body.replace("&#173;", "")))
    liang.hyphenate_file(path, path, "nl")
    assert path.read_text() == PAGE.format("US-ASCII", body)


@pytest.mark.parametrize("text", ["<p>co&ouml;r·di·na·tie&nbsp;é</p>", "<p>woor·den<br>&"])
def test_a_chapter_that_is_not_well_formed_is_read_as_html(tmp_path, text):
    marked = marked_chapter(tmp_path, text.replace("·", ""))
    assert marked.decode() == text.replace("·", SHY)


def test_a_chapter_that_would_not_stay_well_formed_is_not_written(tmp_path):
    source = book(tmp_path / "a.epub", **{CHAPTER: "<html>\n<p>woorden</p></html>"})
    before = source.read_bytes()
    with pytest.raises(liang.LiangError, match=r"1\.xml, line 2: the marks would change how"):
        liang.hyphenate_file(source, source, hyphen="&unknown;")
    assert source.read_bytes() == before


@pytest.mark.long_outside_c
@pytest.mark.parametrize("path", BOOKS)
def test_the_chapters_of_a_real_book_keep_their_trees(tmp_path, path):
    liang.hyphenate_file(data(path), tmp_path / "marked.epub")
    source = members(path)
    marked = members(tmp_path / "marked.epub")
    changed = [(source[name], text) for name, text in marked.items() if text != source[name]]
    assert len(changed) > 5
    for pair in changed:
        before, after = (minidom.parseString(each).toxml().replace(SHY, "") for each in pair)
        assert before == after


def test_the_path_of_the_package_may_be_percent_encoded(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.epub", "w") as archive:
        archive.writestr("mimetype", "application/epub+zip")
        archive.writestr("META-INF/container.xml", CONTAINER.replace("b/p", "my%20book/p"))
        archive.writestr("my book/p.opf", PACKAGE.replace("../b/%C3%A9%201", "one"))
        archive.writestr("my book/one.xml", "<p>woorden</p>")
    liang.hyphenate_file(tmp_path / "a.epub", tmp_path / "a.epub")
    assert members(tmp_path / "a.epub")["my book/one.xml"].decode() == f"<p>woor{SHY}den</p>"


@pytest.mark.parametrize("tag", ["und", "mul", "UND-Latn", ""])
def test_chapters_may_name_the_language_that_the_book_does_not(tmp_path, tag):
    second = '<item href="2.xml" media-type="application/xhtml+xml"/></manifest>'
    package = PACKAGE.replace("dut", tag).replace("</manifest>", second)
    files = {"b/p.opf": package, "b/2.xml": "<p>woorden</p>"}
    source = book(tmp_path / "a.epub", **files)
    with pytest.raises(liang.LiangError, match="it names no language, and nor do its chapters"):
        liang.hyphenate_file(source, source)
    book(source, **files, **{CHAPTER: '<html xml:lang="nl">woorden</html>'})
    with pytest.warns(liang.LiangWarning, match="'b/2.xml' is left as it is"):
        liang.hyphenate_file(source, source)
    assert members(source)[CHAPTER].decode() == f'<html xml:lang="nl">woor{SHY}den</html>'
    assert members(source)["b/2.xml"] == b"<p>woorden</p>"


def test_another_language_than_the_books_gets_a_warning(tmp_path):
    source = book(tmp_path / "a.epub")
    liang.hyphenate_file(source, tmp_path / "b.epub", "nl-BE", learned=True)
    with pytest.warns(liang.LiangWarning, match="its language is 'dut', but you chose de"):
        liang.hyphenate_file(source, tmp_path / "b.epub", "de")
