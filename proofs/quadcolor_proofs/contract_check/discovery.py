"""Find the contracts of a package twice, in its source and in its loaded code, and compare."""

import ast
import importlib
import importlib.util
import inspect
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from quadcolor_proofs.verdict import NotConfirmedError

DECORATORS = ("require", "ensure", "invariant")


@dataclass(eq=False)
class Contract:
    """One condition, and how often each stage has evaluated it."""

    name: str
    condition: Callable[..., object]
    is_precondition: bool
    evaluations: dict[str, int] = field(default_factory=dict)


@dataclass(eq=False)
class Subject:
    """A function under contract."""

    name: str
    checker: Callable[..., Any]  # as icontract wrapped it
    function: Callable[..., Any]  # as it was written
    contracts: list[Contract]
    snapshots: list[Any]

    @property
    def is_beyond_crosshair(self) -> bool:
        """Whether its author has said that it can only be tested."""
        return "beyond_crosshair" in vars(self.checker) | vars(self.function)


def _declared(source: Path) -> Iterator[tuple[str, int]]:
    """Yield the name of each definition that has contracts in the source, and their number."""
    for node in ast.walk(ast.parse(source.read_bytes())):
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            calls = [ast.unparse(d.func) for d in node.decorator_list if isinstance(d, ast.Call)]
            if count := sum(call.rpartition(".")[2] in DECORATORS for call in calls):
                yield node.name, count


def _contracts(owner: str, checker: object) -> list[Contract]:
    before = [c for group in getattr(checker, "__preconditions__", []) for c in group]
    after = getattr(checker, "__postconditions__", [])
    contracts = []
    for found in (*reversed(before), *reversed(after)):
        name = found.condition.__name__.lstrip("_")
        if name == "<lambda>":
            raise NotConfirmedError(f"{owner}: mypy cannot see into a lambda; name the predicate")
        contracts.append(Contract(name, found.condition, found in before))
    return contracts


def discover(package: str) -> list[Subject]:
    """Find every function of the package that has contracts. One that lost any is an error."""
    spec = importlib.util.find_spec(package)
    if spec is None or spec.origin is None:
        raise NotConfirmedError(f"there is no package {package}")
    root = Path(spec.origin).parent
    subjects = []
    for source in sorted(root.rglob("*.py")):
        parts = [
            part for part in source.relative_to(root).with_suffix("").parts if part != "__init__"
        ]
        for name, count in _declared(source):
            checker: Any = getattr(importlib.import_module(".".join([package, *parts])), name, None)
            label = ".".join([*parts[-1:], name])
            contracts = _contracts(label, checker)
            if len(contracts) != count:
                problem = f"{count} contracts are written, but {len(contracts)} are in force"
                raise NotConfirmedError(f"{label}: {problem} on a function of its module")
            snapshots = getattr(checker, "__postcondition_snapshots__", [])
            subjects.append(Subject(label, checker, inspect.unwrap(checker), contracts, snapshots))
    if not subjects:
        raise NotConfirmedError(f"{package} has no contracts to check")
    return subjects
