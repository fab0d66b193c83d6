"""Sections that a cantilever leaves to its segments, and sizes that no solver takes."""

from math import log

import pytest

import verify


def cantilever(section, length=1):
    return verify.parse_case(
        f"""[beam]
        length = {length}
        E = 1
        {section}
        supports = [{{ at = 0, type = "fixed" }}]
        loads = [{{ type = "force", at = 1, y = 1 }}]"""
    )


@pytest.mark.parametrize(
    ("section", "deflection"),
    [
        ('I = "1 + 1e-9 - s"', 1 / 2),
        ("segments = [{ to = 0.5, I = 2 }, { from = 0.5, I = 1 }]", 3 / 16),
        (
            'segments = [{ from = 0.5, I = "s - 0.4" }, { to = 0.5, I = 1 }]',
            0.36 * log(6) - 0.425 + 7 / 24,
        ),
    ],
)
def test_the_tip_deflects_by_the_integral_of_m_squared_over_ei(section, deflection):
    (tip,) = verify.solve(cantilever(section), "deflection(1)").results
    assert (tip.analytic, tip.fe) == pytest.approx((deflection, deflection), rel=1e-7)


@pytest.mark.parametrize(
    ("section", "length", "cause"),
    [
        ('I = "1 - s"', 1, "is 0 at s = 1; end a pointed taper just above zero"),
        ('I = "0.9999 - s"', 1, "must be positive, but is -0.0001"),
        ("segments = [{ to = 0.5, I = 2 }]", 1, "no segment covers it from 0.5 to 1"),
        ("segments = [{ to = 0.5, I = 2 }, { from = 0.5, E = 2 }]", 1, r'#2]: "I" is missing'),
        ("I = 1e-300", 1, "at least 1e-50"),
        ("I = 1", 1e300, "above the limit of 1e.50"),
    ],
)
def test_what_no_solver_could_take(section, length, cause):
    with pytest.raises(verify.CaseError, match=cause):
        cantilever(section, length=length)


def test_a_long_chain_of_parameters_is_refused():
    chain = "".join(f'a{n + 1} = "a{n}"\n' for n in range(900))
    with pytest.raises(verify.CaseError, match=r"a51: .* limit of 50"):
        verify.parse_case(f"[parameters]\na0 = 1\n{chain}[beam]\nlength = 1\nE = 1\nI = 1")
