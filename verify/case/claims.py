"""Reading `[[claims]]`, and the quantities and formulas in them."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, ClassVar

from verify.case.bodies import body_module
from verify.case.evaluation import Evaluation
from verify.case.model import DEFAULT_TOLERANCE, VERDICTS, Case, Claim, Quantity
from verify.case.parameters import no_such_parameter
from verify.case.reader import UNREADABLE, Reader
from verify.case.schema import MISSING, Raw, Table, describe, inside
from verify.case.scope import in_words, needs_units
from verify.case.theories import THEORIES, THEORY_SYNONYMS
from verify.errors import CaseError
from verify.expressions import (
    ANGLE,
    NONE,
    Dimension,
    DimensionError,
    Expression,
    ExpressionError,
    Signature,
    Unit,
    parse,
    parse_unit,
)


class _ClaimKeys(Table):
    hints: ClassVar = {"title": "name", "value": "formula", "tol": "tolerance", "units": "unit"}

    name: str | None = None
    quantity: Raw
    formula: Raw
    tolerance: Raw = None
    source: str | None = None
    expect: Raw = None
    unit: str | None = None
    theory: Raw = None
    set: Raw = None
    min_over: str | None = None
    max_over: str | None = None
    note: str | None = None


def read_claims(reader: Reader, raw: Raw, case: Case) -> list[tuple[Claim, str]]:
    """Each claim with its place. What needs the claim's own values is left to `check_claim`."""
    claims = [
        (_read_claim(reader, item, place, case), place)
        for item, place in reader.entries(raw, "claims")
    ]
    first: dict[str, str] = {}
    for claim, place in claims:
        if first.setdefault(claim.name, place) != place and claim.formula is not UNREADABLE:
            cause = f"{describe(claim.name)} is already the name of {first[claim.name]}"
            reader.report(inside(place, "name"), f"{cause}; give each claim its own")
    return claims


def _read_claim(reader: Reader, raw: Raw, place: str, case: Case) -> Claim:
    table = reader.table(_ClaimKeys, raw, place)
    quantity = _read_quantity(reader, table.quantity, inside(place, "quantity"), case)
    formula = _read_formula(reader, table.formula, inside(place, "formula"), quantity)
    if table.min_over and table.max_over:
        reader.report(place, 'has both "min_over" and "max_over"; keep one of them')
    return Claim(
        name=(table.name or "").strip() or f"{quantity.expression.text} = {formula.text}",
        quantity=quantity,
        formula=formula,
        tolerance=_read_tolerance(reader, table.tolerance, inside(place, "tolerance")),
        source=table.source,
        expect=reader.word(table.expect, VERDICTS, inside(place, "expect")),
        unit=_read_unit(reader, table.unit, inside(place, "unit"), quantity),
        theory=reader.word(table.theory, THEORIES, inside(place, "theory"), THEORY_SYNONYMS),
        set=_read_set(reader, table.set, inside(place, "set")),
        min_over=_read_over(reader, table.min_over, inside(place, "min_over"), case),
        max_over=_read_over(reader, table.max_over, inside(place, "max_over"), case),
        note=table.note,
    )


def check_claim(reader: Reader, claim: Claim, place: str, case: Case, numbers: Any) -> None:
    """Try a claim at the nominal values of `case`, the claim's own `theory` and `set` applied."""
    _check_calls(reader, claim.quantity.expression, inside(place, "quantity"), case, numbers)
    if (over := claim.min_over or claim.max_over) in claim.set:
        reader.report(inside(place, "set"), f'"{over}" cannot be both set and varied')
    if isinstance(claim.formula, Expression) and case.scope.knows(claim.formula):
        try:
            case.scope.check_angles(claim.formula)
            claim.formula.evaluate(case.scope.values)
        except ExpressionError as error:
            reader.report(inside(place, "formula"), f"at the nominal values, {error}")


def quantity_of(case: Case, text: str) -> Quantity:
    reader, place = _reader(case), f"quantity {describe(text)}"
    quantity = _read_quantity(reader, text, place, case)
    _check_calls(reader, quantity.expression, place, case, case.numbers(case.scope.values))
    _raise_any(reader, case)
    return quantity


def formula_of(case: Case, text: str | float) -> Expression:
    reader = _reader(case)
    formula = reader.expression(text, f"formula {describe(text)}")
    _raise_any(reader, case)
    return formula


def _reader(case: Case) -> Reader:
    return Reader(case.source.folder, case.theory, case.units, case.scope)


def _raise_any(reader: Reader, case: Case) -> None:
    if reader.problems:
        raise CaseError(*(f"{case.name}: {problem}" for problem in reader.problems))


def _read_quantity(reader: Reader, raw: Raw, place: str, case: Case) -> Quantity:
    unreadable = Quantity(UNREADABLE, NONE)
    if raw is MISSING or case.body is None:
        return unreadable
    if not isinstance(raw, str):
        reader.report(place, f'should be quoted text such as "max(moment)", not {describe(raw)}')
        return unreadable
    try:
        expression = parse(raw, reader.scope.names, case.functions)
        if not reader.scope.knows(expression):
            return unreadable
        reader.scope.check_angles(expression)
        if reader.units.has_units:
            dimension = reader.scope.dimension(expression, functions=case.functions)
        elif _has_units(reader, expression, case.functions):
            reader.report(place, _UNITS_AMONG_BARE)
            return unreadable
        else:
            dimension = _bare_dimension(reader, expression, case.functions)
    except ExpressionError as error:
        reader.report(place, str(error))
        return unreadable
    return Quantity(expression, dimension or NONE)


