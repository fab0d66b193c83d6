"""Match typed words to declared names: exactly, by another form of a letter, or as a product."""

import difflib
import re
import unicodedata
from collections.abc import Collection, Iterable
from functools import cached_property

from verify.expressions import limits, units
from verify.expressions.errors import ExpressionError
from verify.expressions.tokens import normalised, word_at

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
)
GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ", strict=True))
PI = ("pi", "π")


def folded(word: str) -> str:
    """The word with look-alike letters made one: ℓ and l, the two mu's, L₁ and L1."""
    return unicodedata.normalize("NFKC", word)


def check_name(name: str) -> None:
    """Refuse a parameter name that no expression could spell."""
    if len(name) > limits.MAX_NAME_LENGTH:
        raise ExpressionError(f"a name may have at most {limits.MAX_NAME_LENGTH} characters")
    plain = normalised(name)
    if not plain or word_at(plain, 0) != plain:
        raise ExpressionError(
            f"{name!r} cannot be a name: start with a letter, then use letters, digits and _"
        )


def nearest(word: str, candidates: Iterable[str]) -> str | None:
    """The candidate that the word most likely misspells, if any is close."""
    by_outline = {_outline(candidate): candidate for candidate in sorted(candidates)}
    close = difflib.get_close_matches(_outline(word), by_outline, n=1, cutoff=0.66)
    return by_outline[close[0]] if close else None


def _outline(word: str) -> str:
    spelled = {letter: name for name, letter in GREEK.items()}
    return "".join(spelled.get(c, c) for c in folded(word) if c != "_").casefold()


class Names:
    """The names that an expression may use."""

    def __init__(self, declared: Collection[str]) -> None:
        self.declared = declared

    @cached_property
    def _by_fold(self) -> dict[str, list[str]]:
        groups: dict[str, list[str]] = {}
        for name in self.declared:
            groups.setdefault(folded(name), []).append(name)
        return groups

    def find(self, word: str) -> str | None:
        """The declared name that this word is; a look-alike counts if it is like only one."""
        if word in self.declared:
            return word
        alike = self._by_fold.get(folded(word), [])
        if len(alike) > 1:
            alike = [name for name in alike if normalised(name) == word]
        return alike[0] if len(alike) == 1 else None

    def splits(self, word: str, endings: Collection[str] = ()) -> list[tuple[str, ...]]:
        """Up to two ways to read a word as names side by side, perhaps ending in a function."""
        if len(word) > limits.MAX_NAME_LENGTH:
            return []
        ways: dict[int, list[tuple[str, ...]]] = {len(word): [()]}
        for start in reversed(range(len(word))):
            found: list[tuple[str, ...]] = [(word[start:],)] if word[start:] in endings else []
            for end in range(start + 1, len(word) + 1):
                piece = word[start:end]
                if ways[end] and (self.find(piece) or folded(piece) in PI):
                    # Nobody writes a*a as aa: such a word is a slip or a unit.
                    found += [(piece, *rest) for rest in ways[end] if piece not in rest]
            ways[start] = list(dict.fromkeys(found))[:2]
        return ways[0]

    def unknown(self, word: str, functions: Collection[str], called: bool) -> ExpressionError:
        """The error for a word that means nothing here, with the likeliest mend."""
        shown = word[: limits.MAX_NAME_LENGTH]
        kind = "function" if called and len(word) > 2 else "name"
        return ExpressionError(f"unknown {kind} {shown!r}; {self._mend(shown, functions, called)}")

    def _mend(self, word: str, functions: Collection[str], called: bool) -> str:
        if word in units.UNCLEAR_UNITS:
            return f"the unit {word} {units.UNCLEAR_UNITS[word]}"
        if word == "e":
            return "declare it, or write exp(x) for e^x"
        flat = re.fullmatch(r"(.+?)([2-9])", word)
        if flat and self.splits(flat[1]):
            return f"for a power write {flat[1]}^{flat[2]}"
        near = (called and nearest(word, functions)) or nearest(word, [*self.declared, "pi"])
        if units.unit_powers(folded(word)):
            other = f"did you mean {near}? " if near and _outline(near) == _outline(word) else ""
            return f"{other}as a unit it must follow a number, as in (1 {word})"
        if near:
            return f"did you mean {near}?"
        if called and len(word) > 2:
            return f"the functions are {', '.join(sorted(functions))}"
        listed = ", ".join(sorted(self.declared)[:30])
        return f"the names here are {listed}" if listed else "no names are declared"
