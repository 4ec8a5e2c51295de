"""The `quadcolor` command."""

import gc
from typing import Annotated

import typer
from typer import Option

from quadcolor import __version__
from quadcolor.cli import outputs, reports
from quadcolor.cli.exiting import cleaning_up_when_terminated, run_command
from quadcolor.cli.terminal import emit, new_app
from quadcolor.examples import EXAMPLES

app = new_app(
    "Color a quadtree's squares so that neighbors differ.\n\n"
    "\b\nExample:\n  quadcolor color example:graded -o graded.svg\n\n"
    f"Built-in meshes, for example:NAME: {', '.join(EXAMPLES)}."
)
app.command()(outputs.color)
app.command()(outputs.schedule)
app.command()(reports.check)
app.command()(reports.info)
app.command()(outputs.balance)
app.command()(reports.chromatic)
app.command()(outputs.export)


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
    """Run the `quadcolor` command."""
    gc.disable()  # a run leaves few cycles, and searching a large table's rows for them is slow
    with cleaning_up_when_terminated():
        run_command(lambda: app(prog_name="quadcolor"), "quadcolor")
