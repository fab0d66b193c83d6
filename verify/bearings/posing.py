"""What every study of a bearing does first: take the case, and read its own options."""

from verify.case import CaseOrPath, as_case
from verify.case.scope import in_words
from verify.errors import CaseError
from verify.expressions import ANGLE, NONE, Dimension, ExpressionError, parse
from verify.solving.bearing import BearingProblem, pose
from verify.solving.problem import Meshing


def posed(case: CaseOrPath) -> BearingProblem:
    """The case's bearing at its nominal values."""
    case = as_case(case)
    if case.kind != "bearing":
        raise CaseError(f"{case.name}: this needs a [bearing], and the case has a [{case.kind}]")
    return pose(case, case.values(), Meshing(), ())


def option(problem: BearingProblem, name: str, given: str | float, dimension: Dimension) -> float:
    """A number or an expression in the parameters. A bare number is in rad, s or Hz."""
    scope = problem.case.scope
    try:
        expression = parse(given, scope.names)
        found, value = scope.dimension(expression) or NONE, float(expression.evaluate(scope.values))
    except ExpressionError as error:
        raise CaseError(f"{name}: {error}") from error
    if found not in (dimension, NONE):
        raise CaseError(
            f'{name}: should be {in_words(dimension)}, but "{given}" is {in_words(found)}'
        )
    if dimension == ANGLE and (cause := scope.mistaken_for_degrees(expression, value)):
        raise CaseError(f"{name}: {cause}")
    return value


def check_count(name: str, count: int, most: int) -> None:
    """Refuse a number of steps that is not from 1 to `most`."""
    if not 1 <= count <= most:
        raise CaseError(f"{name}: {count:,} is not from 1 to {most:,}")
