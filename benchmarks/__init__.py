"""Measurements of quality, speed and memory. Run them from the checkout, one at a time."""
