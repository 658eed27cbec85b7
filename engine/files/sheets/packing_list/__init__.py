"""Reads a shipper's packing list into rows of the cargo table, and checks it against itself."""
