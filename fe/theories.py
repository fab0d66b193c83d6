"""The bar theories, as the effects that each one keeps."""

from dataclasses import dataclass

from fe.errors import ModelError


@dataclass(frozen=True)
class Theory:
    """Every theory bends. `thick` is Winkler's law, in which inner fibres are shorter."""

    name: str
    stretches: bool = True
    shears: bool = False
    thick: bool = False


THEORIES = {
    theory.name: theory
    for theory in (
        Theory("inextensible", stretches=False),
        Theory("euler-bernoulli"),
        Theory("timoshenko", shears=True),
        Theory("winkler", thick=True),
        Theory("winkler-timoshenko", shears=True, thick=True),
    )
}


def theory_named(name: str) -> Theory:
    """Look a theory up by its name."""
    if name not in THEORIES:
        raise ModelError(f"unknown theory {name!r}: use one of {', '.join(THEORIES)}")
    return THEORIES[name]
