"""Finds the headings of a sheet, and what each of its columns holds."""
