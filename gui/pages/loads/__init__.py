"""The Loads page and its editor."""
