"""What every OpenSeesPy model here shares."""

from collections.abc import Callable

from benchmarks.harness import Bench, Measurement, Work

SYSTEMS = ("BandSPD", "SparseSYM")
"""OpenSeesPy's quickest equation solvers on these models; ProfileSPD and UmfPack were slower."""

_LAST_RESORT = "BandGeneral"
"""Round-off makes the stiffness of a very fine mesh indefinite, which the other two refuse."""


def quickest(bench: Bench, prepare: Callable[..., Work], *arguments: float) -> Measurement | None:
    """Measure `prepare(*arguments, system)` with each equation solver, and give the best."""

    def measure(system: str) -> Measurement | None:
        label = f"OpenSeesPy, {system}"
        return bench.measure(label, prepare, *arguments, system, needs="openseespy")

    results = list(filter(None, map(measure, SYSTEMS)))
    return min(results, key=lambda result: result.seconds) if results else measure(_LAST_RESORT)


def begin() -> None:
    """Start an empty plane frame with one load pattern."""
    import openseespy.opensees as ops

    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)


def analyse(system: str) -> None:
    """Make one linear solve with the named equation solver."""
    import openseespy.opensees as ops

    ops.system(system)
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear")
    ops.analysis("Static")
    if ops.analyze(1):
        raise RuntimeError("OpenSeesPy could not solve the model")
