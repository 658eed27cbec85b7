"""Fills containers with pallets and loose pieces."""
