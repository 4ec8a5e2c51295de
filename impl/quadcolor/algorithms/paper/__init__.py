"""The paper's three algorithms: Theorem 1 in `three`, Theorem 2 in `four`, Theorem 5 in `six`."""
