"""Loads in trucks and containers: their units, their weight, and what the journey asks of them."""
