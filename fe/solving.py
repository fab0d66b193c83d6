"""The one call that meshes and solves."""

from collections.abc import Iterable
from typing import overload

from fe.errors import ModelError
from fe.frame import Frame
from fe.members.member import Member, meshed
from fe.members.solution import Solution
from fe.solution import FrameSolution
from fe.solver.model import Model
from fe.structure import Structure
from fe.theories import theory_named


@overload
def solve(
    member: Member,
    theory: str = ...,
    elements: int = ...,
    halvings: int = ...,
    element: str = ...,
    nodes_at: Iterable[float] = ...,
) -> Solution: ...
@overload
def solve(
    member: Frame, theory: str = ..., *, halvings: int = ..., element: str = ...
) -> FrameSolution: ...
def solve(
    member: Member | Frame,
    theory: str = "euler-bernoulli",
    elements: int = 16,
    halvings: int = 0,
    element: str = "curved",
    nodes_at: Iterable[float] = (),
) -> Solution | FrameSolution:
    """Solve a beam, a ring or a frame.

    A member is given `elements` elements, or more if its supports, loads, hinges, segments and
    `nodes_at` need them; a frame brings its own mesh. Each element is then halved `halvings` times.
    `element` "straight" puts facets in place of arcs.
    """
    if isinstance(member, Frame):
        if halvings < 0:
            raise ModelError("a mesh cannot be halved fewer than 0 times")
        refined = member.refined(2**halvings) if halvings else member
        return Structure(refined, theory, element).solve()
    frame, layout = meshed(member, elements, halvings, nodes_at, element)
    model = Model(frame, theory_named(theory), element)
    return Solution(frame, model, model.solve(frame.loads), layout.ruler())
