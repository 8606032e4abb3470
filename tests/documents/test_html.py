import json
import random
import re
import subprocess
import sys
from html import unescape

import pytest
import tinyhtml5
from references import DUTCH_TEX, chromium

import liang
from liang.documents.html import marked_html
from liang.hyphenator import marking_for

SKIPPED = ("script", "style", "code", "pre", "textarea", "title")


@pytest.mark.parametrize(
    "expected",
    [
        '<!DOCTYPE html><P title="woorden > woorden" data-x=woorden>woor|den</P ><!-- woorden -->',
        "<p a='\"' b=\"'\" c=d'>woor|den<br/>woor|den 3 < 4 woor|den <?woorden> <!--> woor|den",
        *(f"<{name} class=x>woorden</{name.upper()}> woor|den" for name in SKIPPED),
        "<pre><b>woorden</b><code>woorden</code>woorden</pre>woor|den",
        "<script>a = '<p>woorden</p>' <!-- <script>woorden</script> woorden --></script>woor|den",
        "<select><option>woorden<option>woorden</select>woor|den<svg><g/>woorden</svg><svg/>woor|den",
        "co&ouml;r|di|na|tie co&#246;r|di|na|tie co&#xF6r|di|na|tie co&oumlr|di|na|tie",
        "woor|den&nbsp;woor|den&amp;woor|den &onbekende; &lt;woor|den&gt; &#0;woor|den",
        "letter&shy;grepen letter<wbr>grepen informatie&#64;voorbeeld",
        "<span>L</span>et|ter|<em>gre|pen</em> <a>woor|den</a><a>Woor|den</a>".replace(
            "|<em>", "<em>|"
        ),
        "<p lang=en>hy|phen|a|tion <i lang='de-CH'>Fort|schritt</i> hy|phen|a|tion</p>woor|den",
        "<p lang=en>hy|phen|a|tion<p>woor|den<ul><li lang=x>woorden<li>woor|den</ul>",
        "<td lang=tlh>woorden<td>woor|den <b lang=''>woorden</b><img lang=tlh>woor|den",
        "<?xml version='1.0'?><script/>woor|den<p xml:lang='tlh'>woorden</p><![CDATA[ > woorden]]>",
        "woor|den<a href='woorden woorden",
    ],
)
def test_only_text_changes(engine, expected):
    assert liang.hyphenate_html(expected.replace("|", ""), "nl", "|") == expected


def test_the_users_choice_serves_its_own_language():
    own = liang.load("nl", exceptions=["woo-rden"], left=3)
    page = "<html lang=nl-BE>woo|rden <p lang=en>hyphen|a|tion <i lang=nl>woo|rden"
    assert own.hyphenate_html(page.replace("|", ""), "|") == page
    page = "<html lang=nl>be|ëin|di|gen <p lang=en>hy|phen|a|tion"
    assert liang.hyphenate_html(page.replace("|", ""), DUTCH_TEX, "|") == page
    page = "<p lang=en>know|ledge <p lang=en-US>knowl|edge"
    assert liang.hyphenate_html(page.replace("|", ""), "en-GB", "|") == page


def test_the_hyphen_stays_text():
    assert liang.hyphenate_html("woorden", "nl", "<b>&") == "woor&lt;b&gt;&amp;den"
    assert liang.hyphenate_html("woorden", "nl", "&shy;") == "woor&shy;den"


def test_deep_nesting():
    page = "<div><b><li>" * 30_000 + "woor|den" + "</i></p>" * 30_000
    assert liang.hyphenate_html(page.replace("|", ""), "nl", "|") == page


FRAGMENTS = [
    *["lettergrepen", "Woorden", "co&ouml;rdinatie", "&amp", "&notitie", "&#65;", "ëë", "&shy;"],
    *["<p>", "</p>", "<b>", "</b>", "<div lang=en>", "</div>", "<br>", "<a href=woorden>", "</a>"],
    *["<!--", "-->", "<!woorden>", '<i title="woorden', '">', "<", ">", "</", "&", "'", "=", "\n"],
    *[f"<{name}>woorden <i>woorden</i></{name}>" for name in SKIPPED],
    *["<script>", "</script>", "<style>", "</style>", *[" "] * 8],
]


