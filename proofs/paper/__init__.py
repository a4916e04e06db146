"""The claims: what each says, what it uses, and what we found wrong with it."""
