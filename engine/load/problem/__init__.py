"""What there is to load, into what, and what may share it."""
