"""Makes the chosen containers ones that a loader would sign. It never changes which pieces go in which."""
