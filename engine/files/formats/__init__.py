"""Text files and workbooks as grids of text, whatever the grids hold."""
