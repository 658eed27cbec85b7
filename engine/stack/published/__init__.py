"""The published methods for making up trains."""
