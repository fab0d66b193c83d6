"""What the heading of a column in another program's table says that it holds."""

import re
from typing import Literal

Role = Literal["size", "count", "value", "label"]

# The words of each role. A heading has that role if all of its words but the fillers are these.
_WORDS: dict[Role, str] = {
    "label": r"run|case|name|level|id|label|step",
    "value": r"value",
    "count": r"n|n[exy]|n?(el|elem|element|cell|node|dof|point|div)s?|divisions|count|mesh|grid",
    "size": r"h|hm(ax|in)|max|min|[dδ]x|size|spacing|length|elements?|elem|cells?|mesh|grid|step",
}
_FILLERS = {"of", "no", "num", "number", "total", "the", "normalized", "normalised"}


def role_of(heading: str) -> Role | None:
    """None for any other heading, such as the name of a result. Units in brackets are ignored."""
    bare = re.sub(r"[\[(].*", "", heading)
    words = re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", bare).lower())
    words = [word for word in words if word not in _FILLERS]
    if words in (["mesh"], ["grid"]):
        return "label"
    fitting = (
        role for role, known in _WORDS.items() if all(re.fullmatch(known, word) for word in words)
    )
    return next(fitting, None) if words else None
