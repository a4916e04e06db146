"""Section 4.2.6: solving Eq. 11."""
