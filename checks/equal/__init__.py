"""Section 3: equal probabilities."""
