"""Rules for what is in a truck, on a pallet or in a container."""
