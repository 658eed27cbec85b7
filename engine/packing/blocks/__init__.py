"""The block placer, for many pieces."""
