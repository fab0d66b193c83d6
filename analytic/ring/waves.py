"""Sums of terms c θ^n cos ωθ and c θ^n sin ωθ, which multiply and integrate in closed form."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeAlias

from analytic.energy.arithmetic import Arithmetic, Scalar

Frequency: TypeAlias = Any
"""An int or a SymPy expression, so that equal frequencies are known to be equal."""

Key: TypeAlias = tuple[int, Frequency, bool]
"""n, ω, and whether the term is a sine."""


class Wave:
    """A function of θ. In a product or a sum with a scalar, the wave stands on the left."""

    def __init__(self, arithmetic: Arithmetic, terms: Iterable[tuple[Key, Scalar]] = ()) -> None:
        self._arithmetic = arithmetic
        self.terms: dict[Key, Scalar] = {}
        for (power, frequency, sine), coefficient in terms:
            if coefficient == 0 or (sine and frequency == 0):
                continue
            if _is_negative(frequency):
                frequency, coefficient = -frequency, -coefficient if sine else coefficient
            key = (power, frequency, sine)
            self.terms[key] = self.terms[key] + coefficient if key in self.terms else coefficient

    @classmethod
    def term(
        cls, arithmetic: Arithmetic, power: int = 0, frequency: Frequency = 0, sine: bool = False
    ) -> Wave:
        """θ^power cos ωθ, or the same with a sine."""
        return cls(arithmetic, [((power, frequency, sine), arithmetic.number(1))])

    def __add__(self, other: Scalar) -> Wave:
        more = other.terms if isinstance(other, Wave) else {(0, 0, False): other}
        return Wave(self._arithmetic, (*self.terms.items(), *more.items()))

    def __neg__(self) -> Wave:
        return self * -1

    def __sub__(self, other: Scalar) -> Wave:
        difference: Wave = self + -other
        return difference

    def __mul__(self, other: Scalar) -> Wave:
        if isinstance(other, Wave):
            return Wave(self._arithmetic, self._products(other))
        return Wave(self._arithmetic, ((key, c * other) for key, c in self.terms.items()))

    def _products(self, other: Wave) -> Iterator[tuple[Key, Scalar]]:
        """By cos a cos b = (cos(a - b) + cos(a + b))/2 and its three kin."""
        half = self._arithmetic.number(1) / 2
        for (n, a, first_sine), first in self.terms.items():
            for (m, b, second_sine), second in other.terms.items():
                share, sine = half * first * second, first_sine != second_sine
                yield (n + m, a + b, sine), -share if first_sine and second_sine else share
                yield (n + m, a - b, sine), -share if second_sine and not first_sine else share

    def integral_from(self, start: Scalar) -> Wave:
        """The integral from `start` to θ."""
        integral = Wave(self._arithmetic, self._antiderivative())
        anchored: Wave = integral - integral.at(start)
        return anchored

    def _antiderivative(self) -> Iterator[tuple[Key, Scalar]]:
        for (power, frequency, sine), coefficient in self.terms.items():
            if frequency == 0:
                yield (power + 1, 0, False), coefficient / self._arithmetic.number(power + 1)
                continue
            rate = self._arithmetic.number(frequency)
            # By parts: each step integrates the sine or cosine and differentiates the power.
            for left in range(power, -1, -1):
                coefficient, sine = (-coefficient if sine else coefficient) / rate, not sine
                yield (left, frequency, sine), coefficient
                coefficient *= -left

    def at(self, angle: Scalar) -> Scalar:
        """The value at `angle`."""
        return self.evaluate(angle, lambda rate: self._arithmetic.cos_sin(angle * rate))

    def evaluate(self, angle: Any, cos_sin: Callable[[Scalar], tuple[Any, Any]]) -> Any:
        """The value at an `angle` of any type, given the cosine and sine of its multiples."""
        frequencies = dict.fromkeys(frequency for _, frequency, _ in self.terms if frequency != 0)
        pairs = {each: cos_sin(self._arithmetic.number(each)) for each in frequencies}
        total = angle * 0
        for (power, frequency, sine), coefficient in self.terms.items():
            term = angle**power * coefficient
            total = total + (term if frequency == 0 else term * pairs[frequency][sine])
        return total

    def bounds(self) -> tuple[int, float]:
        """The highest power and the highest frequency."""
        estimate, number = self._arithmetic.estimate, self._arithmetic.number
        rates = (abs(estimate(number(frequency))) for _, frequency, _ in self.terms)
        return max((key[0] for key in self.terms), default=0), max(rates, default=0.0)


def _is_negative(frequency: Frequency) -> bool:
    return bool(frequency < 0 if type(frequency) is int else frequency.could_extract_minus_sign())
