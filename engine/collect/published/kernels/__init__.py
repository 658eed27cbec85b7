"""The compiled loops of Chi and He's loaders."""
