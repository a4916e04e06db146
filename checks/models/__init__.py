"""What several checks share: models of the algorithms, generated cases, and citations."""
