"""The `bendcheck` command. A command's module imports its solvers only when it runs."""

import io
import os
import sys
from collections.abc import Sequence
from contextvars import ContextVar
from importlib import import_module

from cyclopts import App, CycloptsError

from verify.collecting import spare_imports_from_collection
from verify.errors import CaseError

BAD_INPUT, OWN_FAULT, INTERRUPTED = 2, 3, 130

TYPED: ContextVar[Sequence[str]] = ContextVar("typed", default=())
"""The running command's arguments, which a report quotes."""

_COMMANDS = (
    "audit",
    "check",
    "solve",
    "converge",
    "sweep",
    "compare",
    "derive",
    "show",
    "plot",
    "mesh",
    "waveform",
    "load_curve",
    "signal",
    "bearing_tables",
    "new",
)
"""Each is a function of that name in the module of that name."""


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command, by default the process's own, and give its exit status."""
    if arguments is None:
        spare_imports_from_collection()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    tokens = list(sys.argv[1:] if arguments is None else arguments)
    TYPED.set(tokens)
    try:
        return int(_application(tokens)(tokens) or 0)
    except CycloptsError as error:
        return _fail(BAD_INPUT, f"{str(error).strip()} See `bendcheck --help`.")
    except CaseError as error:
        return _fail(BAD_INPUT, *error.problems)
    except KeyboardInterrupt:
        return _fail(INTERRUPTED, "interrupted")
    except BrokenPipeError:  # The reader has gone, as with `| head`: let the last flush go quietly.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except Exception as error:
        if os.environ.get("BENDCHECK_DEBUG"):
            raise
        return _fail(
            OWN_FAULT, f"bendcheck itself failed: {error!r}. BENDCHECK_DEBUG=1 shows where."
        )


def _application(tokens: Sequence[str]) -> App:
    application = App(
        name="bendcheck",
        help="Can I trust this beam or ring formula? Check it against two independent solvers.",
        help_format="plaintext",
        version=_version,
        result_action="return_value",
        exit_on_error=False,
        print_error=False,
    )
    named = [name for name in _COMMANDS if [name.replace("_", "-")] == tokens[:1]]
    for order, name in enumerate(named or _COMMANDS):
        application.command(getattr(import_module(f"verify.cli.{name}"), name), sort_key=order)
    return application


def _version() -> str:
    from importlib.metadata import version

    return version("bendcheck")


def _fail(status: int, *problems: str) -> int:
    from verify.output.terminal import tell

    for problem in problems:
        tell(f"error: {problem}", "red")
    return status
