"""The Routes page and its editors."""
