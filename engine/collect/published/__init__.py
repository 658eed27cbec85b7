"""The papers' own methods for routes, with their loaders."""
