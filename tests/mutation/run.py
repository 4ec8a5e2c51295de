"""Mutation testing of the spec and the algorithms.

    python -m tests.mutation.run [--lemma] [FILE ...]

Each mutant is one small change to a copy of the source. The contracts are not mutated, since they
are the judges. An algorithm's mutant dies if the contract checker or the algorithm tests fail, and
one of the spec if the spec's tests do. With --lemma, the claims about Lemma 1 are the only judge.
"""

import argparse
import ast
import multiprocessing
import os
import resource
import shutil
import sys
import tempfile
from collections import Counter
from pathlib import Path

import hypothesis  # noqa: F401  (these are loaded once, before the forks)
import icontract  # noqa: F401
import numpy  # noqa: F401
import pytest

REPOSITORY = Path(__file__).parents[2]
JUDGES = ("contracts", "meaning")  # these are not mutated
PROCESSOR_SECONDS = 90
MEMORY = 4 * 2**30

# The claims that use the spec's configurations. Those that can refute the lemma come first.
LEMMA_CLAIMS = (
    "five-is-tight",
    "loose-readings",
    "lemma-1-splits",
    "lemma-1-neighborhoods",
    "lemma-1-depth-2",
    "lemma-1-sat",
    "lemma-1-induction",
)
SURVIVED = "survived"
KILLED = "killed"
LEMMA_FATES = {10: "lemma refuted", 11: "encoding differs", 12: "a case of the induction fails"}

SWAPS = {
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.Mult: ast.Add,
    ast.FloorDiv: ast.Mult,
    ast.Mod: ast.FloorDiv,
    ast.Pow: ast.Mult,
    ast.LShift: ast.RShift,
    ast.RShift: ast.LShift,
    ast.BitAnd: ast.BitOr,
    ast.BitOr: ast.BitAnd,
    ast.BitXor: ast.BitOr,
    ast.And: ast.Or,
    ast.Or: ast.And,
    ast.Eq: ast.NotEq,
    ast.NotEq: ast.Eq,
    ast.Lt: ast.LtE,
    ast.LtE: ast.Lt,
    ast.Gt: ast.GtE,
    ast.GtE: ast.Gt,
    ast.In: ast.NotIn,
    ast.NotIn: ast.In,
}
NAMES = {"min": "max", "max": "min", "any": "all", "all": "any"}


def changes(node):
    """Yield each change to this node, as the field to set and its wrong value."""
    if type(getattr(node, "op", None)) in SWAPS:
        yield "op", SWAPS[type(node.op)]()
    if isinstance(node, ast.Compare):
        for k, op in enumerate(node.ops):
            if type(op) in SWAPS:
                yield "ops", [*node.ops[:k], SWAPS[type(op)](), *node.ops[k + 1 :]]
    if isinstance(node, ast.Constant) and isinstance(node.value, int):
        yield "value", (not node.value) if isinstance(node.value, bool) else node.value + 1
    if isinstance(node, ast.Name) and node.id in NAMES:
        yield "id", NAMES[node.id]
    if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not):
        yield "operand", ast.UnaryOp(ast.Not(), node.operand)


def mutants(path):
    """Yield the source with each change in turn, and a description of the change."""
    module = ast.parse(path.read_text())
    functions = [f for f in ast.walk(module) if isinstance(f, ast.FunctionDef)]
    chosen = [f for f in functions if not f.name.startswith("_") and "six_coloring" not in f.name]
    nodes = {id(n): n for f in chosen for statement in f.body for n in ast.walk(statement)}
    for node in sorted((n for n in nodes.values() if hasattr(n, "lineno")), key=lambda n: n.lineno):
        for field, wrong in changes(node):
            right = getattr(node, field)
            before = ast.unparse(node)
            setattr(node, field, wrong)
            place = f"{path.name}:{node.lineno}:{node.col_offset}"
            yield ast.unparse(module), f"{place}: {before} -> {ast.unparse(node)}"
            setattr(node, field, right)


