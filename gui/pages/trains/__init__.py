"""The Trains page and its editor."""
