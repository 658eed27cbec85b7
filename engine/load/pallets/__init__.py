"""Builds pallets."""
