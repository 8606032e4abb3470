"""Documents, of which only the prose may change."""
