"""Drawings of a plan. They hold no planning logic."""
