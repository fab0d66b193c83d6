"""What `show` and `plot` report."""

from dataclasses import dataclass
from pathlib import Path

from verify.results.document import Document, distrust
from verify.results.sampled import Sampled


@dataclass(frozen=True)
class Drawn(Document):
    """A picture of a case. `file` is None if it was shown in a window."""

    file: str | None
    doubt: str | None
    """Why the picture cannot be relied on, if it cannot."""
    warnings: tuple[str, ...]

    @classmethod
    def of(cls, path: Path | None, *frames: Sampled) -> "Drawn":
        """The picture of these frames. A sketch, which solves nothing, has none."""
        doubt = next((frame.doubt for frame in frames if frame.doubt), None)
        return cls(str(path) if path else None, doubt, frames[0].warnings if frames else ())

    @property
    def doubts(self) -> tuple[str, ...]:
        return distrust([("this", self.doubt)])
