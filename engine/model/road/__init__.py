"""Trucks, roads, and how time passes on a trip."""
