"""The compiled loop of Zhou et al.'s loader."""
