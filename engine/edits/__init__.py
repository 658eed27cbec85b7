"""Hand edits as pure functions: each returns new values and leaves the old ones for undo."""
