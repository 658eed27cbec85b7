"""The window. It shows and edits; all planning is the engine's."""
