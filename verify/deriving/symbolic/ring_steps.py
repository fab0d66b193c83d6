"""A ring's worked solution by the energy method: forces, conditions, unknowns."""

from analytic.ring.symbolic import ExactSolution
from verify.deriving.symbolic.lines import Pen, equation
from verify.results.derived import Line, Step


def ring_steps(solution: ExactSolution, pen: Pen) -> list[Step]:
    """The steps, with the forces given on each stretch between loads and supports."""
    angle = pen.free_symbol("s")
    work = solution.working(angle)
    symbols = [unknown.symbol for unknown in work.unknowns]
    values = {unknown.symbol: unknown.value for unknown in work.unknowns}
    forces: list[Line] = []
    moments: list[Line] = []
    for part in work.resultants:
        where = f"from {pen.write(part.start).text} to {pen.write(part.end).text}"
        for letter, value in (("N", part.normal), ("V", part.shear), ("M", part.moment)):
            forces.append(equation(pen.call(letter, [angle]), pen.linear(value, symbols), where))
        solved = pen.tidied(part.moment.xreplace(values))
        moments.append(equation(pen.call("M", [angle]), solved, where))
    conditions = (
        equation(pen.linear(condition.expression, symbols), remark=condition.meaning)
        for condition in work.conditions
    )
    unknowns = (
        equation(pen.write(unknown.symbol), pen.tidied(unknown.value), unknown.meaning)
        for unknown in work.unknowns
    )
    return [
        Step("By statics, the forces at the angle s, in terms of the unknowns", tuple(forces)),
        Step(
            "One condition for each unknown. By Castigliano's theorem a displacement is the "
            "derivative of the complementary energy by the force along it",
            tuple(conditions),
        ),
        Step("Solve them", tuple(unknowns)),
        Step("Put the values back", tuple(moments)),
    ]
