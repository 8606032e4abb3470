"""Templates, formulas and misplaced tags: no mark lands where it would do harm."""

import html
import random
import shutil
from pathlib import Path

import jinja2
import pytest
import tinyhtml5
from references import cases, run_liang

import liang
from liang.documents.html import marked_html
from liang.formats.html_encoding import declared_encoding
from liang.hyphenator import marking_for

CALLS = {"html": "hyphenate_html", "markdown": "hyphenate_markdown", "hyphenate": "hyphenate"}


@pytest.mark.parametrize("case", cases("documents"), ids=lambda case: case["input"][:30])
def test_reported(engine, case):
    call = getattr(liang.load(case["lang"]), CALLS[case["call"]])
    assert call(case["input"], "-") == case["expected"]


CODE = [
    "{{ woorden }}",
    '{{ "}}" + woorden }}',
    "{{ {'a': {'b': 1}, 'woorden': woorden} }}",
    "{{{ woorden }}}",
    "{{! it's woorden }}",
    "{{!-- }} woorden --}}",
    "{{> woorden }}",
    "{%- if a > woorden\n and woorden -%}",
    '{% set a = "%} woorden" %}',
    "{% trans %} woorden {% endtrans %}",
    "{% blocktranslate with a=b %} woorden {{ a }} woorden {% endblocktranslate %}",
    "{% highlight ruby %} woorden {% endhighlight %}",
    "{# <pre> woorden #}",
    '<?php echo "?>" . woorden; // it\'s\n woorden ?>',
    "<%= woorden > woorden %>",
    "${ woorden({a: `${ woorden }`}) }",
    "\\( woorden \\)",
    "\\[ woorden \\\\[2pt] woorden \\]",
    "$$ woorden\n woorden $$",
    "$woorden + woorden$",
    "\\begin{align*} woorden \\end{align*}",
    "{woorden!r:>10}",
    "{ woorden, plural, one {woorden} }",
    "\ufdd0",
]


@pytest.mark.parametrize("code", CODE)
@pytest.mark.parametrize("call", CALLS.values())
def test_code_stays(code, call):
    assert getattr(liang.load("nl"), call)(f"woorden {code} woorden", "|") == (
        f"woor|den {code} woor|den"
    )


@pytest.mark.parametrize("code", CODE)
def test_code_stays_inside_a_tag_and_across_blocks(code):
    page = f'<p {code} woorden title="{code} > woorden">woorden</p>\n' * 2
    expected = page.replace(">woorden<", ">woor|den<")
    marking = marking_for(liang.load("nl"), "|", {})
    assert "".join(marked_html([page], marking)) == expected
    assert "".join(marked_html(page, marking)) == expected  # a character at a time


@pytest.mark.parametrize(
    "field", ["%(woorden)s", "$woorden", "%woorden%", "#{woorden}", "%{woorden}"]
)
def test_fields_of_plain_text_stay(engine, field):
    assert liang.hyphenate(f"woorden {field}", "nl", "|") == f"woor|den {field}"


@pytest.mark.parametrize(
    "expected",
    [
        "woor|den $5 en woor|den $6 {{ woor|den {% woor|den \\( woor|den",
        "<p>$a woor|den</p><pre>b$ woorden</pre>",
        "<{{ tag }} woorden>woor|den</{{ tag }}>",
        '<p lang="{{ taal }}">woor|den',
        "{% extends 'a' %}{% block class %}woorden{% endblock %}{% block b %}<p>woor|den</p>",
        "<!DOCTYPE html PUBLIC '-//W3C//DTD XHTML 1.1//EN'><title/>woor|den",
        "<svg><g>woorden<p>woor|den",
        "<p><code>woorden</p><p>woorden</code> woor|den",
        "<span><pre></span>woorden</pre>woor|den",
        "<p lang=dut>woor|den<p lang=ger>Fort|schritt",
        '<p class="a donthyphenate">woorden<p style="hyphens: manual">woor|den',
        '<p style="-webkit-hyphens:none">woorden <b style="hyphens:auto">woor|den</b> woorden',
        "woor|den.<a>12</a>Woor|den woorden<b>1</b>",
    ],
)
def test_pages(expected):
    assert liang.hyphenate_html(expected.replace("|", ""), "nl", "|") == expected


