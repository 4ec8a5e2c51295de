"""Formulas, and a solver whose answer counts only once it has been checked."""

from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import NamedTuple

from quadcolor.errors import optional
from quadcolor_proofs.tools.drup import refutes
from quadcolor_proofs.verdict import NotConfirmedError

Clauses = list[list[int]]


class Formula:
    """Clauses under construction. Variables count from 1, and a minus sign negates."""

    def __init__(self) -> None:
        self.clauses: Clauses = []
        self.variables = 0

    def variable(self) -> int:
        """Make a new variable."""
        self.variables += 1
        return self.variables

    def add(self, *literals: int) -> None:
        """Require at least one of these literals to be true."""
        self.clauses.append(list(literals))

    def at_least(self, count: int, literals: Sequence[int]) -> int:
        """Make a variable that can be true exactly when `count` of the literals are."""
        enough = self.variable()
        needs = {count: enough}  # variable k: at least k of the literals from here on are true
        for position, literal in enumerate(literals):
            left = len(literals) - position - 1
            later = {
                k: self.variable() for k in range(max(min(needs) - 1, 1), min(count, left) + 1)
            }
            for k, need in needs.items():
                as_many_later = [later[k]] if k in later else []
                one_fewer_later = [later[k - 1]] if k - 1 in later else []
                self.add(-need, literal, *as_many_later)
                if k > 1:
                    self.add(-need, *one_fewer_later)
            needs = later or {count: self.variable()}
        self.clauses += [[-need] for need in needs.values()]
        return enough


def coloring_clauses(
    count: int, pairs: Iterable[tuple[int, int]], colors: int, clique: Sequence[int]
) -> Clauses:
    """Variable `colors * v + c + 1` says that vertex v has color c.

    Colors can be renamed, so those of one clique are fixed. Saved certificates rely on this layout.
    """
    edges = list(pairs)
    if not set(combinations(sorted(clique), 2)) <= set(edges):
        raise NotConfirmedError(f"{list(clique)} is not a clique")
    has = [range(colors * v + 1, colors * v + colors + 1) for v in range(count)]
    differ = [[-has[v][c], -has[w][c]] for v, w in edges for c in range(colors)]
    some_color = [list(variables) for variables in has]
    fixed = [[has[v][c]] for c, v in enumerate(clique[:colors])]
    return some_color + differ + fixed


class Answer(NamedTuple):
    """The true variables of a solution, or else a refutation. Either has been checked."""

    model: set[int] | None
    proof: list[str]
    conflicts: int


def solve(clauses: Clauses) -> Answer:
    """Ask the solver, and check what it says."""
    solvers = optional("pysat.solvers", "a SAT proof", "verify")
    with solvers.Glucose4(bootstrap_with=clauses, with_proof=True) as solver:
        try:
            model = set(solver.get_model()) if solver.solve() else None
        except solvers.pysolvers.error:  # which is how it reports Ctrl-C
            raise KeyboardInterrupt from None
        proof = solver.get_proof() if model is None else []
        conflicts = solver.accum_stats()["conflicts"]
    if model is None and not refutes(clauses, proof):
        raise NotConfirmedError("the checker rejects the solver's refutation")
    if model is not None and any(model.isdisjoint(clause) for clause in clauses):
        raise NotConfirmedError("the solver's solution breaks a clause")
    return Answer(model, proof, conflicts)
