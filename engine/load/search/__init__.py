"""The default method's search for the best containers."""
