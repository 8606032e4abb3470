"""Beyond patgen: weighted patterns, distilling, and the search for parameters."""
