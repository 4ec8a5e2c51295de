"""The `quadcolor` command."""

import gc
from typing import Annotated

import typer
from typer import Option

from quadcolor import __version__
from quadcolor.cli import outputs, reports
from quadcolor.cli.terminal import (
    emit,
    new_app,
    run_app,
)
from quadcolor.examples import EXAMPLES

app = new_app(
    "Color a quadtree's squares so that neighbors differ.\n\n"
    "\b\nExample:\n  quadcolor color example:graded -o graded.svg\n\n"
    f"Built-in meshes, for example:NAME: {', '.join(EXAMPLES)}."
)
for command in (
    *(outputs.color, outputs.schedule, reports.check, reports.info),
    *(outputs.balance, reports.chromatic, outputs.export),
):
    app.command()(command)


def _show_version(asked: bool) -> None:
    if asked:
        emit(f"quadcolor {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, Option("--version", callback=_show_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    pass


def main() -> None:
    """The entry point."""
    gc.disable()  # a run leaves few cycles, and searching a large table's rows for them is slow
    run_app(app, "quadcolor")