_UNITS_AMONG_BARE = "has a unit, but the case is in bare numbers; give units everywhere or nowhere"


def _without_units(functions: Mapping[str, Signature], results: bool) -> dict[str, Signature]:
    """The functions of a case of bare numbers, where a position is a pure number."""

    def bare(kind: Any) -> Any:
        return NONE if isinstance(kind, Dimension) and needs_units(kind) else kind

    return {
        name: replace(
            signature,
            arguments=tuple(map(bare, signature.arguments)),
            result=bare(signature.result) if results else signature.result,
        )
        for name, signature in functions.items()
    }


def _has_units(reader: Reader, expression: Expression, functions: Mapping[str, Signature]) -> bool:
    """Whether an expression brings a force or a length into a case of bare numbers."""
    if not expression.has_units:
        return False
    try:
        found = reader.scope.dimension(expression, functions=_without_units(functions, True))
    except DimensionError:
        return True
    return needs_units(found or NONE)


def _bare_dimension(
    reader: Reader, expression: Expression, functions: Mapping[str, Signature]
) -> Dimension | None:
    """What the functions alone say of a quantity: bare parameters have no dimension to add."""
    try:
        return reader.scope.dimension(expression, functions=_without_units(functions, False))
    except DimensionError:
        return NONE


def _check_calls(
    reader: Reader, quantity: Expression, place: str, case: Case, numbers: Any
) -> None:
    if not case.scope.knows(quantity):
        return
    evaluation = Evaluation(case.scope.values, case.theory, case.units)
    for name, given in quantity.queries:
        arguments = [_argument(argument, evaluation) for argument in given]
        causes = [
            case.scope.mistaken_for_degrees(argument, value)
            for kind, argument, value in zip(
                case.functions[name].arguments, given, arguments, strict=False
            )
            if kind == ANGLE and isinstance(argument, Expression) and isinstance(value, float)
        ]
        cause = next(filter(None, causes), None)
        if cause := cause or body_module(case.kind).check_call(
            numbers, name, arguments, evaluation
        ):
            reader.report(place, cause)
    for problem in evaluation.problems:
        reader.report(place, problem)


def _argument(argument: Expression | str, evaluation: Evaluation) -> float | str:
    """An argument's value, or NaN if only a solution can tell it, as in moment(argmax(shear))."""
    if isinstance(argument, str):
        return argument
    return math.nan if argument.queries else evaluation.number(argument)


def _read_formula(reader: Reader, raw: Raw, place: str, quantity: Quantity) -> Expression:
    """A formula of the wrong dimension is a wrong claim, not bad input, and is let through."""
    formula = reader.expression(raw, place)
    if not reader.scope.knows(formula):
        return formula
    if not reader.units.has_units:
        if _has_units(reader, formula, {}):
            reader.report(place, _UNITS_AMONG_BARE)
    elif not formula.names and not formula.has_units and needs_units(quantity.dimension):
        reader.checked(formula, quantity.dimension, place)
    return formula


def _read_tolerance(reader: Reader, raw: Raw, place: str) -> float:
    expression = reader.optional(raw, NONE, place)
    if expression is None or expression is UNREADABLE:
        return DEFAULT_TOLERANCE
    tolerance = float(expression.evaluate(reader.scope.values))
    if not 0 <= tolerance < 1:
        cause = f"is a fraction from 0 up to 1, not {describe(raw)}"
        reader.report(place, f'{cause}; for five per cent write 0.05 or "5 %"')
    return tolerance


def _read_unit(reader: Reader, text: str | None, place: str, quantity: Quantity) -> Unit | None:
    if text is None:
        return None
    try:
        unit = parse_unit(text)
    except ExpressionError as error:
        reader.report(place, str(error))
        return None
    if needs_units(unit.dimension) and not reader.units.has_units:
        reader.report(place, "a case of bare numbers is not converted, so it takes no such unit")
    elif quantity.expression is not UNREADABLE and not unit.dimension.matches(quantity.dimension):
        found, wanted = in_words(unit.dimension), in_words(quantity.dimension)
        reader.report(place, f"{describe(text)} is {found}, but the quantity is {wanted}")
    return unit


def _read_set(reader: Reader, raw: Raw, place: str) -> dict[str, str | float]:
    if raw is not None and not isinstance(raw, dict):
        reader.report(place, f'should be a table such as {{ a = "L/2" }}, not {describe(raw)}')
        return {}
    return {
        name: value
        for name, value in (raw or {}).items()
        if reader.expression(value, inside(place, name)) is not UNREADABLE
    }


def _read_over(reader: Reader, name: str | None, place: str, case: Case) -> str | None:
    if name is None:
        return None
    if name not in reader.scope.names:
        reader.report(place, no_such_parameter(name, reader.scope.names))
    elif name in case.parameters and case.parameters[name].range is None:
        reader.report(place, f'"{name}" needs a range to be varied over')
    return name
