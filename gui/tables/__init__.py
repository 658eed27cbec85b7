"""The input tables, edited like a spreadsheet."""
