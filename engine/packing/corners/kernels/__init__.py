"""The corner placer's compiled loops."""
