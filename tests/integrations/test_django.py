"""Django keeps its settings in the process, so a project runs in one of its own."""

import json

import pytest
from projects import run_module, shown, write_files

pytestmark = pytest.mark.long_outside_c

SETTINGS = """
from pathlib import Path

SECRET_KEY, ALLOWED_HOSTS, ROOT_URLCONF = "for a test", ["testserver"], "urls"
INSTALLED_APPS = ["liang.integrations.django"]
MIDDLEWARE = ["django.middleware.locale.LocaleMiddleware"]
TEMPLATES = [{"BACKEND": "django.template.backends.django.DjangoTemplates", "DIRS": ["templates"]}]
LANGUAGE_CODE = "en-us"
"""
URLS = """
from django.shortcuts import render
from django.urls import path

urlpatterns = [path("", lambda request: render(request, "page.html", request.GET.dict()))]
"""
TEMPLATES = {
    "templates/base.html": "{% load liang %}<title>{{ text }}</title><h1>{{ text|hyphenate }}</h1>"
    '{% hyphenate %}<p title="{{ text }}">{% block body %}{% endblock %}{% endhyphenate %}',
    "templates/page.html": '{% extends "base.html" %}'
    "{% block body %}{{ text }} <code>{{ text }}</code>{% endblock %}",
}
VISIT = """
import json, warnings
from django.template import Context, Template
from django.test import Client, override_settings
from django.utils import translation

def rendered(source, setting, language):
    values = {"text": '<b title="timestamp">timestamp &amp; co</b>', "dutch": "nl"}
    with override_settings(LIANG=setting), translation.override(language):
        try:
            return Template("{% load liang %}" + source).render(Context(values))
        except Exception as error:
            return f"{type(error).__name__}: {error}"

def visited(language, text):
    return Client().get("/", {"text": text}, headers={"accept-language": language}).content.decode()

with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    pages = {
        language: visited(language, text)
        for language, text in [("en", "<timestamp>"), ("nl", "meetreeks"), ("ja", "timestamp")]
    }
cases = {case[0]: rendered(*case) for case in json.load(open("cases.json"))}
warned = [str(each.message) for each in caught if each.category.__name__ == "LiangWarning"]
json.dump({"pages": pages, "cases": cases, "warnings": warned}, open("results.json", "w"))
"""
MARKED = '<b title="timestamp">time·stamp &amp; co</b>'
MINE = {"patterns": "mine.tex"}
# The template, the setting LIANG, the active language, and how the result starts.
CASES = [
    ("{{ text|safe|hyphenate }}", {}, "en", MARKED),
    ("{% autoescape off %}{{ text|hyphenate }}{% endautoescape %}", {}, "en", MARKED),
    ('{{ text|slice:"20:"|hyphenate|escape }}', {}, "en", "&gt;time·stamp &amp;amp; co&lt;/b&gt;"),
    ('{{ "meetreeks"|hyphenate:dutch }}', {}, "en", "meet·reeks"),
    ("{{ 12|hyphenate }},{{ missing|hyphenate }}.", {}, "en", "12,."),
    ('{{ "timestamp"|hyphenate }}', {}, None, "time·stamp"),
    ('{{ "meetreeks woorden"|hyphenate }}', {"min_length": 8}, "nl", "meet·reeks woorden"),
    ('{{ "meetreeks"|hyphenate }}', MINE, "en-gb", "me·etre·eks"),
    ('{{ "meetreeks."|hyphenate }}', MINE, "nl", "meet·reeks."),
    (
        '{% hyphenate dutch learned=False skip="b" %}meetreeks <b>woorden</b>{% endhyphenate %}',
        {},
        "en",
        "mee·treeks <b>woorden</b>",
    ),
    (
        "{% hyphenate length=8 %}{% endhyphenate %}",
        {},
        "en",
        "TemplateSyntaxError: hyphenate: length: there is no such option",
    ),
    ('{% hyphenate "nl" "en" %}{% endhyphenate %}', {}, "en", "TemplateSyntaxError: hyphenate tak"),
    ("{{ 1|hyphenate }}", {"skip": 1}, "en", "ImproperlyConfigured: settings.LIANG['skip']: it"),
    ("{{ 2|hyphenate }}", ["skip"], "en", "ImproperlyConfigured: settings.LIANG must be a dict"),
]


def manage(folder, *arguments, status=0):
    return run_module("django", *arguments, "--settings=settings", folder=folder, status=status)


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    files = {"settings.py": SETTINGS, "urls.py": URLS, "visit.py": VISIT, **TEMPLATES}
    files |= {"mine.tex": r"\patterns{e1e}", "cases.json": json.dumps([c[:3] for c in CASES])}
    folder = write_files(tmp_path_factory.mktemp("django"), files)
    manage(folder, "shell", "--command", "import visit")
    return json.loads((folder / "results.json").read_text())


def test_a_page_is_in_the_visitors_language_and_escaped_once(results):
    assert shown(results["pages"]["en"]) == (
        "<title>&lt;timestamp&gt;</title><h1>&lt;time·stamp&gt;</h1>"
        '<p title="&lt;timestamp&gt;">&lt;time·stamp&gt; <code>&lt;timestamp&gt;</code>'
    )
    assert shown(results["pages"]["nl"]).count(">meet·reeks") == 2


def test_a_language_without_patterns_gives_one_warning(results):
    assert "<h1>timestamp</h1>" in results["pages"]["ja"]
    assert len(results["warnings"]) == 1 and "'ja'" in results["warnings"][0]


@pytest.mark.parametrize(("source", "expected"), [(case[0], case[3]) for case in CASES])
def test_templates(results, source, expected):
    assert shown(results["cases"][source]).startswith(expected)


def test_the_system_check_reports_a_bad_setting(tmp_path):
    settings = SETTINGS + 'LIANG = {"exceptions": Path("missing.txt")}'
    write_files(tmp_path, {"settings.py": settings, "urls.py": URLS})
    log = manage(tmp_path, "check", status=1)
    assert "(liang.E001) settings.LIANG['exceptions']: " in log
    assert "missing.txt: cannot read it" in log
