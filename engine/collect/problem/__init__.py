"""What there is to fetch, with which trucks, and over which roads."""
