"""Abaqus .inp files.

meshio is not used here: it refuses B23 and lower-case types, gives B33 three nodes, keeps only
the last *NODE block, and can hand an *ELEMENT block's set to another block.
"""

import math
import re
from collections.abc import Container, Mapping
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from fe.arrays import Indices
from fe.errors import ModelError
from fe.files.drawing import NO_MIDDLE, Drawing, decoded

_TWO_NODES = ("B21", "B23", "B31", "B33", "T2D2", "T3D2", "PIPE21", "PIPE31", "FRAME2D")
_THREE_NODES = ("B22", "B32", "T2D3", "T3D3", "PIPE22", "PIPE32")
_MOVES_NODES = ("INCLUDE", "NGEN", "NFILL", "NCOPY", "NMAP", "ELGEN", "ELCOPY")
_ROW_LENGTH = 16


@dataclass
class _Block:
    line: int
    keyword: str
    options: dict[str, str]
    rows: list[list[str]] = field(default_factory=list)

    def option(self, name: str) -> str:
        if name not in self.options:
            raise ModelError(f"it is garbled: {name}= is missing")
        return self.options[name]


@dataclass
class _Deck:
    """What has been read. Only one part may be placed, so its numbers serve throughout.

    An assembly has sets of its own, often named as the part's are, and numbers its reference
    points anew. Once the instance has ended, the part's sets are therefore `instance.name`.
    """

    nodes: dict[int, list[float]] = field(default_factory=dict)
    elements: dict[int, list[int]] = field(default_factory=dict)
    node_sets: dict[str, list[int]] = field(default_factory=dict)
    element_sets: dict[str, list[int]] = field(default_factory=dict)
    instance: _Block | None = None
    prefix: str = ""
    reference_points: set[int] = field(default_factory=set)

    def add(self, block: _Block) -> None:
        if block.keyword in _MOVES_NODES or "INPUT" in block.options:
            raise ModelError("this is not followed; write every node and element out in the file")
        if block.keyword == "SYSTEM" and block.rows:
            raise ModelError("local axes are not followed; write the nodes where they stand")
        if block.keyword == "INSTANCE":
            if self.instance:
                raise ModelError("it assembles several instances; write the frame as one part")
            self.instance = block
        elif block.keyword == "END INSTANCE" and self.instance:
            self._place(self.instance)
        elif block.keyword == "NODE" and self.prefix:
            self.reference_points.update(int(row[0]) for row in block.rows)
        elif block.keyword == "NODE":
            self._add_nodes(block)
        elif block.keyword == "ELEMENT":
            self._add_elements(block)
        elif block.keyword == "NSET":
            named = self._members(block, self.node_sets, len(self.nodes), self.reference_points)
            if "ELSET" in block.options:
                chosen = _set(self.element_sets, block.options["ELSET"])
                named += [node for element in chosen for node in self.elements[element]]
            _set(self.node_sets, block.option("NSET")).extend(named)
        elif block.keyword == "ELSET":
            named = self._members(block, self.element_sets, len(self.elements), ())
            _set(self.element_sets, block.option("ELSET")).extend(named)

    def groups(self, sets: dict[str, list[int]]) -> dict[str, list[int]]:
        """The sets, the part's under their own names unless the assembly has taken those."""
        taken = {name.lower() for name in sets}
        plain = {name: name.removeprefix(self.prefix) for name in sets}
        return {
            name if plain[name].lower() in taken else plain[name]: members
            for name, members in sets.items()
        }

    def _place(self, instance: _Block) -> None:
        """Move the part by the instance's first row, then turn it about the axis in its second."""
        self.prefix = f"{instance.option('NAME')}."
        self.node_sets = {self.prefix + k: v for k, v in self.node_sets.items()}
        self.element_sets = {self.prefix + k: v for k, v in self.element_sets.items()}
        shift, *turns = [_numbers(row, 7) for row in instance.rows or [[]]]
        points = np.reshape(list(self.nodes.values()), (-1, 3)) + shift[:3]
        for turn in turns:
            from scipy.spatial.transform import Rotation

            start, axis = np.array(turn[:3]), np.subtract(turn[3:6], turn[:3])
            vector = turn[6] / math.hypot(*axis) * axis
            points = start + Rotation.from_rotvec(vector, degrees=True).apply(points - start)
        self.nodes = dict(zip(self.nodes, points.tolist(), strict=True))

    def _members(
        self, block: _Block, sets: dict[str, list[int]], defined: int, apart: Container[int]
    ) -> list[int]:
        """The numbers that a set lists, generates, or takes from earlier sets.

        The numbers in `apart` are the assembly's, unless the instance is named with them.
        """
        inside = "INSTANCE" in block.options
        members: list[int] = []
        for row in block.rows:
            words = [word.replace('"', "").lower() for word in row if word]
            if "GENERATE" in block.options:
                first, last, step = map(int, [*words, "1"][:3])
                # More than are defined cannot all exist, and one too many is enough to say so.
                words = [str(number) for number in range(first, last + 1, step)[: defined + 1]]
            known = {name.lower(): numbers for name, numbers in sets.items()}
            for word in words:
                whole = self.prefix.lower() + word if inside else word
                own = whole.removeprefix(self.prefix.lower())
                if whole in known:
                    members += dict.fromkeys(known[whole])
                elif own != whole or int(own) not in apart:
                    members.append(int(own))
        return members

    def _add_nodes(self, block: _Block) -> None:
        if block.options.get("SYSTEM", "R").upper() != "R":
            raise ModelError("only Cartesian coordinates are read")
        for number, *words in block.rows:
            if int(number) in self.nodes:
                raise ModelError(f"node {number} is defined twice")
            self.nodes[int(number)] = _numbers(words, 3)
        if "NSET" in block.options:
            _set(self.node_sets, block.options["NSET"]).extend(int(row[0]) for row in block.rows)

    def _add_elements(self, block: _Block) -> None:
        kind = block.option("TYPE").upper()
        base = re.sub("(OSH|OS|H|R)$", "", kind)
        if base not in _TWO_NODES + _THREE_NODES:
            raise ModelError(
                f"it holds {kind} elements; a frame is made of 2-node and 3-node lines only"
            )
        count = 2 if base in _TWO_NODES else 3
        for number, *words in block.rows:
            if int(number) in self.elements:
                raise ModelError(f"element {number} is defined twice")
            # A space beam may name one more node, which only turns its section.
            if not count <= len(words) <= count + base.startswith("B3"):
                raise ModelError(f"element {number} is garbled: a {kind} has {count} nodes")
            self.elements[int(number)] = [int(word) for word in words[:count]]
        if "ELSET" in block.options:
            named = (int(row[0]) for row in block.rows)
            _set(self.element_sets, block.options["ELSET"]).extend(named)


