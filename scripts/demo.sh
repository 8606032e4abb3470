#!/bin/sh
# Set up, and then hyphenate, train and evaluate.
set -eu
cd "$(dirname "$0")/.."
scripts/setup.sh
PATH="$PWD/.venv/bin:$PATH"
mkdir -p build
set -x
liang --version
echo "De meetreeks van de bioscoop" | liang hyphenate -p nl --hyphen -
echo "De meetreeks van de bioscoop" | liang hyphenate -p nl --learned --hyphen -
liang train wordlists/nl-sample.txt -o build/nl-sample.tex
liang evaluate wordlists/nl-sample-test.txt -p build/nl-sample.tex
