"""Reads one sheet, however a shipper has laid it out, into the rows of one table."""
