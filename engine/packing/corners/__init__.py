"""The corner placer, for a few unlike pieces."""
