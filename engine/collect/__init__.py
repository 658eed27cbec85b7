"""The collect stage: which truck fetches what, in what order, and where each piece stands in it."""
