"""Fixtures that several test modules share."""

import json
from dataclasses import dataclass
from pathlib import Path

import pytest

import verify
from verify.cli import main


@dataclass(frozen=True)
class Run:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture(scope="session")
def audit():
    """The catalogue's judgements, computed once."""
    return verify.audit()


@pytest.fixture(scope="session")
def examples():
    return Path(__file__).parent.parent / "examples"


@pytest.fixture
def bendcheck(capsys, monkeypatch):
    """Run the command line in this process."""
    monkeypatch.setenv("BENDCHECK_DEBUG", "1")
    monkeypatch.delenv("COLUMNS", raising=False)

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return Run(status, *capsys.readouterr())

    return run
