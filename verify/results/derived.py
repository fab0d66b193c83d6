"""What `derive` returns."""

from dataclasses import dataclass, field

from verify.case import Case
from verify.results.document import NOT_IN_JSON, Document


@dataclass(frozen=True)
class Line:
    """One equation of a worked solution, with a few words on where it comes from."""

    text: str
    latex: str
    remark: str | None = None


@dataclass(frozen=True)
class Step:
    """One stage of a worked solution."""

    heading: str
    lines: tuple[Line, ...]


@dataclass(frozen=True)
class Form:
    """A closed form, three ways, and the conditions under which it holds."""

    formula: str
    latex: str
    python: str
    conditions: tuple[str, ...]


@dataclass(frozen=True)
class Derivation:
    """A quantity in closed form or, with `formula` None, the `reason` that there is none."""

    quantity: str
    unit: str | None
    formula: str | None = None
    """Valid as a claim's formula."""
    latex: str | None = None
    python: str | None = None
    conditions: tuple[str, ...] = ()
    complete: bool = False
    """Whether `formula` held over the whole of the parameters' ranges."""
    branches: tuple[Form, ...] = ()
    """If the closed form changes within those ranges: each form, the nominal one first."""
    value: float | None = None
    fe: float | None = None
    fe_points: int = 0
    """At how many sets of parameter values FE confirmed it."""
    steps: tuple[Step, ...] = ()
    notes: tuple[str, ...] = ()
    reason: str | None = None
    function: str | None = field(default=None, metadata=NOT_IN_JSON)
    """`python` as source code that runs."""


@dataclass(frozen=True)
class Derived(Document):
    """Closed forms for quantities of one case."""

    title: str
    theory: str
    results: tuple[Derivation, ...]
    notes: tuple[str, ...]
    case: Case = field(repr=False, metadata=NOT_IN_JSON)

    @property
    def ok(self) -> bool:
        """Whether every quantity has a formula."""
        return all(one.formula is not None for one in self.results)
