"""`bendcheck audit`."""

from functools import partial

from verify.cli.options import Json, Report, TimeLimit
from verify.progress import TIME_LIMIT


def audit(*, time_limit: TimeLimit = TIME_LIMIT, json: Json = False, report: Report = None) -> int:
    """Check the built-in catalogue of published formulas."""
    from verify import api
    from verify.cli.running import hand_over
    from verify.files import check_output
    from verify.output.terminal import progress_bar
    from verify.output.verdicts import print_checked

    if report:
        check_output(report, api.CATALOGUE.iterdir())
    with progress_bar("Checking the catalogue") as progress:
        checked = api.audit(time_limit=time_limit, progress=progress)
    return hand_over(checked, partial(print_checked, brief=True), json, report)
