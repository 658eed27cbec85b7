"""What the views say about loads, trips and cars."""
