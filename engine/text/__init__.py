"""Words and figures as a planner reads them, in the planner's language."""
