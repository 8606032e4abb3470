#!/bin/sh
# Install from a wheel, an sdist and a git URL, and with no compiler. Run the main job from each,
# outside the checkout. It checks what is committed, and needs Debian's debmake-doc.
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
pip install build
python -m build --outdir dist source >build.log 2>&1 || { cat build.log; exit 1; }

hyphenate_a_book() {
    rm -rf book
    liang hyphenate /usr/share/doc/debmake-doc/debmake-doc.en.epub -p en-x-weighted -o book.epub
    python -m zipfile --extract book.epub book
    grep -rq "$(printf 'pack\302\255ag\302\255ing')" book
}

main_job() {
    echo "== $1: $(liang --version)"
    liang --version | grep -q "matcher: $2.*trainer: $2"
    [ "$(echo Het afbreken | liang hyphenate -p nl --hyphen -)" = "Het af-bre-ken" ]
    [ "$(liang show -p nl-x-weighted afbreken)" = af-bre-ken ]
    [ "$2" = Python ] || ls venv/lib/*/site-packages/liang/_bundled/*.trie >/dev/null
    [ "$2" = Python ] || hyphenate_a_book
    liang train "$checkout/wordlists/nl-sample.txt" -o nl.tex --profile sojka >table.txt
    liang evaluate "$checkout/wordlists/nl-sample-test.txt" -p nl.tex -p nl --json >result.json
    [ -f first.json ] || cp result.json first.json
    cmp first.json result.json
    grep -q '"source": "nl", .*"bad": 0,' result.json
    pip uninstall --yes liang-hyphen
}

pip install dist/*.whl
main_job wheel C
pip install --no-cache-dir dist/*.tar.gz
main_job sdist C
pip install --no-cache-dir "git+file://$scratch/source"
main_job "git URL" C
CC=no-such-compiler pip install --no-cache-dir dist/*.tar.gz
main_job "no compiler" Python
