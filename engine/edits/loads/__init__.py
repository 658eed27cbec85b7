"""Moving boxes within one truck or container: where they come to rest, and in which order they are loaded."""
