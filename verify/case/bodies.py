"""The kinds of body that a case can hold, and what the module of each provides."""

from collections.abc import Mapping, Sequence
from importlib import import_module
from typing import Any, Protocol, cast

from verify.case.evaluation import Evaluation
from verify.case.reader import Reader
from verify.expressions import Signature

# The name of the table in a case file, and the module that reads it. Only the module in use is
# imported, so that a beam never loads a mesh reader.
BODIES = {
    "beam": "verify.case.beam_and_ring",
    "ring": "verify.case.beam_and_ring",
    "frame": "verify.case.frame",
    "bearing": "verify.case.bearing",
}


class BodyModule(Protocol):
    """Four functions. None raises for bad input: all problems are collected and told at once."""

    def read(self, reader: Reader, kind: str, table: object) -> Any:
        """The body, frozen and picklable, with an expression for each value."""

    def numbers(self, body: Any, evaluation: Evaluation) -> Any:
        """The body with numbers for expressions, reporting to `evaluation` what is impossible.

        What could not be read is NaN. Write each test so that NaN passes (`if gap < 0: report`),
        and one mistake gives one message. This runs for every sample, so it must be quick.
        """

    def functions(self, body: Any) -> Mapping[str, Signature]:
        """The functions that quantities of this body may call."""

    def check_call(
        self, numbers: Any, name: str, arguments: Sequence[Any], evaluation: Evaluation
    ) -> str | None:
        """What is wrong with one such call, say a position off the member, or None."""


def body_module(kind: str) -> BodyModule:
    return cast(BodyModule, import_module(BODIES[kind]))
