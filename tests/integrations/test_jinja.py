import asyncio

import pytest
from projects import package, shown, write_files

import liang

UNSAFE = '<b title="timestamp">timestamp & co</b>'


@pytest.fixture
def jinja2():
    package("jinja2")
    import jinja2.sandbox

    return jinja2


@pytest.fixture
def environment(jinja2):
    return jinja2.Environment(extensions=["liang.integrations.jinja.Hyphenation"], autoescape=True)


def render(environment, source, **values):
    return shown(environment.from_string(source).render(values))


def test_a_project_with_inheritance(environment, jinja2, tmp_path):
    templates = {
        "base.html": "<title>{{ text }}</title>"
        '{% hyphenate "en" %}<p title="{{ text }}">'
        "{% block body %}{% endblock %}{% endhyphenate %}",
        "page.html": '{% extends "base.html" %}'
        "{% block body %}{{ text }} <code>timestamp</code> <i lang=nl>meetreeks</i>{% endblock %}",
    }
    environment.loader = jinja2.FileSystemLoader(write_files(tmp_path, templates))
    assert shown(environment.get_template("page.html").render(text="<timestamp>")) == (
        '<title>&lt;timestamp&gt;</title><p title="&lt;timestamp&gt;">&lt;time·stamp&gt; '
        "<code>timestamp</code> <i lang=nl>meet·reeks</i>"
    )


@pytest.mark.parametrize("more", ["", "|e", '|hyphenate("en")'])
def test_unsafe_text_is_escaped_once(environment, more):
    result = render(environment, '{{ text|hyphenate("en")' + more + " }}", text="<timestamp> &amp;")
    assert result == "&lt;time·stamp&gt; &amp;amp;"


def test_safe_html_has_only_its_text_marked(environment):
    expected = '<b title="timestamp">time·stamp & co</b>'
    assert render(environment, '{{ text|safe|hyphenate("en") }}', text=UNSAFE) == expected
    environment.autoescape = False
    assert render(environment, '{{ text|hyphenate("en") }}', text=UNSAFE) == expected
    assert "<" not in render(environment, '{{ text|hyphenate("en")|e }}', text=UNSAFE)


def test_values_that_are_no_text(environment):
    source = '{{ 12|hyphenate("en") }},{{ missing|hyphenate("en") }},{{ none|hyphenate("en") }}'
    assert render(environment, source) == "12,,None"


def test_options_in_the_policy_the_filter_and_the_tag(environment):
    environment.policies["liang"] = {"language": "nl", "min_length": 8}
    text = "meetreeks woorden"
    assert render(environment, "{{ t|hyphenate }}", t=text) == "meet·reeks woorden"
    assert render(environment, "{{ t|hyphenate(min_length=0) }}", t=text) == "meet·reeks woor·den"
    block = "{% hyphenate learned=false, skip=['b'] %}{{ t }} <b>{{ t }}</b>{% endhyphenate %}"
    assert render(environment, block, t=text) == f"mee·treeks woorden <b>{text}</b>"


def test_patterns_serve_the_policys_language(environment, write):
    path = write("mine.tex", r"\patterns{e1e}")
    environment.policies["liang"] = {"language": "nl", "patterns": path}
    source = '{{ "meetreeks"|hyphenate("nl-BE") }} {{ "timestamp"|hyphenate("en") }}'
    assert render(environment, source) == "me·etre·eks time·stamp"


def test_a_sandbox_and_asynchronous_rendering(jinja2):
    environment = jinja2.sandbox.SandboxedEnvironment(
        extensions=["liang.integrations.jinja.Hyphenation"], autoescape=True, enable_async=True
    )
    template = environment.from_string("{% hyphenate lang %}<p>{{ text }}{% endhyphenate %}")
    assert shown(asyncio.run(template.render_async(lang="en", text="timestamp"))) == "<p>time·stamp"


@pytest.mark.parametrize("option", ["patterns", "exceptions"])
def test_a_sandboxed_template_names_no_file(jinja2, write, option):
    environment = jinja2.sandbox.SandboxedEnvironment(
        extensions=["liang.integrations.jinja.Hyphenation"]
    )
    path = write("mine.tex", r"\patterns{e1e} \hyphenation{me-etre-eks}")
    with pytest.raises(jinja2.sandbox.SecurityError, match=option):
        render(environment, f'{{{{ "meetreeks"|hyphenate("nl", {option}=path) }}}}', path=str(path))
    environment.policies["liang"] = {option: path}
    assert render(environment, '{{ "meetreeks"|hyphenate("nl") }}') == "me·etre·eks"


def test_a_language_without_patterns_gives_one_warning(environment):
    source = '{% for text in texts %}{{ text|hyphenate("yo") }}{% endfor %}'
    with pytest.warns(liang.LiangWarning, match="no patterns for the language 'yo'") as caught:
        assert render(environment, source, texts=["<timestamp>"] * 2) == "&lt;timestamp&gt;" * 2
    assert len(caught) == 1


@pytest.mark.parametrize(
    ("source", "error", "message"),
    [
        ("{{ 'x'|hyphenate }}", "TemplateRuntimeError", "language: there is none"),
        ("{{ 'x'|hyphenate('en', min_length='8') }}", "TemplateRuntimeError", "min_length: it"),
        ("{% hyphenate 'en', 8 %}{% endhyphenate %}", "TemplateSyntaxError", "takes a language"),
        ("{% hyphenate 'en' %}", "TemplateSyntaxError", "endhyphenate"),
    ],
)
def test_errors_are_jinjas(environment, jinja2, source, error, message):
    with pytest.raises(getattr(jinja2, error), match=message):
        render(environment, source)
