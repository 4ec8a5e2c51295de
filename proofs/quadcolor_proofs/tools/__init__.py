"""The means of checking: a prover, a solver, its checker, and exhaustive search."""
