"""A checker for refutations by reverse unit propagation (DRUP). It knows nothing of any solver.

A refutation is a list of clauses. Each must follow from the formula and the clauses before it: to
assume it false must lead, by unit propagation alone, to a conflict. In the end the empty clause
must follow. A line that starts with `d` drops a clause, which only saves time.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence


class Propagator:
    """Clauses, each watched by its first two literals, and the literals that they force."""

    def __init__(self) -> None:
        self.true: set[int] = set()
        self.watchers: defaultdict[int, list[list[int]]] = defaultdict(list)
        self.stored: dict[frozenset[int], list[int]] = {}
        self.inconsistent = False

    def add(self, literals: Sequence[int]) -> None:
        """Take a clause as true from now on."""
        clause = [k for k in dict.fromkeys(literals) if -k not in self.true]
        if any(k in self.true for k in clause):
            return
        if len(clause) < 2:
            self.inconsistent |= not clause or self.conflict_follows(clause)
            return
        self.stored[frozenset(literals)] = clause
        self.watchers[clause[0]].append(clause)
        self.watchers[clause[1]].append(clause)

    def drop(self, literals: Sequence[int]) -> None:
        """Forget a clause."""
        if clause := self.stored.pop(frozenset(literals), None):
            for k in clause[:2]:
                self.watchers[k] = [other for other in self.watchers[k] if other is not clause]

    def implies(self, clause: Sequence[int]) -> bool:
        """Tell whether assuming every literal of a clause false leads to a conflict."""
        if self.inconsistent or any(k in self.true for k in clause):
            return True
        trail = [-k for k in dict.fromkeys(clause) if -k not in self.true]
        found = self.conflict_follows(trail)
        self.true.difference_update(trail)
        return found

    def conflict_follows(self, trail: list[int]) -> bool:
        """Make these literals true, and append to them all that they force."""
        true = self.true
        watchers = self.watchers
        true.update(trail)
        for literal in trail:  # the list grows
            false = -literal
            watching, watchers[false] = watchers[false], []
            keep = watchers[false].append
            for position, clause in enumerate(watching):
                if clause[0] == false:
                    clause[0], clause[1] = clause[1], false
                if clause[0] in true:
                    keep(clause)
                    continue
                for i in range(2, len(clause)):
                    if -clause[i] not in true:
                        clause[1], clause[i] = clause[i], false
                        watchers[clause[1]].append(clause)
                        break
                else:
                    if -clause[0] in true:
                        watchers[false] += watching[position:]
                        return True
                    keep(clause)
                    true.add(clause[0])
                    trail.append(clause[0])
        return False


def refutes(formula: Iterable[Sequence[int]], proof: Iterable[str]) -> bool:
    """Tell whether a proof shows that the formula has no solution."""
    clauses = Propagator()
    for clause in formula:
        clauses.add(clause)
    for line in proof:
        literals = [k for k in map(int, line.removeprefix("d").split()) if k != 0]
        if line.startswith("d"):
            clauses.drop(literals)
        elif clauses.implies(literals):
            clauses.add(literals)
        else:
            return False
    return clauses.inconsistent