def run_tests(target):
    """Run some tests, but not the property tests, which would repeat the contracts' work."""
    options = ["-xq", "-p", "no:cacheprovider", "-m", "not hypothesis"]
    return pytest.main([*options, str(REPOSITORY / target)])


def a_contract_objects(module):
    from quadcolor_proofs.contract_check import stages, worker

    stages.PROCESSOR_SECONDS = 3
    stages.CounterexampleError = lambda *_: os._exit(1)  # shrinking the input would only take time
    own = [
        f.name
        for f in worker.listings("quadcolor")
        if f.is_driven and f.name.startswith(f"{module}.")
    ]
    return any(worker.check("quadcolor", name, symbolic=False).failure for name in own)


def status_of_claim(name):
    """Check a claim, and give 0 or a key of LEMMA_FATES."""
    from quadcolor_proofs.catalog import CLAIMS
    from quadcolor_proofs.claims.lemma_sat import EncodingDiffersError
    from quadcolor_proofs.verdict import RefutedError

    try:
        CLAIMS[name].check(False)
    except EncodingDiffersError:
        return 11
    except RefutedError:
        return 12 if name == "lemma-1-induction" else 10
    return 0


def judge(copy, path, step):
    """Run one step in a forked process, and exit with 0 if the mutant passes it."""
    resource.setrlimit(resource.RLIMIT_CPU, (PROCESSOR_SECONDS, PROCESSOR_SECONDS))
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    for stream in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    sys.path[:0] = [str(copy / "spec"), str(copy / "impl")]
    sys.dont_write_bytecode = True
    if step in LEMMA_CLAIMS:
        sys.exit(status_of_claim(step))
    if step == "contracts":
        os.environ["ICONTRACT_SLOW"] = "1"
        sys.exit(a_contract_objects(path.stem))
    sys.exit(int(run_tests(step)))


def steps_for(path, by_the_lemma):
    if by_the_lemma:
        return LEMMA_CLAIMS
    if "quadcolor_spec" in path.parts:
        return ["tests/spec"]
    return ["contracts", "tests/impl/algorithms"]


def fate(copy, path, by_the_lemma):
    """Say what becomes of the source that is now in the copy."""
    for step in steps_for(path, by_the_lemma):
        process = multiprocessing.get_context("fork").Process(target=judge, args=(copy, path, step))
        process.start()
        process.join()
        if process.exitcode != 0 and by_the_lemma:
            return LEMMA_FATES.get(process.exitcode, "crashed or timed out")
        if process.exitcode != 0:
            return KILLED
    return SURVIVED


def chosen_files(names, by_the_lemma):
    if names:
        paths = [Path(name).resolve() for name in names]
    elif by_the_lemma:
        paths = [REPOSITORY / "spec/quadcolor_spec/configurations.py"]
    else:
        paths = [*REPOSITORY.glob("spec/*/*.py"), *REPOSITORY.glob("impl/*/algorithms/**/*.py")]
    return [path for path in sorted(paths) if path.stem not in JUDGES and any(mutants(path))]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", metavar="FILE")
    parser.add_argument("--lemma", action="store_true", help="judge by the claims about Lemma 1")
    options = parser.parse_args()
    fates = Counter()
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder)
        for root in ("spec", "impl"):
            shutil.copytree(REPOSITORY / root, copy / root, ignore=shutil.ignore_patterns("*.pyc"))
        for path in chosen_files(options.files, options.lemma):
            if fate(copy, path, options.lemma) != SURVIVED:
                sys.exit(f"{path.name}: the checks fail without any mutation")
            target = copy / path.relative_to(REPOSITORY)
            for source, description in mutants(path):
                target.write_text(source)
                outcome = fate(copy, path, options.lemma)
                fates[outcome] += 1
                if outcome != KILLED:
                    print(f"{outcome}: {description}", flush=True)
            shutil.copy(path, target)
            counts = ", ".join(f"{count} {outcome}" for outcome, count in fates.most_common())
            print(f"after {path.name}: {counts}", flush=True)


if __name__ == "__main__":
    main()
