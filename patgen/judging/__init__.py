"""Judge patterns: on a hyphenated list, on words that they have not seen, and in a report."""
