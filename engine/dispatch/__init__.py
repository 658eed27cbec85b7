"""The dispatch stage: which vehicle drives each trip, and which dock unloads it when."""
