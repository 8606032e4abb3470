"""Text around the words: running text, and wrapped lines."""
