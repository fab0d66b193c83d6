"""The nodes of a parsed expression, and ways to walk and rebuild them."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction

from verify.expressions.units import Powers


@dataclass(frozen=True)
class Number:
    """A non-negative number, exactly as typed."""

    value: Fraction


@dataclass(frozen=True)
class Pi:
    """The constant 3.14159..."""


@dataclass(frozen=True)
class Name:
    """A parameter, spelled as it was declared."""

    name: str


@dataclass(frozen=True)
class Measure:
    """A constant with a unit."""

    value: "Node"
    unit: Powers


@dataclass(frozen=True)
class Negate:
    operand: "Node"


@dataclass(frozen=True)
class Sum:
    """Terms added together; one that is subtracted is a `Negate`."""

    terms: tuple["Node", ...]


@dataclass(frozen=True)
class Product:
    """The product of `factors`, divided by each of `divisors`."""

    factors: tuple["Node", ...]
    divisors: tuple["Node", ...] = ()


@dataclass(frozen=True)
class Power:
    base: "Node"
    exponent: "Node"


@dataclass(frozen=True)
class Call:
    """A mathematical function: a row of `FUNCTIONS`."""

    name: str
    arguments: tuple["Node", ...]


@dataclass(frozen=True)
class Query:
    """A question to the solved body, such as moment(a, "left") or max(moment)."""

    name: str
    arguments: tuple["Node | str", ...]


Node = Number | Pi | Name | Measure | Negate | Sum | Product | Power | Call | Query


def children(node: Node) -> tuple[Node, ...]:
    match node:
        case Measure(inner, _) | Negate(inner):
            return (inner,)
        case Sum(parts) | Call(_, parts):
            return parts
        case Product(factors, divisors):
            return factors + divisors
        case Power(base, exponent):
            return (base, exponent)
        case Query(_, arguments):
            return tuple(argument for argument in arguments if not isinstance(argument, str))
    return ()


def map_children(node: Node, change: Callable[[Node], Node]) -> Node:
    """The same node with `change` applied to each child, in the order of `children`."""
    match node:
        case Measure(value, unit):
            return Measure(change(value), unit)
        case Negate(operand):
            return Negate(change(operand))
        case Sum(terms):
            return Sum(tuple(map(change, terms)))
        case Product(factors, divisors):
            return Product(tuple(map(change, factors)), tuple(map(change, divisors)))
        case Power(base, exponent):
            return Power(change(base), change(exponent))
        case Call(name, arguments):
            return Call(name, tuple(map(change, arguments)))
        case Query(name, mixed):
            return Query(name, tuple(a if isinstance(a, str) else change(a) for a in mixed))
    return node


def with_names(node: Node, changes: Mapping[str, Node]) -> Node:
    """The same tree with the names in `changes` replaced, all at once."""
    if isinstance(node, Name):
        return changes.get(node.name, node)
    return map_children(node, lambda child: with_names(child, changes))


def walk(node: Node) -> Iterator[Node]:
    """Every node of a tree, parents first."""
    stack = [node]
    while stack:
        yield (current := stack.pop())
        stack.extend(reversed(children(current)))


def is_pure_number(node: Node) -> bool:
    """Whether a tree has no parameter, unit or query in it."""
    return not any(isinstance(part, Name | Measure | Query) for part in walk(node))
