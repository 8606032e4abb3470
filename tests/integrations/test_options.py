"""What all integrations share."""

import subprocess
import sys

import pytest
from projects import shown

from liang.integrations.marker import Marker
from liang.integrations.options import OptionError, Options
from liang.integrations.sites import marked_content


def marker(language, folder="", **options):
    return Marker(Options.checked(options, str(folder)), language, pytest.fail)


def test_importing_liang_imports_no_tool():
    script = "import sys, liang, liang.compat.pyphen, liang.integrations.sites; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    tools = {"django", "jinja2", "markupsafe", "mkdocs", "reportlab", "sphinx", "weasyprint"}
    assert "liang.compat.pyphen" in modules and tools.isdisjoint(modules)


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, "meet·reeks woor·den"),
        ({"learned": False}, "mee·treeks woor·den"),
        ({"patterns": "nl", "learned": False}, "mee·treeks woor·den"),
        ({"exceptions": ["me-etreeks"]}, "me·etreeks woor·den"),
        ({"min_length": 8}, "meet·reeks woorden"),
        ({"joints_only": True}, "meet·reeks woorden"),
    ],
)
def test_each_option_holds_for_text_and_html(options, expected):
    dutch = marker("nl", **options)
    assert shown(dutch.text("meetreeks woorden")) == expected
    assert shown(dutch.html("<p>meetreeks woorden")) == f"<p>{expected}"


def test_patterns_overrule_the_language():
    assert shown(marker("ja", patterns="nl").html("meetreeks")) == "meet·reeks"
    assert shown(marker("en", patterns="nl").html("meetreeks")) == "meet·reeks"


def test_a_file_of_patterns_serves_only_its_language(write, tmp_path):
    write("mine.tex", r"\patterns{e1e}")
    dutch = marker("nl", tmp_path, patterns="mine.tex", exceptions=["wo-orden"])
    page = "meetreeks woorden <i lang=nl-BE>meetreeks</i> <i lang=en>timestamp</i>"
    expected = "me·etre·eks wo·orden <i lang=nl-BE>me·etre·eks</i> <i lang=en>time·stamp</i>"
    assert shown(dutch.html(page)) == expected


@pytest.mark.parametrize(
    ("language", "options", "cause"),
    [("ja", {}, "no patterns"), ("fr", {"joints_only": True}, "cannot tell joints")],
)
def test_a_language_that_cannot_be_served_warns_and_spares_the_others(language, options, cause):
    warnings = []
    unserved = Marker(Options.checked(options), language, warnings.append)
    assert unserved.text("document") == "document"
    assert shown(unserved.html("document <i lang=nl>meetreeks")) == "document <i lang=nl>meet·reeks"
    assert len(warnings) == 1 and cause in warnings[0] and repr(language) in warnings[0]


def test_a_language_is_never_a_path_or_markup(write):
    for language in (str(write("mine.tex", r"\patterns{e1e}")), '"><b lang="nl'):
        warnings = []
        assert Marker(Options(), language, warnings.append).html("meetreeks") == "meetreeks"
        assert len(warnings) == 1


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"min_lenght": 3}, "no such option, only learned, patterns"),
        ({"learned": "no"}, "true or false, not 'no'"),
        ({"min_length": True}, "whole number"),
        ({"min_length": -1}, "whole number"),
        ({"min_length": 10**30}, "whole number"),
        ({"patterns": ["nl"]}, "a language tag or a file"),
        ({"patterns": "duch"}, "Did you mean nl"),
        ({"patterns": "missing.tex"}, "missing.tex: cannot read it"),
        ({"exceptions": "missing.txt"}, "missing.txt: cannot read it"),
        ({"exceptions": [1]}, "a file or a list of hyphenated words"),
        ({"skip": "#id"}, "neither an element"),
        ({"skip": {"h1": 1}}, "a list of elements and classes"),
        ({"patterns": "fr", "joints_only": True}, "cannot tell a joint"),
    ],
)
@pytest.mark.parametrize("language", ["nl", "ja"])
def test_a_bad_option_is_named(language, options, cause):
    with pytest.raises(OptionError, match=cause) as caught:
        marker(language, **options)
    assert caught.value.option == list(options)[-1]


@pytest.mark.parametrize(
    "content",
    [
        "<p><code>{% comment %}</code> @ <code>{% endcomment %} ~</code> @",
        "<pre><code>{{</code></pre><p>@</p><pre>}} ~</pre>",
        "<code><code>~</code> ~</code> @<h2>~ <code>~</code> ~</h2>@<H3>~</H3>",
        '<p title="<code>">@ <code>~</code> <codex>@</codex>',
        "<p>@</p><p>@</p><div class=toc><p>~</p></div><p>@</p>",
        "<p>@</p><p class=toc>~</p><p>@</p><p lang=ja>~</p>@",
        "<p>@ \ufffc <code>~</code> \ufffc @<h1>~</h1>",
    ],
)
def test_a_sites_code_and_headings_stay_whole_and_its_prose_does_not(content):
    expected = content.replace("@", "time·stamp").replace("~", "timestamp")
    assert shown(marked_content(marker("en"), expected.replace("·", ""), ())) == expected


def test_a_site_can_skip_paragraphs():
    marked = marked_content(marker("en", skip="em, P"), "<p>timestamp</p>timestamp", ())
    assert shown(marked) == "<p>timestamp</p>time·stamp"
