"""Text around the words: running text, HTML and wrapped lines."""
