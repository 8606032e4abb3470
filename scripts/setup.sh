#!/bin/sh
# Install the project, with the given extras, into .venv. Run from the top of the checkout.
set -eu
[ -x .venv/bin/pip ] || "${PYTHON:-python3}" -m venv .venv
.venv/bin/pip install --quiet --disable-pip-version-check --editable ".${1:+[$1]}"
