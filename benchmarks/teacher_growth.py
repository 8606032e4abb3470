"""How the default teacher's time and memory grow with the vocabulary."""

from __future__ import annotations

import tempfile
from pathlib import Path

from benchmarks.common import LIANG, ROOT, opentaal_words, print_table, run_process

SIZES = (40_000, 80_000, 160_000, 320_000)


def main(runs: int) -> None:
    """The list is short, so that the vocabulary is most of the work. Each size is run once."""
    words, rows = opentaal_words(), []
    command = [LIANG, "train", str(ROOT / "wordlists" / "nl-sample.txt"), "-o", "out.wpat"]
    with tempfile.TemporaryDirectory() as folder:
        for size in SIZES:
            Path(folder, "plain").write_text("\n".join(words[:size]), "utf-8")
            usage = run_process([*command, "--method=weighted", "--unlabelled=plain"], Path(folder))
            rows.append([f"{size:,}", f"{usage.seconds:.0f} s", f"{usage.peak_megabytes:,.0f} MB"])
    print_table(["vocabulary", "time", "peak memory"], rows)
