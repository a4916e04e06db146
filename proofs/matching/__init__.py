"""Instances, Algorithms 1 to 3 with their duals, both LPs, and the reductions."""
