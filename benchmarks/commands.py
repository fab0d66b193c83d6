"""Whole processes: one check against the import of its libraries, and the audit against that."""

import subprocess
import sys

from benchmarks.harness import Bench, Work, time_ratio

_LIBRARIES = (
    "import cyclopts, flint, mpmath, numpy, pint, rich.console, rich.table, scipy.linalg, tomllib;"
    "from pydantic import BaseModel"
)


def process(*arguments: str) -> Work:
    def work() -> None:
        subprocess.run([sys.executable, *arguments], check=True, capture_output=True)

    return work


def run(bench: Bench) -> None:
    bench.heading("Commands, as whole processes")
    libraries = bench.measure("importing a check's libraries", process, "-c", _LIBRARIES)
    bench.measure("bendcheck --help", process, "-m", "verify", "--help")
    check = bench.measure("bendcheck check", process, "-m", "verify", "check", "examples/beam.toml")
    audit = bench.measure("bendcheck audit", process, "-m", "verify", "audit")
    bench.target("check over the imports", time_ratio(check, libraries), at_most=1.5)
    bench.target("audit over one check", time_ratio(audit, check), at_most=15)
