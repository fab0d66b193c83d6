"""`bendcheck signal`."""

from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from verify.cli import options

_DEFECT = (
    "PART[:ANGLE[:SIZE]], where PART is outer, inner, element or cage, as in inner:30deg:0.5; "
    "may be repeated."
)
_DECAY = "A strike's time constant. Default: a tenth of the quickest defect's period."
_CARRIER = "What modulates the strikes: the angle of the defect, or the ball-pass frequency."


def signal(
    case: options.CaseFile,
    /,
    *,
    defect: Annotated[list[str], Parameter(help=_DEFECT, negative=())],
    duration: Annotated[str | None, Parameter(help="Default: 16 turns of the cage.")] = None,
    rate: Annotated[str | None, Parameter(help="Samples a second. Default: 64 a strike.")] = None,
    decay: Annotated[str | None, Parameter(help=_DECAY)] = None,
    carrier: Annotated[str, Parameter(help=_CARRIER)] = "defect",
    settings: options.Set = None,
    out: Annotated[Path | None, Parameter(help="Write the signal to this .csv file.")] = None,
    spectrum: Annotated[
        Path | None, Parameter(help="Write the spectrum to this .csv file.")
    ] = None,
    json: options.Json = False,
    report: options.Report = None,
    plot: options.Plot = None,
) -> int:
    """Give a damaged bearing's defect frequencies, signal and spectrum."""
    from verify import bearings
    from verify.cli.running import hand_over, open_case
    from verify.output.bearings import print_signal, signal_csv, spectrum_csv

    opened = open_case(case, None, settings, [report], plot, [out, spectrum])
    found = bearings.signal(
        opened, defect, duration=duration, rate=rate, decay=decay, carrier=carrier.lower()
    )
    csv = [("signal", out, signal_csv), ("spectrum", spectrum, spectrum_csv)]
    return hand_over(found, print_signal, json, report, plot, csv)