def outline(element, is_skipped=False):
    """The tree as a browser builds it, less soft hyphens in the places where they belong."""
    is_skipped = is_skipped or not isinstance(element.tag, str) or element.tag in SKIPPED
    strip = (lambda text: text) if is_skipped else (lambda text: (text or "").replace("\xad", ""))
    children = [(outline(child, is_skipped), strip(child.tail)) for child in element]
    return element.tag, element.attrib, strip(element.text), children


@pytest.mark.parametrize("seed", range(10))
def test_generated_html_comes_back_and_twice_is_once(engine, seed):
    rng, dutch, marks = random.Random(seed), liang.load("nl"), 0
    for _ in range(100):
        page = "".join(rng.choices(FRAGMENTS, k=rng.randrange(40)))
        once = dutch.hyphenate_html(page)
        assert once.replace("\xad", "") == page
        assert dutch.hyphenate_html(once) == once
        before, after = (
            outline(tinyhtml5.parse(p, namespace_html_elements=False)) for p in (page, once)
        )
        assert before == after
        size = rng.randint(1, 9)
        blocks = (page[at : at + size] for at in range(0, len(page), size))
        assert "".join(marked_html(blocks, marking_for(dutch, "\xad", {}))) == once
        marks += once.count("\xad")
    assert marks > 50


@pytest.mark.parametrize(
    ("start", "encoding"),
    [
        ("", "utf-8"),
        ("\ufeff", "utf-8"),
        ("\ufeff", "utf-16-be"),
        ("<meta charset=latin1>", "cp1252"),
    ],
)
def test_the_command_keeps_the_encoding(start, encoding):
    expected = f"{start}<p>beïn\xadvloe\xadden\r\n"
    command = [sys.executable, "-m", "liang", "hyphenate", "-p", "nl", "--html"]
    output = subprocess.check_output(command, input=expected.replace("\xad", "").encode(encoding))
    assert output == expected.encode(encoding)


COLUMN = """<!DOCTYPE html><html lang=nl><meta charset=utf-8><title>Lettergrepen</title>
<div id=column style="width: 11ch; font: 20px monospace; border: 1px solid">De co&ouml;rdinatie van
kindercarnavalsoptochten vraagt
<a href="#voorbereidingswerkzaamheden">voorbereidingswerkzaamheden</a>
en <span lang=en>internationalization</span>.</div>
<p id=voorbereidingswerkzaamheden>Aangekomen</p>
<script>
const column = document.getElementById("column"), lines = [];
const nodes = document.createTreeWalker(column, NodeFilter.SHOW_TEXT);
let top_ = -100;
while (nodes.nextNode()) for (let at = 0; at < nodes.currentNode.length; at++) {
  const range = new Range();
  range.setStart(nodes.currentNode, at), range.setEnd(nodes.currentNode, at + 1);
  const box = [...range.getClientRects()].pop(), letter = nodes.currentNode.data[at];
  if (/\\p{L}/u.test(letter) && box.top > top_ + 5) lines.push(""), top_ = box.top;
  lines[lines.length - 1] += letter;
}
column.querySelector("a").click();
document.title = JSON.stringify({lines, overflow: column.scrollWidth - column.clientWidth,
  target: document.querySelector(":target")?.id});
</script>"""


def test_a_narrow_column_in_chromium(write, tmp_path):
    def layout(page):
        dom = chromium(tmp_path, write("page.html", page), f"--screenshot={tmp_path}/page.png")
        return json.loads(unescape(re.search("<title>(.*)</title>", dom)[1]))

    assert layout(COLUMN)["overflow"] > 0
    result = layout(liang.hyphenate_html(COLUMN, "nl"))
    assert (result["overflow"], result["target"]) == (0, "voorbereidingswerkzaamheden")
    assert all(line[-1] in "\xad \n" for line in result["lines"][:-1])
    assert sum(line[-1] == "\xad" for line in result["lines"]) >= 5


@pytest.mark.parametrize("start", ["<?php", "<?=", "<?"])
def test_a_templates_code_is_left_alone(start):
    code = f"{start} $pagina -> woorden > afbreken ?>"
    assert liang.hyphenate_html(f"{code} woorden", "nl", "-") == f"{code} woor-den"
