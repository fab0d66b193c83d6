"""The benchmark harness, and the models that it times."""

import subprocess
import sys

from benchmarks import commands, frame, ring
from benchmarks.harness import Bench


def test_models_are_as_accurate_as_the_benchmarks_say():
    assert ring.bendcheck(ring.CURVED_FOR_1E5, "curved")() < 1e-5
    assert ring.bendcheck(ring.CURVED_FOR_1E5 - 2, "curved")() > 1e-5
    assert ring.bendcheck(ring.STRAIGHT_FOR_1E5, "straight")() < 1e-5
    assert frame.bendcheck(5, 3)() < 1e-12


def test_absent_peer_failure_and_targets_are_each_reported(capsys):
    bench = Bench()
    assert bench.measure("peer", ring.pynite, 4, needs="no_such_peer") is None
    assert bench.measure("ours", ring.bendcheck, 4, "wavy") is None
    bench.target("speed", None, at_least=3)
    bench.target("speed", 4, at_least=3)
    bench.target("error", 4, at_most=3)
    printed = capsys.readouterr().out
    for words in (
        "no_such_peer is not installed",
        "unknown element",
        "not measured",
        "MISSED: error",
    ):
        assert words in printed
    assert (bench.met, bench.missed, bench.failed) == (1, 1, 1)


def test_the_baseline_of_a_check_holds_no_library_that_it_leaves_alone(examples):
    def loaded(script, *arguments):
        command = [sys.executable, "-c", f"{script}; import sys; print(*sys.modules)", *arguments]
        printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
        return set(printed.splitlines()[-1].split())

    checking = loaded("from verify.cli import main; main()", "check", examples / "beam.toml")
    assert loaded(commands.LIBRARIES) <= checking
