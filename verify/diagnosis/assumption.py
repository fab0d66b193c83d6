"""A formula that is right for a simpler model: another theory, or a parameter neglected."""

from collections.abc import Callable, Iterator
from functools import partial

from verify.diagnosis import causes, scaling
from verify.diagnosis.causes import Cause, Explanation
from verify.diagnosis.inquiry import Inquiry, Target, as_values
from verify.errors import CaseError
from verify.solving.answering import best_value

_STRETCHING = "axial stretching"
_SHEAR = "shear deformation"
_CURVATURE = "the thick-ring curvature effect"
_PLANE = "two-dimensional stress through the depth"
_EFFECTS = {
    "inextensible": (),
    "euler-bernoulli": (_STRETCHING,),
    "timoshenko": (_STRETCHING, _SHEAR),
    "winkler": (_STRETCHING, _CURVATURE),
    "winkler-timoshenko": (_STRETCHING, _SHEAR, _CURVATURE),
    "plane-stress": (_STRETCHING, _SHEAR, _CURVATURE, _PLANE),
    "plane-strain": (_STRETCHING, _SHEAR, _CURVATURE, _PLANE, "restraint across the width"),
}
_FIRST = 2
_RIGID = 1e13

Solver = Callable[[int | None], list[float] | None]
"""Gives the quantity at the first so many samples, or at all; None if it cannot."""


def other_theories(inquiry: Inquiry) -> Iterator[Explanation]:
    """The simplest member theory under which the formula is right."""
    if inquiry.case.kind == "bearing":
        return
    own = _EFFECTS[inquiry.case.theory]
    fits: dict[str, Explanation] = {}
    for theory, effects in _EFFECTS.items():
        is_other = theory != inquiry.case.theory and _PLANE not in effects
        if is_other and (found := _fit(inquiry, partial(inquiry.evidence.under, theory))):
            fits[theory] = found
    if not fits:
        return
    theory = min(fits, key=lambda name: fits[name].cost)
    # Theories that fit equally differ by effects that play no part here, as stretching in a beam.
    equal = [_EFFECTS[name] for name in fits if fits[name] == fits[theory]]
    neglected = [effect for effect in own if not any(effect in its for its in equal)]
    added = [effect for effect in _EFFECTS[theory] if effect not in own]
    added = [effect for effect in added if all(effect in its for its in equal)]
    gaps = [f"neglects {_listed(neglected)}"] if neglected else []
    gaps += [f"includes {_listed(added)}, which this case's theory leaves out"] if added else []
    if gaps:
        state = "follows" if fits[theory].causes else "is exact under"
        clause = f"the formula {state} the {theory} theory: it {' and '.join(gaps)}"
        yield Explanation((Cause("assumption", clause, causes.OTHER_THEORY), *fits[theory].causes))


def neglected_parameters(inquiry: Inquiry) -> Iterator[Explanation]:
    """A parameter taken as zero, as a clearance may be, or as infinite, as a spring may be."""
    is_quick = all(trial.gauge.analytic for trial in inquiry.evidence.trials)
    if not is_quick or not inquiry.claimed.any():
        return
    used = _used(inquiry)
    for name, given in inquiry.case.parameters.items():
        if name in used or given.integer or not inquiry.column(name).any():
            continue
        if given.value.names and not given.range:
            continue
        for factor, state in ((0.0, "zero"), (_RIGID, "infinite")):
            found = _fit(inquiry, partial(_solved_with, inquiry, name, factor))
            if found and not found.causes:
                clause = (
                    f"the formula is exact if {name} is {state}: it neglects the effect of {name}"
                )
                yield Explanation((Cause("assumption", clause, causes.NEGLECTED_PARAMETER),))


def _used(inquiry: Inquiry) -> set[str]:
    """The parameters on which the formula depends, directly or through others."""
    used = set(inquiry.names)
    for name, given in reversed(list(inquiry.case.parameters.items())):
        if name in used and not given.range:
            used |= given.value.names
    return used


def _solved_with(
    inquiry: Inquiry, name: str, factor: float, first: int | None
) -> list[float] | None:
    case, quantity = inquiry.case, inquiry.evidence.claim.quantity.expression
    own = [key for key, given in case.parameters.items() if given.range or not given.value.names]
    try:
        chosen = (
            {key: scope[key] for key in own} | {name: factor * scope[name]}
            for scope in inquiry.scopes[:first]
        )
        return [best_value(case, case.values(values), quantity) for values in chosen]
    except CaseError:
        return None


def _fit(inquiry: Inquiry, solver: Solver) -> Explanation | None:
    """What else, if anything, parts the formula from another model. Few samples are tried first."""
    own, found = inquiry.target, None
    for first in (_FIRST, None):
        if (references := solver(first)) is None:
            return None
        target = Target(as_values(references), own.sizes[:first], own.margins[:first])
        is_the_same_model = target.is_met(own.references[:first])
        found = scaling.exactly(inquiry, inquiry.claimed[:first], target)
        if found is None or (is_the_same_model and (found.causes or first is None)):
            return None
    return found


def _listed(effects: list[str]) -> str:
    *first, last = effects
    return f"{', '.join(first)} and {last}" if first else last
