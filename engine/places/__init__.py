"""Where places are: towns by name, and positions for a map."""
