"""What every OpenSeesPy model here shares."""

from collections.abc import Callable

from benchmarks.harness import Bench, Measurement, Work

SYSTEMS = ("BandSPD", "SparseSYM")
"""OpenSeesPy's quickest equation solvers on these models; ProfileSPD and UmfPack were slower."""


def quickest(bench: Bench, prepare: Callable[..., Work], *arguments: float) -> Measurement | None:
    """Measure `prepare(*arguments, system)` with each equation solver, and give the best."""
    results = [
        bench.measure(f"OpenSeesPy, {system}", prepare, *arguments, system, needs="openseespy")
        for system in SYSTEMS
    ]
    return min(filter(None, results), key=lambda result: result.seconds, default=None)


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
