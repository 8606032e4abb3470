#!/bin/sh
# Set up, and run the tests. Arguments go to pytest.
set -eu
cd "$(dirname "$0")/.."
scripts/setup.sh test
export OMP_NUM_THREADS=1 # each core has a worker already
exec .venv/bin/python -m pytest --numprocesses auto --dist worksteal "$@"
