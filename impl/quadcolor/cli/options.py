"""The arguments that several commands share."""

from typing import Annotated

from typer import Argument, Option

from quadcolor.files.reading import Format
from quadcolor.option_types import Adjacency, Periodic

InputArgument = Annotated[str, Argument(metavar="INPUT", help="A file, - or example:NAME.")]
FormatOption = Annotated[Format | None, Option(help="The input's format, if it is not recognized.")]
ColumnsOption = Annotated[
    str | None,
    Option(metavar="ROLE=NAME,...", help="What a table's columns mean, as in xc=x,yc=y,dx=h,dy=h."),
]
AdjacencyOption = Annotated[Adjacency, Option(help="Which squares must differ.")]
PeriodicOption = Annotated[Periodic | None, Option(help="Wrap around at the mesh's extent.")]
Distance = Annotated[
    int, Option(min=1, max=2, help="At 2, cells with a neighbor in common must differ too.")
]
Output = Annotated[
    str | None, Option("--output", "-o", metavar="FILE", help="A .csv, .svg, .vtu or .npy file.")
]
AsJson = Annotated[bool, Option("--json", help="Print JSON.")]
YUp = Annotated[
    bool | None,
    Option("--y-up/--y-down", help="In a picture. Default: up only for real coordinates."),
]
Title = Annotated[str, Option(help="A heading for the picture.", show_default=False)]
Scale = Annotated[float | None, Option(help="The size to which each cell was shrunk, as by p4est.")]
Arrays = Annotated[bool, Option("--arrays", help="In CSV, add a binary file's cell arrays.")]
