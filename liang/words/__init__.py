"""A word as written, to its cuts: case, parts, minima, exceptions and a language's rules."""