def test_more_elements_and_classes_can_be_skipped():
    expected = '<H1>woorden</H1><p class="x Note">woorden<p class=note>woor|den'
    assert liang.hyphenate_html(expected.replace("|", ""), "nl", "|", skip="h1,.Note") == expected
    with pytest.raises(liang.LiangError, match="neither an element"):
        liang.hyphenate_html("", "nl", skip=["#id"])


@pytest.mark.parametrize(
    "opener", ["{{", "{%", "{#", "<%", "${", "\\(", "$$ <b>", "{", "{% set a %}"]
)
def test_many_unclosed_openers_do_not_take_for_ever(opener):
    page = f"{opener} " * 20_000
    assert liang.hyphenate_html(page, "nl") == page


SKIPPED = {"code", "pre", "kbd", "samp", "nobr", "listing", "option", "select", "svg", "math"}
TAGS = [
    *SKIPPED,
    *"a b i em span p div li ul dd h1 h2 button form table tr td th tbody caption".split(),  # noqa: SIM905
    *["object", "blockquote", "foreignObject", "mi", "br", "hr"],
]


def marks_by_place(element, is_skipped=False):
    """For each word: whether a browser has it in a skipped element, and whether it has a mark."""
    is_skipped = is_skipped or element.tag.rpartition("}")[2] in SKIPPED
    for text in (element.text, *(child.tail for child in element)):
        yield from ((is_skipped, "\xad" in word) for word in (text or "").split())
    for child in element:
        yield from marks_by_place(child, is_skipped)


@pytest.mark.parametrize("seed", range(4))
def test_misnested_markup_as_a_browser_builds_it(seed):
    rng, dutch, words = random.Random(seed), liang.load("nl"), []
    for _ in range(1000):
        tags = rng.sample(sorted(TAGS), 7)
        pieces = [*(f"<{t}>" for t in tags), *(f"</{t}>" for t in tags), *[" woorden "] * 5]
        page = rng.choice(["", "<!DOCTYPE html>"]) + "".join(rng.choices(pieces, k=20))
        tree = tinyhtml5.parse(dutch.hyphenate_html(page), namespace_html_elements=False)
        words += (found := list(marks_by_place(tree)))
        assert (True, True) not in found, page
    assert words.count((False, True)) > 0.95 * (len(words) - words.count((True, False)))


def test_mkdocs_templates_compile_to_the_same_code_and_text():
    import mkdocs

    environment = jinja2.Environment(extensions=["jinja2.ext.i18n"])
    paths, marks = sorted(Path(mkdocs.__file__).parent.rglob("*.html")), 0
    assert len(paths) >= 15
    for path in paths:
        source = path.read_text("utf-8")
        before, after = (environment.parse(t) for t in (source, liang.hyphenate_html(source, "en")))
        for text in after.find_all(jinja2.nodes.TemplateData):
            marks += text.data.count("\xad")
            text.data = text.data.replace("\xad", "")
        assert before == after, path
    assert marks  # nearly all their text is to be translated, and so is left alone


def test_an_mkdocs_site_renders_the_same(tmp_path, write):
    import mkdocs

    write("docs/index.md", "# Home\n\nSome information.\n")
    shutil.copytree(Path(mkdocs.__file__).parent / "themes" / "mkdocs", tmp_path / "before")
    assert not liang.hyphenate_folder(tmp_path / "before", tmp_path / "after", "en").failed
    for name in ("before", "after"):
        theme = f"theme: {{name: mkdocs, custom_dir: {name}}}"
        write("mkdocs.yml", f"site_name: Site\nsite_dir: {name}-site\n{theme}\n")
        options = {"cwd": tmp_path, "env": {"SOURCE_DATE_EPOCH": "0"}}
        assert run_liang("build", module="mkdocs", **options).returncode == 0
    for page in ("index.html", "404.html"):
        assert_same_but_for_text(
            *((tmp_path / f"{n}-site" / page).read_text() for n in ("before", "after"))
        )


