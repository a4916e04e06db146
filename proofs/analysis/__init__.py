"""Gain functions, the inequalities that they must meet, and their certifier."""
