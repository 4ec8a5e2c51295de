"""Have Coq compute with translated functions."""

import importlib
import re
from pathlib import PurePosixPath

from quadcolor_proofs.coq import project
from quadcolor_proofs.coq.build import build


def translated_functions(folder, package):
    """Give each function that the project translates, by its name in Coq."""
    found = {}
    for path, text in project.assemble().files.items():
        if path.startswith(f"translated/{folder}/"):
            inner = path.removeprefix(f"translated/{folder}/").removesuffix(".v")
            module = importlib.import_module(f"{package}.{inner.replace('/', '.')}")
            for name in re.findall(r"^Definition (\w+)", text, re.M):
                if hasattr(module, name):
                    found[f"{PurePosixPath(path).stem}.{name}"] = getattr(module, name)
    return found


def coq_list(items):
    return f"[{'; '.join(items)}]"


def run_in_coq(prelude, commands, modules=None):
    """Give what Coq prints for some commands. The modules are the project's own unless given."""
    files = project.assemble().files | {f"{n}.v": text for n, text in (modules or {}).items()}
    named = {name for command in commands for name in re.findall(r"\b(\w+)\.\w", command)}
    needed = sorted(named & {PurePosixPath(path).stem for path in files} | {prelude})
    head = f"From Quadcolor Require {' '.join(needed)}.\nImport {prelude}.\n"
    result = build(files | {"Test.v": head + "\n".join(commands)}, ["Test.v"], 300)["Test.v"]
    assert result.failure is None, result.failure
    return result.output


def agrees(term, value):
    """Write a command that fails unless the term computes to the value."""
    return f"Goal {term} = {value}. Proof. vm_compute. reflexivity. Qed."
