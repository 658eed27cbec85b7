"""Hand edits in the window: what each drag, key and menu command does to the plan."""
