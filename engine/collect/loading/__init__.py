"""Loads the trucks of routes in 3D."""
