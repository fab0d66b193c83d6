"""Whole processes: one check against the import of its libraries, and the audit against that."""

import compileall
import subprocess
import sys
from importlib.util import find_spec

from benchmarks.harness import Bench, Work, time_ratio

LIBRARIES = (
    "import cyclopts, flint, numpy, pint, rich.console, rich.table, scipy.linalg, tomllib;"
    "from pydantic import BaseModel"
)
"""What a check of the README's case imports beyond the standard library."""


def process(*arguments: str) -> Work:
    def work() -> None:
        subprocess.run([sys.executable, *arguments], check=True, capture_output=True)

    return work


def _compile_packages() -> None:
    """Installing compiles the libraries, but not a checkout, which may be told never to cache."""
    for spec in filter(None, map(find_spec, ("analytic", "fe", "verify"))):
        for folder in spec.submodule_search_locations or ():
            compileall.compile_dir(folder, quiet=1)


def run(bench: Bench) -> None:
    _compile_packages()
    bench.heading("Commands, as whole processes")
    libraries = bench.measure("importing a check's libraries", process, "-c", LIBRARIES)
    bench.measure("bendcheck --help", process, "-m", "verify", "--help")
    check = bench.measure("bendcheck check", process, "-m", "verify", "check", "examples/beam.toml")
    audit = bench.measure("bendcheck audit", process, "-m", "verify", "audit")
    bench.target("check over the imports", time_ratio(check, libraries), at_most=1.5)
    bench.target("audit over one check", time_ratio(audit, check), at_most=15)
