"""Zhou et al.'s own methods, with their loader."""
