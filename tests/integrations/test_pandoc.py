import json
import re
import subprocess
import zipfile

import pytest
from projects import SHY, environment, shown, write_files
from references import outside, program

pytestmark = pytest.mark.long_outside_c

# Each @ is a timestamp that is prose, and each % one that is not.
DOCUMENT = """---
lang: en
title: A %
author: A %
keywords: [%]
abstract: A @
---

# A % {#%}

A @, *@*, "@", [@](% "%"), [@]{#id-% .% title="%"}, ~~@~~ and a @^[A @.

Its @.] in one @.

`%` $%$ \\%{} <https://%.example/%> %.example/% someone&#64;%.example %_name [&#64;%] x![%](%.png)
<code>%</code> <kbd>%</kbd> <b title="%">@</b> [%]{.donthyphenate} [%]{lang=ja} [%]{lang=ja}

```
%
```

```{=html}
<p>%</p>
```

$$%$$

![A %](%.png)

> @

- @
- @

1. @

@
: @

| @
| @

| @ | @ |
|---|---|
| @ | @ |

: @

::: {lang=ja}
% [@]{lang=en-US}
:::
"""


def pandoc(source, *arguments, status=0, folder=None, with_liang=True):
    command = [program("pandoc"), *["--filter", "liang-pandoc"] * with_liang, *map(str, arguments)]
    result = subprocess.run(
        command, input=source, capture_output=True, text=True, env=environment(), cwd=folder
    )
    assert result.returncode == status, result.stderr
    return shown(result.stdout).strip(), result.stderr


def test_prose_is_marked_and_nothing_else():
    def tree(prose, **how):
        source = DOCUMENT.replace("@", prose).replace("%", "timestamp").replace("&#64;", "@")
        output, log = pandoc(source, "--to=json", **how)
        return json.loads(output), log

    marked, log = tree("timestamp")
    assert marked == tree(f"time{SHY}stamp", with_liang=False)[0]
    assert log.count("WARNING") == log.count("no patterns for the language 'ja'") == 1


def test_languages_follow_spans_and_divs_and_words_run_through_emphasis():
    source = "meetreeks [timestamp]{lang=en} **m**eet*reeks* R&D<woorden me\xadetreeks\n\n"
    source += "::: {lang=en}\ntimestamp [meetreeks^[meetreeks]]{lang=nl} timestamp\n:::"
    output, log = pandoc(source, "-M", "lang=nl-BE", "--to=plain", "--wrap=none")
    assert output.split() == [
        *("meet·reeks", "time·stamp", "meet·reeks", "R&D<woor·den", "me·etreeks"),
        *("time·stamp", "meet·reeks[1]", "time·stamp", "[1]", "meet·reeks"),
    ]
    assert log == ""


def test_options_in_the_metadata(tmp_path):
    write_files(tmp_path, {"my--words_1.txt": "me-etreeks"})
    source = "---\nlang: nl\nliang-exceptions: my--words_1.txt\nliang-skip: [em, .note]\n---\n"
    source += "meetreeks *meetreeks* [meetreeks]{.note} woorden"
    output, _ = pandoc(source, "-M", "liang-min-length=8", "-s", "--to=markdown", folder=tmp_path)
    assert output.endswith("me·etreeks *meetreeks* [meetreeks]{.note} woorden")
    assert "liang" not in output
    arguments = ("-M", "liang-patterns=nl", "-M", "liang-learned=false", "--to=plain")
    assert pandoc("meetreeks", *arguments) == ("mee·treeks", "")


def test_a_document_without_a_language_gives_one_warning():
    output, log = pandoc("timestamp [meetreeks]{lang=nl}", "--to=plain")
    assert output == "timestamp meet·reeks"
    assert log.count("WARNING") == 1 and "-M lang=en" in log


def test_a_bad_option_stops_pandoc():
    _, log = pandoc("timestamp", "-M", "lang=en", "-M", "liang-min-length=long", status=83)
    assert "the metadata field liang-min-length: it must be a whole number" in log
    assert "Traceback" not in log


@pytest.mark.parametrize("content", ["# Markdown", "[]"])
def test_other_input_is_refused(content):
    result = subprocess.run(
        ["liang-pandoc"], input=content, capture_output=True, text=True, env=environment()
    )
    assert result.returncode == 1 and "this is not pandoc's JSON" in result.stderr


def test_libreoffice_breaks_a_word_file_at_our_marks(tmp_path):
    # Some of these paragraphs must bring the word to the end of a line, whatever the font.
    body = "\n\n".join("i " * count + "meetreeks" for count in range(40, 110))
    source = f"---\nlang: nl\ntitle: Woorden\n---\n{body}"
    for name in ("a.docx", "a.odt"):
        pandoc(source, "-o", tmp_path / name)
    with zipfile.ZipFile(tmp_path / "a.odt") as text:
        assert f"meet{SHY}reeks" in text.read("content.xml").decode()
    with zipfile.ZipFile(tmp_path / "a.docx") as word:
        assert ">Woorden<" in word.read("docProps/core.xml").decode()
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    convert = [program("soffice"), profile, "--headless", "--convert-to", "pdf", "a.docx"]
    subprocess.run(convert, cwd=tmp_path, env=outside(), check=True, timeout=200)
    read = [program("pdftotext"), "-raw", tmp_path / "a.pdf", "-"]
    lines = subprocess.check_output(read, text=True, env=outside())
    assert set(re.findall(r"(\w+)-\n(\w+)", lines)) == {("meet", "reeks")}
