"""The block placer's compiled loops."""
