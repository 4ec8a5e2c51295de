"""Run the commands as a user would."""

import io
import os
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import NamedTuple
from unittest import mock

from quadcolor import cli

REPOSITORY = Path(__file__).parent.parent
EXAMPLES = REPOSITORY / "docs/examples"


class Run(NamedTuple):
    status: int
    out: str
    err: str


def quadcolor(*arguments, stdin=b""):
    """Run the quadcolor command in this process."""
    return in_process(cli.main, *arguments, stdin=stdin)


def in_process(main, *arguments, stdin=b""):
    """Run a command's entry point in this process."""
    out = io.TextIOWrapper(io.BytesIO())
    err = io.StringIO()
    with (
        mock.patch.object(sys, "argv", ["quadcolor", *map(str, arguments)]),
        mock.patch.object(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin))),
        mock.patch("gc.disable"),
        redirect_stdout(out),
        redirect_stderr(err),
    ):
        try:
            main()
        except SystemExit as stop:
            status = stop.code
    out.flush()
    return Run(status, out.buffer.getvalue().decode(errors="surrogateescape"), err.getvalue())


def python(*arguments, cwd=None, **environment):
    """Run Python in a process of its own."""
    done = subprocess.run(
        [sys.executable, *map(str, arguments)],
        capture_output=True,
        text=True,
        cwd=cwd,
        env={**os.environ, **{name: str(value) for name, value in environment.items()}},
    )
    return Run(done.returncode, done.stdout, done.stderr)


def verify(*arguments, **options):
    """Run the quadcolor-verify command in a process of its own."""
    return python("-m", "quadcolor_proofs", *arguments, **options)


def without(*modules):
    """Write code after which these modules cannot be imported."""
    return f"import sys; sys.modules.update(dict.fromkeys({modules!r}))\n"
