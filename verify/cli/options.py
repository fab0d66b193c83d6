"""The options that commands share."""

from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

CaseFile = Annotated[Path, Parameter(help="The case file.")]
Ask = Annotated[
    list[str] | None,
    Parameter(
        help="A quantity, such as 'deflection(L/2)'; may be repeated. Default: the claims' own.",
        allow_leading_hyphen=True,
        negative=(),
    ),
]
Formula = Annotated[
    str | None,
    Parameter(
        help="A formula for --ask, in place of the file's claims.", allow_leading_hyphen=True
    ),
]
Tolerance = Annotated[float | None, Parameter(help="The relative error allowed, such as 0.01.")]
Theory = Annotated[str | None, Parameter(help="Use this theory in place of the file's.")]
Set = Annotated[
    list[str] | None,
    Parameter(name="--set", help="NAME=VALUE for a parameter; may be repeated.", negative=()),
]
Elements = Annotated[int | None, Parameter(help="Fix the mesh at this many elements.")]
Element = Annotated[
    str,
    Parameter(
        help="A ring's elements: curved or straight.",
        converter=lambda _, tokens: tokens[0].value.lower(),
    ),
]
TimeLimit = Annotated[float, Parameter(help="Seconds allowed for deriving exact formulas.")]
Json = Annotated[
    bool, Parameter(help="Print one JSON document instead.", negative=(), show_default=False)
]
Report = Annotated[Path | None, Parameter(help="Also write a self-contained HTML report here.")]
Plot = Annotated[Path | None, Parameter(help="Also draw the result, as .png, .svg or .pdf.")]
Csv = Annotated[Path | None, Parameter(help="Also write every row to this .csv file.")]
Probe = Annotated[
    str | None,
    Parameter(
        help="The probe's angle from the load line. Default: the exposed arc's middle, or 0.",
        allow_leading_hyphen=True,
    ),
]
