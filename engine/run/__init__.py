"""A run of the optimiser: the stages in order, their methods, and comparing their results."""
