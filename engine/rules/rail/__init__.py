"""Rules for bookings and trains."""
