"""Closed forms in the terminal, as text, as LaTeX to paste, or as Python to run."""

from collections.abc import Iterator

from verify.output.terminal import number, print_remarks, say
from verify.results.derived import Derivation, Derived


def print_derived(derived: Derived, style: str = "text") -> None:
    """In LaTeX and Python, everything but the formulas is a comment."""
    if style == "text":
        say(f"{derived.title} ({derived.theory})", "bold")
        for one in derived.results:
            say()
            _print_text(one)
        print_remarks(derived.notes)
        return
    mark, lines_of = ("%", _latex) if style == "latex" else ("#", _python)
    for line in _commented(mark, f"{derived.title} ({derived.theory})", *derived.notes):
        say(line)
    for index, one in enumerate(derived.results, 1):
        say()
        name = f"formula_{index}" if len(derived.results) > 1 else "formula"
        for line in (*_commented(mark, one.quantity, *_remarks(one)), *lines_of(one, name)):
            say(line)


def _print_text(one: Derivation) -> None:
    for count, step in enumerate(one.steps, 1):
        say(f"{count}. {step.heading}", "bold")
        for line in step.lines:
            say(f"{line.remark}:  {line.text}" if line.remark else line.text, indent=3)
        say()
    say(one.quantity if one.formula is None else f"{one.quantity} = {one.formula}", "bold")
    for remark in _remarks(one):
        say(remark, indent=2)


def _remarks(one: Derivation) -> Iterator[str]:
    if one.formula is None:
        yield f"No closed form: {one.reason}."
        return
    if one.conditions:
        yield f"This holds for {' and '.join(one.conditions)}."
    if one.complete and one.branches:
        yield f"Over the parameters' ranges it has {len(one.branches)} branches."
    for branch in one.branches[0 if one.complete else 1 :]:
        where = f"For {' and '.join(branch.conditions)}" if branch.conditions else "For some values"
        yield f"{where} it is {branch.formula}"
    yield from one.notes
    value = f"{number(one.value)} {one.unit or ''}".rstrip()
    points = f"{one.fe_points} point{'s' * (one.fe_points > 1)}"
    yield f"It is {value} at the nominal values. FE confirms it at {points}."


def _latex(one: Derivation, _: str) -> Iterator[str]:
    for step in one.steps:
        yield from _commented("%", step.heading)
        for line in step.lines:
            yield rf"\[ {line.latex} \]" + (f"  % {line.remark}" if line.remark else "")
    if one.latex:
        yield rf"\[ {one.latex} \]"


def _python(one: Derivation, name: str) -> Iterator[str]:
    for step in one.steps:
        yield from _commented("#", step.heading, *(f"    {line.text}" for line in step.lines))
    if one.function:
        yield from one.function.replace("def formula(", f"def {name}(").split("\n")


def _commented(mark: str, *texts: str) -> Iterator[str]:
    """A title with a line break in it must not get out of its comment."""
    for text in texts:
        yield from (f"{mark} {line}" for line in text.splitlines())
