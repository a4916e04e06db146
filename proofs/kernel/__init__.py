"""Decides obligations. It knows nothing of matching or of the paper.

Search is untrusted. Only exact rationals, Arb balls, polynomial normal forms and an `unsat` from
z3 accept an obligation. Import each module by name: some load sympy, z3 or hypothesis.
"""
