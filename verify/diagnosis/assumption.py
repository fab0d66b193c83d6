"""A formula that is right for a simpler model: another theory, or a parameter neglected."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from weakref import WeakKeyDictionary

from verify.case import Case
from verify.diagnosis import causes, scaling
from verify.diagnosis.causes import Cause, Explanation
from verify.diagnosis.inquiry import ENOUGH_POINTS, Inquiry, Target, as_values
from verify.errors import CaseError
from verify.judging.solutions import Solutions
from verify.solving.answering import best_value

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

_other_cases: WeakKeyDictionary[Solutions, dict[str, Case]] = WeakKeyDictionary()
"""Reading a case again takes longer than solving it, so its claims share the result."""


def other_theories(inquiry: Inquiry) -> Iterator[Explanation]:
    """The simplest member theory under which the formula is right, and what that leaves out."""
    solutions = inquiry.evidence.solutions
    if solutions not in _other_cases:
        _other_cases[solutions] = dict(_under_other_theories(solutions.case))
    tried = {name: _fit(inquiry, case, {}) for name, case in _other_cases[solutions].items()}
    fits = {name: found for name, found in tried.items() if found}
    if not fits:
        return
    # Where several are merely near, the richest blames the least.
    theory = min(
        fits, key=lambda name: (fits[name].cost, fits[name].residual and _gap(inquiry, name))
    )
    best = fits[theory]
    # Theories that fit equally differ by effects that play no part here, as stretching in a beam.
    equal = [name for name, found in fits.items() if found == best]
    if clause := _clause(inquiry.case, theory, equal, is_exact=not (best.causes or best.residual)):
        cause = Cause("assumption", clause, causes.OTHER_THEORY)
        yield Explanation((cause, *best.causes), best.residual)


def _gap(inquiry: Inquiry, theory: str) -> int:
    return len(set(_EFFECTS[inquiry.case.theory]) ^ set(_EFFECTS[theory]))


def _under_other_theories(case: Case) -> Iterator[tuple[str, Case]]:
    """The case under each theory of members for which it has the data."""
    document = {key: part for key, part in case.source.document.items() if key.lower() != "claims"}
    unclaimed = replace(case, source=replace(case.source, document=document))
    for theory, effects in _EFFECTS.items():
        pointless = _PLANE in effects or (_CURVATURE in effects and case.kind == "beam")
        if theory != case.theory and not pointless:
            try:
                yield theory, unclaimed.changed(theory=theory)
            except CaseError:
                continue


def _clause(case: Case, theory: str, equal: list[str], is_exact: bool) -> str | None:
    own = [one for one in _EFFECTS[case.theory] if one != _CURVATURE or case.kind != "beam"]
    neglected = [one for one in own if not any(one in _EFFECTS[name] for name in equal)]
    added = [one for one in _EFFECTS[theory] if all(one in _EFFECTS[name] for name in equal)]
    gaps = [f"neglects {_listed(neglected)}"] if neglected else []
    if added := [one for one in added if one not in own]:
        gaps.append(f"includes {_listed(added)}, which this case's theory leaves out")
    if theory == "inextensible" and "euler-bernoulli" in equal:
        theory = "euler-bernoulli"
    state = "is exact under" if is_exact else "follows"
    return f"the formula {state} the {theory} theory: it {' and '.join(gaps)}" if gaps else None


def _listed(effects: list[str]) -> str:
    *first, last = effects
    return f"{', '.join(first)} and {last}" if first else last


def neglected_parameters(inquiry: Inquiry) -> Iterator[Explanation]:
    """A parameter taken as zero, as a clearance may be, or as infinite, as a spring may be."""
    is_quick = all(trial.gauge.analytic for trial in inquiry.evidence.trials)
    if not is_quick or not inquiry.claimed.any() or not inquiry.names:
        return
    used = _used(inquiry)
    for name in _independent(inquiry.case):
        if name in used or inquiry.case.parameters[name].integer or not inquiry.column(name).any():
            continue
        for factor, state in ((0.0, "zero"), (_RIGID, "infinite")):
            if _fit(inquiry, inquiry.case, {name: factor}) == Explanation(()):
                clause = f"the formula is exact if {name} is {state}: it neglects that effect"
                yield Explanation((Cause("assumption", clause, causes.NEGLECTED_PARAMETER),))


def _independent(case: Case) -> list[str]:
    return [name for name, given in case.parameters.items() if given.range or not given.value.names]


def _used(inquiry: Inquiry) -> set[str]:
    """The parameters on which the formula depends, directly or through others."""
    used = set(inquiry.names)
    for name, given in reversed(list(inquiry.case.parameters.items())):
        if name in used and not given.range:
            used |= given.value.names
    return used


def _fit(inquiry: Inquiry, case: Case, factors: Mapping[str, float]) -> Explanation | None:
    """What else, if anything, parts the formula from `case` with some parameters scaled."""
    own, solved, found = inquiry.target, list[float](), None
    # Most models are ruled out by the first few samples, which spares the other solves.
    for count in (_FIRST, len(inquiry.scopes)):
        try:
            solved += (
                _solve(inquiry, case, s, factors) for s in inquiry.scopes[len(solved) : count]
            )
        except CaseError:
            return None
        target = Target(as_values(solved), own.sizes[:count], own.margins[:count])
        claimed = inquiry.claimed[:count]
        found = scaling.exactly(inquiry, claimed, target)
        residual = float(target.errors(claimed).max())
        # At one point, an error of another origin can be near one theory's gap by chance.
        if found is None and residual <= inquiry.allowance and inquiry.points >= ENOUGH_POINTS:
            found = Explanation((), residual)
        changes_nothing = target.is_met(own.references[:count])
        if found is None or (changes_nothing and (found.causes or count != _FIRST)):
            return None
    return found


def _solve(
    inquiry: Inquiry, case: Case, values: Mapping[str, float], factors: Mapping[str, float]
) -> float:
    chosen = {name: values[name] * factors.get(name, 1) for name in _independent(case)}
    scaled = case.values(chosen) if factors else dict(values)
    return best_value(case, scaled, inquiry.evidence.claim.quantity.expression)
