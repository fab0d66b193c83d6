"""bendcheck beside its peers. `python -m benchmarks [NAME...]` runs them.

A benchmark is a module of this package with a function `run(bench: Bench) -> None`.
"""
