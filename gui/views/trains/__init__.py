"""Train diagrams."""
