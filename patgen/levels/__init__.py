"""patgen's algorithm, and its kernel."""
