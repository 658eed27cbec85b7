"""The papers' own methods for making up trains."""
