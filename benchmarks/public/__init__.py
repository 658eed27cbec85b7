"""Reads the public benchmark files that a user has downloaded, and plans their cases."""
