"""The commands that make and judge patterns."""
