"""Help for those who keep a language's list or patterns."""
