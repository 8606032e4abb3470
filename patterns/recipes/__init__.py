"""What rebuilds the bundled data. It is not installed."""
