"""The published methods for routes, with their loaders."""
