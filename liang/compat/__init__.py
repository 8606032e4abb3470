"""Other libraries' interfaces, over liang."""
