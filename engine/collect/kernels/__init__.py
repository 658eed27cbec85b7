"""The route search's compiled loops."""
