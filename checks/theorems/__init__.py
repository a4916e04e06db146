"""Theorems 1 and 2."""
