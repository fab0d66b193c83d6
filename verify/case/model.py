"""A case that has been read and checked: parameters, one body, and claims about it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from verify.case.bodies import body_module
from verify.case.evaluation import Evaluation
from verify.case.reporting_units import ReportingUnits
from verify.case.scope import Scope
from verify.case.theories import PLANE_THEORIES
from verify.errors import CaseError
from verify.expressions import FLOAT, Dimension, Expression, ExpressionError, Signature, Unit

VERDICTS = ("exact", "approximate", "wrong", "inconclusive")
DEFAULT_TOLERANCE = 0.01


@dataclass(frozen=True)
class Parameter:
    """A named value. Claims are tried over its `range` unless it is `fixed`."""

    name: str
    value: Expression
    range: tuple[Expression, Expression] | None
    fixed: bool
    integer: bool
    dimension: Dimension


@dataclass(frozen=True)
class Quantity:
    """Something to read from a solution, such as `-deflection(a)`."""

    expression: Expression
    dimension: Dimension


@dataclass(frozen=True)
class Claim:
    """A formula that is said to give a quantity.

    `theory` and `set` override the case's for this claim alone. With `min_over` or `max_over`
    the formula is said to give the least or greatest value over that parameter's range.
    """

    name: str
    quantity: Quantity
    formula: Expression | Callable[..., float]
    tolerance: float = DEFAULT_TOLERANCE
    source: str | None = None
    expect: str | None = None
    unit: Unit | None = None
    theory: str | None = None
    set: Mapping[str, str | float] = field(default_factory=dict)
    min_over: str | None = None
    max_over: str | None = None
    note: str | None = None


@dataclass(frozen=True)
class Plane:
    """How the 2D theories spread a point load, and where through the depth they load and read."""

    load_width: Expression | None = None
    load_on: str = "section"
    read_on: str = "mean"


@dataclass(frozen=True)
class Source:
    """What a case was read from, kept so that it can be read again with changes."""

    name: str
    path: Path | None
    text: str
    document: Mapping[str, Any]
    theory: str | None = None
    overrides: Mapping[str, str | float] = field(default_factory=dict)
    notes: tuple[str, ...] = ()

    @property
    def folder(self) -> Path:
        """Where the files that the case names are looked for."""
        return self.path.parent if self.path else Path()


@dataclass(frozen=True)
class Case:
    """One body with its parameters and claims. `kind` is the name of the body's table.

    `parameters` are in an order in which each follows those that its value and range name.
    `inputs` are the files that were read, and `notes` say what was assumed in reading them.
    """

    source: Source = field(repr=False)
    scope: Scope = field(repr=False)
    title: str
    theory: str
    parameters: Mapping[str, Parameter]
    kind: str
    body: Any
    claims: tuple[Claim, ...]
    units: ReportingUnits
    plane: Plane
    inputs: tuple[Path, ...]
    notes: tuple[str, ...]

    @property
    def name(self) -> str:
        """The file as the user named it."""
        return self.source.name

    @property
    def path(self) -> Path | None:
        return self.source.path

    @property
    def text(self) -> str:
        return self.source.text

    @property
    def has_units(self) -> bool:
        """False for a case of bare numbers, which is taken as consistent and never converted."""
        return self.units.has_units

    @property
    def is_plane(self) -> bool:
        """Whether the theory is one of 2D elasticity, and not of a bar."""
        return self.theory in PLANE_THEORIES

    @property
    def functions(self) -> Mapping[str, Signature]:
        """The functions that quantities may call."""
        return body_module(self.kind).functions(self.body)

    def unit(self, dimension: Dimension) -> Unit:
        """The unit in which to report a value of this dimension."""
        return self.units.unit(dimension)

    def dimension(self, formula: Expression) -> Dimension | None:
        """A formula's dimension, None if it is a bare zero, or a `DimensionError`."""
        return self.scope.dimension(formula)

    def values(
        self, chosen: Mapping[str, Any] | None = None, arithmetic: Any = FLOAT
    ) -> dict[str, Any]:
        """Every parameter in N, mm and rad. Those not `chosen` follow their expressions."""
        chosen = chosen or {}
        values: dict[str, Any] = {}
        for name, parameter in self.parameters.items():
            try:
                values[name] = (
                    chosen[name] if name in chosen else parameter.value.evaluate(values, arithmetic)
                )
            except ExpressionError as error:
                raise CaseError(f"{self.name}: parameters.{name}: {error}") from error
        return values

    def numbers(self, values: Mapping[str, float]) -> Any:
        """The body with numbers for expressions, or a `CaseError` if it would be impossible."""
        evaluation = Evaluation(values, self.theory, self.units)
        body = body_module(self.kind).numbers(self.body, evaluation)
        if evaluation.problems:
            raise CaseError(*(f"{self.name}: {problem}" for problem in evaluation.problems))
        return body

    # These three read new text against the case, and the readers in turn build cases.

    def quantity(self, text: str) -> Quantity:
        """Read and check a quantity, such as one asked for on the command line."""
        from verify.case.claims import quantity_of

        return quantity_of(self, text)

    def formula(self, text: str | float) -> Expression:
        """Read an expression in the parameters."""
        from verify.case.claims import formula_of

        return formula_of(self, text)

    def changed(
        self, theory: str | None = None, overrides: Mapping[str, str | float] | None = None
    ) -> "Case":
        """The case under another theory or with other values, checked again, with its claims."""
        from verify.case.opening import change_case

        return change_case(self, theory, overrides or {})
