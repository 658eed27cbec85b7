"""The packer's compiled loops. They hold no GIL and allocate nothing: callers bring the arrays."""