def assert_same_but_for_text(before, after):
    assert after.replace("\xad", "") == before
    for element in tinyhtml5.parse(after, namespace_html_elements=False).iter():
        assert "\xad" not in str(list(element.attrib.values()) and "".join(element.attrib.values()))
        assert element.tag not in ("script", "style", "title") or "\xad" not in (element.text or "")


DJANGO = """
import sys, django
from django.conf import settings
settings.configure(
    SECRET_KEY="x", ROOT_URLCONF=__name__, ALLOWED_HOSTS=["*"],
    STATIC_URL="/s/", LANGUAGE_CODE="nl",
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": ":memory:"}},
    INSTALLED_APPS=[f"django.contrib.{a}"
        for a in "admin auth contenttypes sessions messages".split()],
    MIDDLEWARE=["django.contrib.sessions.middleware.SessionMiddleware",
        "django.contrib.auth.middleware.AuthenticationMiddleware",
        "django.contrib.messages.middleware.MessageMiddleware"],
    TEMPLATES=[{"BACKEND": "django.template.backends.django.DjangoTemplates", "DIRS": [sys.argv[1]],
        "OPTIONS": {"context_processors": ["django.template.context_processors.request",
            "django.contrib.auth.context_processors.auth"]}}],
)
django.setup()
import pathlib, re
from django.contrib import admin
from django.contrib.auth.models import Group, User
from django.core.management import call_command
from django.template.loader import get_template
from django.test import Client
from django.urls import path
urlpatterns = [path("", admin.site.urls)]
for template in pathlib.Path(sys.argv[1]).rglob("*.html"):
    get_template(str(template.relative_to(sys.argv[1])))
call_command("migrate", verbosity=0)
Group.objects.create(name="one")
client = Client()
pages = [client.get("/login/")]
client.force_login(User.objects.create_superuser("user"))
pages += map(client.get, "/ /auth/ /auth/group/ /auth/group/1/change/ /auth/group/1/delete/ "
    "/auth/group/1/history/ /auth/user/add/ /password_change/".split())
assert all(page.status_code == 200 for page in pages)
print(re.sub(r'(?<=value=")\\w{64}', "", "".join(page.content.decode() for page in pages)))
"""


def test_djangos_admin_renders_the_same(tmp_path, write):
    import django

    templates = Path(django.__file__).parent / "contrib" / "admin" / "templates"
    assert len(liang.hyphenate_folder(templates, tmp_path / "after", "en").documents) > 40
    write("render.py", DJANGO)
    runs = [run_liang(each, module="render", cwd=tmp_path, env={}) for each in (templates, "after")]
    assert html.unescape(runs[0].stdout).count("<html") == 9
    assert_same_but_for_text(runs[0].stdout, runs[1].stdout)


@pytest.mark.parametrize(
    ("start", "codec"),
    [
        ('<!-- <meta charset="iso-8859-1"> --><meta charset="utf-8">', "utf-8"),
        ('<meta name=description content="charset=latin1"><meta charset=utf-8>', "utf-8"),
        ('<a title="<meta charset=latin1>">', None),
        ("<META CONTENT='text/html; Charset = \"koi8-r\"' http-equiv=Content-Type>", "koi8-r"),
        ("<meta charset=nonsense><meta charset=windows-874>", "cp874"),
        ("<meta/charset=x-mac-cyrillic>", "mac-cyrillic"),
        ("<meta charset=utf-16>", "utf-8"),
        ("<meta charset=us-ascii charset=utf-8>", "cp1252"),
        ("<?xml version='1.0' encoding='ISO-8859-2'?>", "iso8859-2"),
    ],
)
def test_the_declared_encoding(start, codec, write, tmp_path):
    assert declared_encoding(start.encode(), is_xml=False) == codec
    liang.hyphenate_file(write("a.html", f"{start}woorden"), tmp_path / "b.html", "nl")
    expected = f"{start}woor\xadden".encode(codec or "utf-8", "xmlcharrefreplace")
    assert (tmp_path / "b.html").read_bytes() == expected
