"""One page for each step of the planner's work."""
