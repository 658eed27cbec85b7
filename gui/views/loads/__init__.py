"""Loads in 3D."""
