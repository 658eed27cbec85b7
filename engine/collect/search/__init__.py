"""The default method's route search."""
