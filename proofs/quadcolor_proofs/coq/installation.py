"""Find the Coq that is installed. From version 9 it is called Rocq, and has other commands."""

import re
import shutil
import subprocess
from dataclasses import dataclass

from quadcolor.errors import MissingExtraError, in_words

VERSIONS_RUN = ("8.16.1", "8.20.1", "9.2")  # every theorem has been proved under each of these
HOW_TO_INSTALL = (
    "Install it with `apt-get install coq libcoq-stdlib` on Debian or Ubuntu. On other systems, "
    "install Coq 8 or Rocq 9 with its standard library. "
    f"The proofs have been run under {in_words(VERSIONS_RUN)}"
)


@dataclass(frozen=True)
class Installation:
    """One installation of Coq.

    Attributes:
        compiler: The command that compiles a file.
        checker: The command of the separate checker, which goes through compiled files again.
        banner: All that the compiler prints when it is asked for its version.
    """

    compiler: tuple[str, ...]
    checker: tuple[str, ...]
    banner: str

    @property
    def version(self) -> str:
        """The number of the version, such as 8.16.1."""
        found = re.search(r"version (\S+)", self.banner)
        return found[1] if found else "of an unknown version"

    @property
    def name(self) -> str:
        """The product and its version, such as Coq 8.16.1."""
        product = "Rocq" if "Rocq" in self.banner else "Coq"
        return f"{product} {self.version}"

    def warning(self) -> str | None:
        """Say so if the proofs have not been run under this version, to explain a failure."""
        if self.version.removesuffix(".0") in VERSIONS_RUN:
            return None
        return (
            f"the proofs have not been run under {self.name}, which may be the cause; "
            f"they have been run under {in_words(VERSIONS_RUN)}"
        )


def find_coq() -> Installation:
    """Find Coq on the PATH, or raise `MissingExtraError` with advice on installing it."""
    compiler: tuple[str, ...]
    checker: tuple[str, ...]
    if shutil.which("rocq"):
        compiler = ("rocq", "compile")
        checker = ("rocq", "check")
    elif shutil.which("coqc"):
        compiler = ("coqc",)
        checker = ("coqchk",)
    else:
        problem = "the proofs need Coq, and neither coqc nor rocq is on the PATH"
        raise MissingExtraError(f"{problem}. {HOW_TO_INSTALL}")
    answer = subprocess.run([*compiler, "--version"], capture_output=True, text=True)
    return Installation(compiler, checker, answer.stdout)
