"""Rules for trips, and for the vehicles and docks that they use."""
