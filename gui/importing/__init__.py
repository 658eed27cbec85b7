"""Bringing files and the clipboard into a project."""
