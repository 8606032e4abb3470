"""Fuzzing of our parsers and C code. See docs/development.md."""
