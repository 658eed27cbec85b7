"""Hand edits of what is in a container or a truck."""
