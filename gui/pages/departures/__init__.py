"""The Departures page and its editor."""
