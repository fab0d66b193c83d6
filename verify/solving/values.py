"""Solve a case at its nominal parameters, and give the answers in reporting units."""

from collections.abc import Sequence

from verify.case import Case, Quantity
from verify.errors import CaseError, for_each
from verify.expressions import Unit
from verify.results.solved import Solved, Value
from verify.solving.answering import Answer, answer
from verify.solving.problem import Meshing


def solve_case(case: Case, quantities: Sequence[Quantity], meshing: Meshing) -> Solved:
    """Each quantity from both solvers."""
    answers = answer(case, case.values(), [asked.expression for asked in quantities], meshing)
    results = tuple(
        reported(asked.expression.text, one, case.unit(asked.dimension))
        for asked, one in zip(quantities, answers.checked(), strict=True)
    )
    return Solved(case.title, case.theory, results, answers.notes, answers.warnings, case)


def quantities_of(case: Case, ask: str | Sequence[str] = ()) -> list[Quantity]:
    """The quantities asked for, with all their errors at once; by default those of the claims."""
    quantities = for_each(case.quantity, [ask] if isinstance(ask, str) else ask)
    quantities = quantities or list(
        {c.quantity.expression: c.quantity for c in case.claims}.values()
    )
    if not quantities:
        raise CaseError(
            f"{case.name}: there is no claim to take a quantity from, so ask for one with --ask. "
            f"A {case.kind} has {', '.join(case.functions)}"
        )
    return quantities


def reported(quantity: str, answer: Answer, unit: Unit) -> Value:
    """An answer in a reporting unit."""
    fe = answer.fe
    return Value(
        quantity=quantity,
        unit=unit.text or None,
        analytic=None if answer.analytic is None else answer.analytic / unit.factor,
        fe=fe.value / unit.factor if fe else None,
        fe_error=fe.error / unit.factor if fe else None,
        elements=fe.elements if fe else None,
        doubt=answer.doubt,
    )