def read(path: Path) -> Drawing:
    """Read nodes, beam and truss elements, and their sets. Any letter case will do."""
    deck = _Deck()
    blocks = _blocks(decoded(path.read_bytes()))
    if not blocks:
        raise ModelError("it is garbled or not an Abaqus file: it has no *NODE or *ELEMENT")
    for block in blocks:
        place = f"*{block.keyword} at line {block.line}"
        try:
            deck.add(block)
        except ModelError as error:
            raise ModelError(f"{place}: {error}") from None
        except (ValueError, KeyError, ZeroDivisionError) as error:
            raise ModelError(f"{place} is garbled: {error}") from error
    nodes = {number: index for index, number in enumerate(deck.nodes)}
    elements = {number: index for index, number in enumerate(deck.elements)}
    lines = np.full((len(elements), 3), NO_MIDDLE)
    for row, (number, named) in zip(lines, deck.elements.items(), strict=True):
        first, *middle, last = _indices(named, nodes, f"element {number} names node")
        row[: len(named)] = [first, last, *middle]
    node_sets, element_sets = deck.groups(deck.node_sets), deck.groups(deck.element_sets)
    return Drawing(
        np.reshape(list(deck.nodes.values()), (-1, 3)),
        lines,
        {k: _indices(v, nodes, f"set {k} names node") for k, v in node_sets.items()},
        {k: _indices(v, elements, f"set {k} names element") for k, v in element_sets.items()},
    )


def write(path: Path, drawing: Drawing) -> None:
    """Write plane beam elements, B21 or B22, with node and element sets."""
    kind, lines = drawing.block()
    text = ["*HEADING", "Plane frame", "*NODE"]
    # CalculiX reads no more than 20 characters of a number.
    text += [f"{n}, {x:.13e}, {y:.13e}" for n, (x, y, _) in enumerate(drawing.points, 1)]
    text.append(f"*ELEMENT, TYPE={'B21' if kind == 'line' else 'B22'}")
    in_order = lines if kind == "line" else lines[:, [0, 2, 1]]
    text += [", ".join(map(str, [n, *row])) for n, row in enumerate(in_order + 1, 1)]
    for keyword, groups in (("NSET", drawing.point_groups), ("ELSET", drawing.line_groups)):
        for name, group in groups.items():
            quoted = name if re.fullmatch(r"\w+", name) else f'"{name}"'
            text.append(f"*{keyword}, {keyword}={quoted}")
            rows = np.split(group + 1, range(_ROW_LENGTH, len(group), _ROW_LENGTH))
            text += [", ".join(map(str, row)) for row in rows]
    path.write_text("\n".join(text) + "\n", encoding="utf-8")


def _blocks(text: str) -> list[_Block]:
    """Each keyword line with the data lines below it. A comma at its end may continue it."""
    blocks: list[_Block] = []
    continued = False
    for number, line in enumerate(map(str.strip, text.splitlines()), 1):
        if not line or line.startswith("**"):
            continue
        if line.startswith("*"):
            keyword, _, rest = line[1:].partition(",")
            blocks.append(_Block(number, " ".join(keyword.upper().split()), _options(rest)))
        elif continued and ("=" in line or line.upper() == "GENERATE"):
            blocks[-1].options |= _options(line)
        elif blocks:
            blocks[-1].rows.append([word.strip() for word in line.rstrip(", \t").split(",")])
        continued = bool(blocks) and not blocks[-1].rows and line.endswith(",")
    return blocks


def _options(text: str) -> dict[str, str]:
    pairs = re.findall(r'(\w+)\s*(?:=\s*(?:"([^"]*)"|([^,]*)))?', text)
    return {key.upper(): quoted or plain.strip() for key, quoted, plain in pairs}


def _set(sets: dict[str, list[int]], name: str) -> list[int]:
    """The set of that name in any letter case, made if it is new."""
    spelt = next((known for known in sets if known.lower() == name.lower()), name)
    return sets.setdefault(spelt, [])


def _numbers(words: list[str], count: int) -> list[float]:
    """So many numbers. One that is left out is zero, and an exponent may be Fortran's D."""
    return [float(word.upper().replace("D", "E") or 0) for word in [*words, *[""] * count][:count]]


def _indices(numbers: list[int], index: Mapping[int, int], what: str) -> Indices:
    try:
        return np.array([index[number] for number in numbers], dtype=np.intp)
    except KeyError as error:
        raise ModelError(f"it is garbled: {what} {error}, which does not exist") from None
