"""python -m fuzz TARGET [libFuzzer's options]"""

import sys
import tempfile
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["liang", "patgen"]):
    from fuzz.targets import TARGETS, run

FROZEN = Path(__file__).parent.parent / "tests" / "data"
SEEDS: dict[str, str | bytes] = {
    "tex": '% hyphenmins:\n%  left: 1\n\\ifx\\fi\\patterns{.a1b ^^eb1 \\"o1 b2a%\n}'
    "\\hyphenation{ab-ba o{a-}{e}{ë}b=a}",
    "dic": "UTF-8\nLEFTHYPHENMIN 1\nCOMPOUNDRIGHTHYPHENMIN 1\nNOHYPHEN -,'\n"
    "a1b/aa=b,1,2\nNEXTLEVEL\n.a1a./é=,1,2\nb1a\n",
    "wpat": (FROZEN / "version-3.wpat").read_bytes(),
    "wtrie": (FROZEN / "version-2.wtrie").read_bytes()[:-4],
    "review": "meetreeksen;meet=reek~sen\n# no word: teh\n\0meetreeksen;meet~reek~sen\nteh;teh",
    "pandoc": "woorden *woorden <code> woorden </code> [enhyphenation ^woorden a&amp;b",
    "vocabulary": "Form;n\n12,boeken\n3\nboek/AB po:x\nBoeken\t12\nl'ana, b\nXIV\n# é\n",
    "pat.txt": "% note\n.a1b\nb2a3ë\nΣ1'\n",
    "wordlist": "abcd\tab➊c➋d\n"
    "2ab-3c*d.e\nab·cd\nabcd,ab-cd,1\nabcd;a{b/b~}[c=/=c]d\nab;-2-;a<b;a-.b\n# é\n",
    "patgen_files": " 1 1.-*\n a A\n/\\b /ë//\n~1a-2\\b a\na.ë*a\n",
    "text": "\0<p lang=fr>Cafeetje <b>be&euml;indigen</b> baby'tje "
    "<!-- --><script></script> क्षत्रिय",
    "json": '{"leftmin":2,"rightmin":1,"patterns":{"3":"_a1a1b"},"exceptions":"ab‧ba, a"}',
    "markdown": "---\na: woorden\n---\n# woorden\n> - *woorden* [woorden][a] `b` $x$ <i>woorden\n"
    "\n| woorden | b |\n|-|-|\n| woorden[^a] |\n\n[a]: woorden\n[^a]: woorden ![a](b)\n\n"
    "!!! note\n    woorden ++a++\n\n:::{a}\nb\n:::\n"
    "import a from 'b'\n\n<Ab c={1}/>\n*[woorden]: a",
    "xhtml": '<?xml version="1.0" encoding="US-ASCII"?><!DOCTYPE a [<!ENTITY a-b "c">]>'
    '<a xmlns:m="m">woorden &a-b; <m:b>woorden</m:b><![CDATA[woorden]]><?a woorden?></a>',
    "unnamed": "Beste allemaal,\n\nWoorden (en woorden).\na = b\n#!/bin/sh\nFrom: a@b",
    "page": '<!-- --><meta charset="latin1"><p class=donthyphenate {% if "a" %}>woorden {{ a }}\n'
    "<table><b><td>woorden <?php 'a' ?><svg><title/></b>${a} \\(a\\) <% a %>woorden<select>"
    "\n@if (a) {<p>woorden</p>} else {a;} @{ a } @* a *@",
    "epub": 'application/epub+zip~<a><rootfile full-path="p.opf"/></a>~<a><language>nl</language>'
    '<item href="a.xhtml" media-type="text/html"/></a>~<p>woorden</p>~<a><CipherReference/></a>',
    "oxt": "UTF-8\no1r\n~A notice",
    "pyphen_dic": "UTF-8\nLEFTHYPHENMIN 1\na1b/aa=b,1,2\n^^e91b\nb1a2\n% a\nabab",
    "profile": "# a\n1 3 1 5 1\n2;6;1;3;1\n",
    "kernels": "a1b .a2b3 ab4abababababababab5a\nabab\né1я",
}

name, *options = sys.argv[1:] or [""]
if name not in TARGETS:
    sys.exit(f"usage: {__doc__}\ntargets: {', '.join(TARGETS)}")
with tempfile.TemporaryDirectory() as corpus:
    seed = SEEDS[name]
    content = seed.encode() if isinstance(seed, str) else seed
    for number, piece in enumerate([content, *content.split(b"\n")]):
        Path(corpus, str(number)).write_bytes(piece)
    atheris.Setup([sys.argv[0], corpus, "-timeout=20", *options], lambda data: run(name, data))
    atheris.Fuzz()
