"""Section 5: the standard LP."""
