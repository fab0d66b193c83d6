"""An exported mesh in the terminal."""

from verify.output.terminal import say
from verify.results.exported import Exported


def print_exported(exported: Exported) -> None:
    """The file, and the names by which a `[frame]` can use it."""
    unit = f", in {exported.unit}," if exported.unit else ""
    say(f"Wrote {exported.elements:,} elements{unit} to {exported.file}")
    for kind, names in (("points", exported.point_groups), ("elements", exported.element_groups)):
        if names:
            say(f"Groups of {kind}: {', '.join(names)}")
