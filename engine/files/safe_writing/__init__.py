"""Writes files so that a failure, a crash or another program never leaves half of them."""
