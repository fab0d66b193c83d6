"""The arithmetic, signs and linear algebra that both exact solvers stand on."""

import operator
import random
from fractions import Fraction

import pytest
import sympy

from analytic import ModelError
from analytic.linear import null_space, solve_linear
from analytic.numbers import Numbers
from analytic.positions import Line

a, b, L = sympy.symbols("a b L")


@pytest.mark.parametrize("seed", range(5))
def test_rational_functions_agree_with_sympy_and_stay_in_lowest_terms(seed):
    generator, numbers = random.Random(seed), Numbers()
    # Ten symbols are more than one ring of variables holds.
    numbers.exact(sympy.Add(*sympy.symbols("unused:7")))
    parts = [a + 1, 2 * a - b, 1 / (a + 1), L / (3 * b - 6 * a), sympy.Rational(2, 3), a * L]
    expected, found = a, numbers.exact(a)
    for _ in range(8):
        apply = generator.choice([operator.add, operator.sub, operator.mul, operator.truediv])
        part = generator.choice(parts)
        expected, found = sympy.cancel(apply(expected, part)), apply(found, numbers.exact(part))
        assert found == numbers.exact(expected)
        assert sympy.cancel(numbers.result(found) - expected) == 0


def test_identities_among_atoms_are_seen():
    numbers = Numbers()
    sine, cosine, root = map(numbers.exact, (sympy.sin(a), sympy.cos(a), sympy.sqrt(2)))
    assert numbers.is_zero(sine**2 + cosine**2 - 1)
    assert not numbers.is_zero(sine**2 + cosine**2 - 1 + numbers.exact(Fraction(1, 10**30)))
    assert numbers.result(root * root / (root + 1) + 2) == 2 * sympy.sqrt(2)


def test_order_follows_from_what_the_model_implies():
    numbers = Numbers()
    line = Line(numbers, L)
    near, far = line.place(a / 2, "one"), line.place(L - a / 2, "another")
    assert numbers.sign(far - near) is None
    line.place(a, "a third")
    assert line.compare(near, far) == -1
    with pytest.raises(ModelError, match="off the member"):
        line.place(L + b, "a fourth")


def test_a_tie_at_the_nominal_point_is_broken_one_way():
    line = Line(Numbers({a: 1, b: 1, L: 2}), L)
    first, second = line.place(a, "one"), line.place(b, "another")
    assert line.compare(first, second) == -line.compare(second, first) != 0


def test_singular_systems_are_found_exactly():
    numbers = Numbers()
    x, one = numbers.exact(a), numbers.exact(1)
    assert solve_linear([[x, one], [x * x, x]], [one, one], numbers) is None
    assert null_space([[x, one], [x * x, x]], 2, numbers) == [[-1 / x, one]]
    assert solve_linear([[x, one], [one, x]], [x + 1, x + 1], numbers) == [one, one]
