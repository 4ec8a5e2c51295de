"""Ask Coq whether each listed statement has a proof, and what that proof assumes."""

import re
import textwrap
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import PurePosixPath

from quadcolor.errors import MissingExtraError, one_of
from quadcolor_proofs.coq.build import NO_SUCH_FILE, Built, build
from quadcolor_proofs.coq.installation import HOW_TO_INSTALL, Installation, find_coq
from quadcolor_proofs.coq.project import THEOREMS, Project, without_comments

SECONDS = 600  # for one file
CLOSED = "Closed under the global context"
# Coq lists these only where a theorem uses them. They are not wanted anywhere.
FORBIDDEN = re.compile(
    r"\b(Admitted|admit|Admit|Axioms?|Parameters?|Conjectures?|bypass_check|Load|Declare"
    r"|Unset\s+\w+\s+Checking)\b"
)


@dataclass(frozen=True)
class Theorem:
    """One listed statement."""

    name: str
    statement: str
    assumptions: list[str]
    proved: bool


@dataclass(frozen=True)
class Report:
    """All is well only if there are no failures. A theorem that is not proved is one."""

    theorems: list[Theorem]
    failures: list[str]
    coq: str  # the name and version of the Coq that was run


def _statements(text: str) -> dict[str, str]:
    found = re.findall(
        r"^Definition (\w+) : Prop :=(.*?)\.\s*$", without_comments(text), re.M | re.S
    )
    return {name: textwrap.dedent(statement).strip() for name, statement in found}


def with_audits(files: dict[str, str]) -> dict[str, str]:
    """Add a file for each theorem, which holds the proof to the statement and asks what it uses."""
    homes = {
        name: PurePosixPath(path).stem
        for path, text in files.items()
        for name in re.findall(r"^Theorem (\w+)", text, re.M)
    }
    return files | {
        _audit(name): f"From Quadcolor Require {page} {homes[name]}.\n"
        f"Definition audited : {page}.{name} := {homes[name]}.{name}.\n"
        "Print Assumptions audited.\n"
        for page, names in THEOREMS.items()
        for name in names
        if name in homes
    }


def _audit(name: str) -> str:
    return f"audit/{name}.v"


def _faults_in_the_text(files: dict[str, str]) -> Iterator[str]:
    for path, text in files.items():
        code = without_comments(text)
        for found in FORBIDDEN.finditer(code):
            line = code.count("\n", 0, found.start()) + 1
            yield f"{path}:{line}: {found[0]} is not allowed"
    for page, names in THEOREMS.items():
        for name in _statements(files.get(f"{page}.v", "")).keys() - {*names}:
            yield f"{page}.v states {name}, which is not on the list of theorems"


def _judge(name: str, statement: str, built: Built | None) -> tuple[Theorem, str | None]:
    """Tell from its audit whether a theorem is proved. Give the failure too, if there is one."""
    unproved = Theorem(name, statement, assumptions=[], proved=False)
    if built and built.failure:
        return unproved, built.failure
    if built is None or not statement:
        return unproved, f"{name} is listed, but its statement or proof is missing"
    if built.output.strip() == CLOSED:
        return replace(unproved, proved=True), None
    entries = re.split(r"\n(?=\S)", built.output.strip())
    assumptions = [" ".join(entry.split()) for entry in entries if entry != "Axioms:"]
    return replace(unproved, assumptions=assumptions), f"{name} assumes {'; '.join(assumptions)}"


def _require_standard_library(coq: Installation) -> None:
    """Refuse a Coq that lacks its standard library, which Rocq 9 ships as a separate package."""
    probe = {"Probe.v": "From Coq Require ZArith.\n"}
    failure = build(probe, probe, SECONDS)["Probe.v"].failure or ""
    if "Cannot find a physical path" in failure:
        problem = f"the proofs need the standard library, which {coq.name} cannot find"
        raise MissingExtraError(f"{problem}. {HOW_TO_INSTALL}")


def audit(
    project: Project,
    only: Sequence[str] = (),
    seconds: float = SECONDS,
    watch: Callable[[str, int, int], None] = lambda path, done, total: None,
    recheck: bool = False,
) -> Report:
    """Check the named theorems, or else every theorem and every file."""
    pages = {name: page for page, names in THEOREMS.items() for name in names}
    for name in only:
        one_of("a theorem", name, list(pages))
    files = with_audits(project.files)
    names = list(only or pages)
    targets = [path for path in map(_audit, names) if path in files] if only else files
    built = build(files, targets, seconds, watch, recheck)
    theorems = []
    of_the_build = []
    for name in names:
        statement = _statements(files.get(f"{pages[name]}.v", "")).get(name, "")
        theorem, failure = _judge(name, statement, built.get(_audit(name)))
        theorems.append(theorem)
        of_the_build.append(failure)
    of_the_build += [each.failure for each in built.values()]
    failures = _all_failures(project, of_the_build)
    coq = find_coq()
    if failures:
        _require_standard_library(coq)
        if warning := coq.warning():
            failures.append(warning)
    return Report(theorems, failures, coq.name)


def _all_failures(project: Project, of_the_build: list[str | None]) -> list[str]:
    """List each failure once: those of the translation, of the text, and then of the build."""
    failures = [failure for failure in of_the_build if failure]
    if project.refusals:  # which is why some files are missing
        failures = [failure for failure in failures if not failure.startswith(NO_SUCH_FILE)]
    return list(dict.fromkeys([*project.refusals, *_faults_in_the_text(project.files), *failures]))
