"""The commands, as Python functions. Each takes a `Case` or the path of a case file."""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from pathlib import Path

from verify.case import Case, CaseOrPath, Claim, as_case
from verify.errors import CaseError
from verify.judging.checking import check_cases
from verify.judging.formulas import names_in
from verify.progress import TIME_LIMIT, Progress, silent
from verify.results.checked import Checked
from verify.results.converged import Converged
from verify.results.solved import Solved
from verify.results.swept import Swept
from verify.solving.problem import Meshing
from verify.solving.values import quantities_of, solve_case

Formula = str | float | Callable[..., float]

CATALOGUE = Path(__file__).parent / "catalogue"


def check(
    *cases: CaseOrPath,
    quantity: str | None = None,
    formula: Formula | None = None,
    tolerance: float | None = None,
    time_limit: float = TIME_LIMIT,
    progress: Progress = silent,
) -> Checked:
    """Judge the claims in the cases or, given `quantity` and `formula`, that one claim instead.

    A formula is text, or a function whose arguments are named after parameters and which works
    in N, mm and rad. `tolerance` replaces the claims' own. `time_limit` is the seconds allowed
    for deriving exact formulas; 0 derives none.
    """
    if not cases:
        raise CaseError("check: give at least one case")
    if not time_limit >= 0:
        raise CaseError(f"time limit: {time_limit:g} is not a number of seconds")
    loaded = [_with_claims(as_case(case), quantity, formula, tolerance) for case in cases]
    return check_cases(loaded, time_limit, progress)


def audit(*, time_limit: float = TIME_LIMIT, progress: Progress = silent) -> Checked:
    """Check the built-in catalogue of published formulas."""
    return check(*sorted(CATALOGUE.glob("*.toml")), time_limit=time_limit, progress=progress)


def assert_holds(
    case: CaseOrPath,
    quantity: str | None = None,
    formula: Formula | None = None,
    *,
    tolerance: float | None = None,
    exact: bool = False,
) -> None:
    """Raise `AssertionError`, with the evidence, unless every claim that `check` judges stands.

    With `exact`, an approximate claim fails too.
    """
    __tracebackhide__ = True  # pytest then points at the caller's line.
    claims = check(case, quantity=quantity, formula=formula, tolerance=tolerance).claims
    failed = [one for one in claims if not one.ok or (exact and one.verdict != "exact")]
    if failed:
        raise AssertionError(
            "\n".join(f"{one.name}: {one.verdict}. {' '.join(one.explanation)}" for one in failed)
        )


def solve(
    case: CaseOrPath,
    ask: str | Sequence[str] = (),
    *,
    elements: int | None = None,
    element: str = "curved",
) -> Solved:
    """The quantities asked for, by default those of the claims, from both solvers.

    FE refines until its own error estimate is met, unless `elements` fixes the mesh.
    """
    case = as_case(case)
    return solve_case(case, quantities_of(case, ask), Meshing(elements, element, elements is None))


def converge(
    case: CaseOrPath,
    ask: str | Sequence[str] = (),
    *,
    elements: int | None = None,
    element: str = "curved",
    meshes: int | None = None,
    progress: Progress = silent,
) -> Converged:
    """A convergence study on `meshes` nested meshes, of which the first has `elements`."""
    from verify.convergence.study import study_case

    case = as_case(case)
    return study_case(case, quantities_of(case, ask), Meshing(elements, element), meshes, progress)


def converge_series(h: Sequence[float], values: Sequence[float]) -> Converged:
    """The same study of another program's values, on three or more meshes of element size `h`."""
    from verify.convergence.series import study_series

    return study_series(h, values, "A series of meshes")


def sweep(
    case: CaseOrPath,
    vary: str | Sequence[str],
    ask: str | Sequence[str] = (),
    *,
    formula: Formula | None = None,
    claims: str | Sequence[str] = (),
    tolerance: float | None = None,
    elements: int | None = None,
    element: str = "curved",
    accuracy: float | None = None,
    executor: Executor | None = None,
    progress: Progress = silent,
) -> Swept:
    """Follow the claims, or the quantities in `ask`, over one or two `NAME=LO:HI[:N]`.

    The error is the formula's; or FE's, if there is no formula or the mesh is fixed or varied.
    Any `concurrent.futures` executor may solve the points. An interrupt ends the sweep and
    returns the finished rows.
    """
    from verify.sweeping.axes import read_variations
    from verify.sweeping.subjects import claim_subjects, claims_named, quantity_subjects
    from verify.sweeping.sweep import sweep_case

    case, ask = as_case(case), _several(ask)
    axes = read_variations(case, _several(vary))
    meshing = Meshing(elements, element, elements is None, accuracy)
    if formula is not None:
        case, ask = _with_claims(case, ask[0] if len(ask) == 1 else None, formula, tolerance), []
    chosen = claims_named(_with_claims(case, None, None, tolerance), _several(claims))
    meshed = elements is not None or any(axis.kind.startswith("element") for axis in axes)
    if ask or meshed or not chosen:
        texts = ask or list(dict.fromkeys(claim.quantity.expression.text for claim in chosen))
        subjects = quantity_subjects(case, texts, tolerance)
    else:
        subjects = claim_subjects(case, chosen)
    return sweep_case(case, subjects, axes, meshing, executor, progress)


def _several(given: str | Sequence[str]) -> list[str]:
    return [given] if isinstance(given, str) else list(given)


def _with_claims(
    case: Case, quantity: str | None, formula: Formula | None, tolerance: float | None
) -> Case:
    if tolerance is not None and not 0 < tolerance < 1:
        raise CaseError(f"tolerance: {tolerance:g} is not between 0 and 1; for 1 % write 0.01")
    claims = case.claims
    if quantity is not None and formula is not None:
        read = formula if callable(formula) else case.formula(formula)
        names_in(read, case)
        claims = (Claim(quantity, case.quantity(quantity), read),)
    elif quantity is not None or formula is not None:
        raise CaseError(f"{case.name}: a claim needs one quantity and one formula, together")
    return replace(
        case, claims=tuple(replace(one, tolerance=tolerance or one.tolerance) for one in claims)
    )
