"""Finds good functions in floating point. Nothing here is trusted: the certifier decides."""
