#!/bin/sh
# Install from a wheel, an sdist and a git URL, and with no compiler. Run the main job from each,
# outside the checkout. It checks what is committed, and needs Debian's debmake-doc and pandoc.
set -eu
cd "$(dirname "$0")/.."
checkout=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
git clone --quiet . "$scratch/source"
cd "$scratch"
"${PYTHON:-python3}" -m venv venv
PATH="$scratch/venv/bin:$PATH"
export PIP_QUIET=1 PIP_DISABLE_PIP_VERSION_CHECK=1
pip install build "mkdocs<2"
python -m build --outdir dist source >build.log 2>&1 || { cat build.log; exit 1; }

hyphenate_a_book() {
    rm -rf book
    liang hyphenate /usr/share/doc/debmake-doc/debmake-doc.en.epub --learned -o book.epub
    python -m zipfile --extract book.epub book
    grep -rq "$(printf 'pack\302\255ag\302\255ing')" book
}

# The entry points, and the script that the plug-in takes from the package.
build_a_site() {
    rm -rf project
    mkdir -p project/docs
    echo "A timestamp" >project/docs/index.md
    printf 'site_name: Site\nplugins: [liang]\n' >project/mkdocs.yml
    mkdocs build --quiet --strict --config-file project/mkdocs.yml
    grep -q "$(printf 'time\302\255stamp')" project/site/index.html
    cmp project/site/assets/liang.js source/liang/integrations/readers.js
    pandoc --filter liang-pandoc -M lang=en project/docs/index.md | grep -q "$(printf 'time\302\255stamp')"
}

main_job() {
    echo "== $1: $(liang --version)"
    liang --version | grep -q "matcher: $2.*trainer: $2"
    [ "$(echo Het afbreken | liang hyphenate -p nl --hyphen -)" = "Het af-bre-ken" ]
    [ "$(echo meetreeks | liang hyphenate -p nl --learned --hyphen -)" = meet-reeks ]
    [ "$2" = Python ] || hyphenate_a_book
    [ "$2" = Python ] || build_a_site
    liang train "$checkout/wordlists/nl-sample.txt" -o nl.tex --profile sojka >table.txt
    liang evaluate "$checkout/wordlists/nl-sample-test.txt" -p nl.tex -p nl --json >result.json
    [ -f first.json ] || cp result.json first.json
    cmp first.json result.json
    grep -q '"source": "nl", .*"bad": 0,' result.json
    pip uninstall --yes liang-hyphen
}

python - dist/*.whl <<'END'
import re, sys, zipfile
from collections import Counter

packed, installed = Counter(), Counter()
for member in zipfile.ZipFile(sys.argv[1]).infolist():
    for name in ("all", *re.findall(r"(\w+)-x-(?:weighted|distilled)", member.filename)):
        packed[name] += member.compress_size
        installed[name] += member.file_size
for name in packed:
    print(f"{name}: {packed[name] / 1e6:.2f} MB in the wheel, {installed[name] / 1e6:.2f} installed")
    most = (12e6, 35e6) if name == "all" else (1.1e6, 3e6)
    assert packed[name] <= most[0] and installed[name] <= most[1]
END
pip install dist/*.whl
main_job wheel C
pip install --no-cache-dir dist/*.tar.gz
main_job sdist C
pip install --no-cache-dir "git+file://$scratch/source"
main_job "git URL" C
CC=no-such-compiler pip install --no-cache-dir dist/*.tar.gz
main_job "no compiler" Python
