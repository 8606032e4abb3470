#!/bin/sh
# Set up, and run the tests. Arguments go to pytest.
set -eu
cd "$(dirname "$0")/.."
scripts/setup.sh test
exec .venv/bin/python -m pytest --numprocesses auto --dist worksteal "$@"
