"""The colours of all pictures. The pairs that must be told apart differ in lightness too."""

INK = "#1f2933"
MUTED = "#616e7c"
FAINT = "#d9dee4"
ANALYTIC = "#1769aa"
FE = "#e8710a"
CLAIM = "#8e3fa8"
GOOD = "#2e7d4f"
BAD = "#c62828"

LINES = {
    "member": INK,
    "segment": INK,
    "support": "#3e4c59",
    "open": "#3e4c59",
    "ground": "#9aa5b1",
    "load": BAD,
    "heat": FE,
    "dimension": MUTED,
    "idle": "#7b8794",
    "positive": ANALYTIC,
    "negative": BAD,
    "deflected": FE,
}
"""The colour of lines and text, by what they stand for."""

FILLS = {
    "member": "#b8c7d6",
    "segment": "#7f9ab5",
    "support": "#cbd2d9",
    "open": "#ffffff",
    "ground": "#e4e7eb",
    "load": "#fbe4e4",
    "idle": "#e4e7eb",
    "positive": "#d6e6f4",
    "negative": "#fbe4e4",
}
