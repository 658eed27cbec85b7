"""Advanced: choosing the methods, and comparing them."""
