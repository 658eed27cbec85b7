"""The Schedule page and its editor."""
