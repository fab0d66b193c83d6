"""Run the benchmarks."""

import argparse
import importlib
import os
import pkgutil
import platform
from pathlib import Path

from benchmarks.harness import Bench


def main() -> int:
    """Run the modules named, or all of them. The exit status is 1 if one of our own failed."""
    found = (module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)]))
    modules = {
        name: importlib.import_module(f"benchmarks.{name}") for name in found if name[0] != "_"
    }
    runs = {name: module.run for name, module in modules.items() if hasattr(module, "run")}
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of: {', '.join(runs)}")
    parser.add_argument("--cpu", action="store_true", help="processor time, for a busy machine")
    options = parser.parse_args()
    if unknown := set(options.names) - set(runs):
        parser.error(f"no benchmark {unknown.pop()!r}: use any of {', '.join(runs)}")
    bench = Bench("cpu" if options.cpu else "wall")
    print(
        f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, "
        f"Python {platform.python_version()}; best {bench.clock} time and peak new memory"
    )
    for name in options.names or runs:
        runs[name](bench)
    print(f"\n{bench.met} targets met, {bench.missed} missed, {bench.failed} measurements failed")
    return 1 if bench.failed else 0


if __name__ == "__main__":
    raise SystemExit(main())
