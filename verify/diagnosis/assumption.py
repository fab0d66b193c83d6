"""A formula that is right for a simpler model: another theory, or a parameter neglected."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

import numpy as np

from verify.case import Case
from verify.diagnosis import causes, scaling
from verify.diagnosis.causes import Cause, Explanation
from verify.diagnosis.inquiry import ENOUGH_POINTS, Inquiry, Target, as_values
from verify.diagnosis.probing import models_of, used_names
from verify.errors import CaseError

_STRETCHING = "axial stretching"
_SHEAR = "shear deformation"
_CURVATURE = "the curvature of a thick ring"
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

_MOST = 1 / 3
"""An effect is most of the gap if it leaves this share of it, and of its variation."""


def other_theories(inquiry: Inquiry) -> Iterator[Explanation]:
    """The member theory under which the formula is right, but perhaps for a constant."""
    tried = {case.theory: _fit(inquiry, case, {}) for case in _under_other_theories(inquiry)}
    fits = {name: found for name, found in tried.items() if found}
    if fits:
        # Where several are merely near, the richest blames the least.
        theory = min(fits, key=lambda n: (fits[n].cost, fits[n].residual and _gap(inquiry, n)))
        # Theories that fit equally differ by effects that play no part, as stretching in a beam.
        equal = [name for name, found in fits.items() if found == fits[theory]]
        yield from _with_theory(inquiry, theory, equal, fits[theory])


def slips_in_simpler_theories(
    inquiry: Inquiry, slips: Callable[[Inquiry], list[Explanation]]
) -> Iterator[Explanation]:
    """A slip that would make the formula exact, were it not for an effect that it neglects."""
    if not inquiry.fails or inquiry.points < ENOUGH_POINTS:
        return
    tried = [inquiry.target]
    for case in reversed([*_under_other_theories(inquiry)]):
        target = _target(inquiry, case, {}) if _is_simpler(case, inquiry.case) else None
        if target and not any(one.is_met(target.references) for one in tried):
            tried.append(target)
            for slip in slips(Inquiry(inquiry.evidence, inquiry.probes, target)):
                if slip.causes and not slip.residual:
                    yield from _with_theory(inquiry, case.theory, [case.theory], slip)


def _with_theory(
    inquiry: Inquiry, theory: str, equal: list[str], rest: Explanation
) -> Iterator[Explanation]:
    """The assumption and the rest. The one that does the more harm is named first."""
    case = models_of(inquiry.evidence).under(theory)
    target = case and _target(inquiry, case, {})
    if target and (clause := _clause(inquiry.case, theory, equal, rest)):
        cause = Cause("assumption", clause, causes.OTHER_THEORY)
        leads = (
            inquiry.target.errors(target.references).max() >= target.errors(inquiry.claimed).max()
        )
        yield replace(rest, causes=(cause, *rest.causes) if leads else (*rest.causes, cause))


def _is_simpler(case: Case, than: Case) -> bool:
    return set(_EFFECTS[case.theory]) < set(_EFFECTS[than.theory])


def _gap(inquiry: Inquiry, theory: str) -> int:
    return len(set(_EFFECTS[inquiry.case.theory]) ^ set(_EFFECTS[theory]))


def _under_other_theories(inquiry: Inquiry) -> Iterator[Case]:
    """The case under each theory of members for which it has the data."""
    case, models = inquiry.case, models_of(inquiry.evidence)
    lacking: list[set[str]] = []
    for theory, effects in _EFFECTS.items():
        pointless = _PLANE in effects or (_CURVATURE in effects and case.kind == "beam")
        if theory == case.theory or pointless or any(one <= set(effects) for one in lacking):
            continue
        if other := models.under(theory):
            yield other
        else:
            lacking.append(set(effects))


def _clause(case: Case, theory: str, equal: list[str], rest: Explanation) -> str | None:
    own = [one for one in _EFFECTS[case.theory] if one != _CURVATURE or case.kind != "beam"]
    neglected = [one for one in own if not any(one in _EFFECTS[name] for name in equal)]
    added = [one for one in _EFFECTS[theory] if all(one in _EFFECTS[name] for name in equal)]
    gaps = [f"neglects {_listed(neglected)}"] if neglected else []
    if added := [one for one in added if one not in own]:
        gaps.append(f"includes {_listed(added)}, which this case's theory leaves out")
    if theory == "inextensible" and "euler-bernoulli" in equal:
        theory = "euler-bernoulli"
    if not gaps:
        return None
    if rest.residual:
        return f"most of the gap is that the formula {' and '.join(gaps)}"
    state = "follows" if rest.causes else "is exact under"
    return f"the formula {state} the {theory} theory: it {' and '.join(gaps)}"


def _listed(effects: list[str]) -> str:
    *first, last = effects
    return f"{', '.join(first)} and {last}" if first else last


def neglected_parameters(inquiry: Inquiry) -> Iterator[Explanation]:
    """A parameter taken as zero, as a clearance may be, or as infinite, as a spring may be."""
    is_quick = all(trial.gauge.analytic for trial in inquiry.evidence.trials)
    if not is_quick or not inquiry.claimed.any() or not inquiry.names:
        return
    used = used_names(inquiry.evidence)
    for name in _independent(inquiry.case):
        if name in used or inquiry.case.parameters[name].integer or not inquiry.column(name).any():
            continue
        for factor, state in ((0.0, "zero"), (_RIGID, "infinite")):
            if _fit(inquiry, inquiry.case, {name: factor}) == Explanation(()):
                clause = f"the formula is exact if {name} is {state}: it neglects that effect"
                yield Explanation((Cause("assumption", clause, causes.NEGLECTED_PARAMETER),))


def _independent(case: Case) -> list[str]:
    return [name for name, given in case.parameters.items() if given.range or not given.value.names]


def _fit(inquiry: Inquiry, case: Case, factors: Mapping[str, float]) -> Explanation | None:
    """What else, if anything, parts the formula from `case` with some parameters scaled."""
    found = None
    # Most models are ruled out by the first few samples, which spares the other solves.
    for count in (_FIRST, None):
        if not (target := _target(inquiry, case, factors, count)):
            return None
        found = scaling.exactly(inquiry, inquiry.claimed[:count], target)
        if found and found.causes and inquiry.points < ENOUGH_POINTS:
            return None  # Among several theories, one ratio may look simple by chance.
        found = found or _mostly(inquiry, case, target)
        changes_nothing = target.is_met(inquiry.target.references[:count])
        if found is None or (changes_nothing and (found.causes or count is None)):
            return None
    return found


def _mostly(inquiry: Inquiry, case: Case, target: Target) -> Explanation | None:
    """The error that is left against `target`, if that is a small part of the whole."""
    count, own = len(target.references), inquiry.target
    left = (inquiry.claimed[:count] - target.references) / target.sizes
    whole = (inquiry.claimed - own.references) / own.sizes
    most = _MOST * np.abs(whole).max() if _is_simpler(case, inquiry.case) else inquiry.allowance
    # An error of another origin can equal an effect by chance, but will not rise and fall with it.
    follows = count < len(whole) or left.std() <= _MOST * whole.std() + own.margins.max()
    if inquiry.points >= ENOUGH_POINTS and follows and np.abs(left).max() <= most < np.inf:
        return Explanation((), float(np.abs(left[inquiry.own]).max()))
    return None


def _target(
    inquiry: Inquiry, case: Case, factors: Mapping[str, float], count: int | None = None
) -> Target | None:
    """The quantity in `case` with some parameters scaled, at all points or the first `count`."""
    models, quantity = models_of(inquiry.evidence), inquiry.evidence.claim.quantity.expression
    references = []
    try:
        for values in inquiry.scopes[:count]:
            chosen = {name: values[name] * factors.get(name, 1) for name in _independent(case)}
            references.append(
                models.value(case, case.values(chosen) if factors else values, quantity)
            )
    except CaseError:
        return None
    own = inquiry.target
    return Target(as_values(references), own.sizes[:count], own.margins[:count])
