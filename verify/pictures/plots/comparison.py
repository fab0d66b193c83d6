"""One quantity under every theory, and a waterfall of what each effect adds."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from verify.pictures import palette
from verify.pictures.canvas import page_of_axes
from verify.pictures.words import headed
from verify.results.compared import Compared
from verify.typography import amount


def comparison(compared: Compared, title: str) -> Figure:
    """The values above, and below them the steps from the simplest theory to the fullest."""
    counts = len(compared.theories), len(compared.parts) + 2
    figure = page_of_axes(
        0.3 * sum(counts) + 1.7,
        title,
        headed(compared.quantity, compared.unit),
        [*compared.doubts, *compared.warnings],
    )
    above, below = figure.subplots(2, sharex=True, height_ratios=counts)
    _values(above, compared)
    _waterfall(below, compared)
    below.set_xlabel(headed("value", compared.unit))
    for axes in (above, below):
        axes.use_sticky_edges = False
        axes.margins(x=0.02)
        axes.invert_yaxis()
        axes.tick_params(axis="y", length=0, labelsize=9, labelcolor=palette.INK)
        axes.grid(True, axis="x")
    return figure


def _values(axes: Axes, compared: Compared) -> None:
    rows = compared.theories
    colours = [palette.FE if row.analytic is None else palette.ANALYTIC for row in rows]
    axes.barh([row.theory for row in rows], [row.value for row in rows], 0.62, color=colours)
    for index, row in enumerate(rows):
        alone = ", by FE alone" * (row.analytic is None)
        _beside(axes, index, f"{amount(row.value, digits=6)}{_share(row.difference)}{alone}")
    axes.set_title(f"under each theory, and against {compared.fullest}")


def _waterfall(axes: Axes, compared: Compared) -> None:
    level = next(row.value for row in compared.theories if row.theory == compared.simplest)
    bars = [(compared.simplest, 0.0, level, palette.MUTED, amount(level, digits=6))]
    for part in compared.parts:
        colour = palette.GOOD if part.change * (level or 1) >= 0 else palette.BAD
        text = f"{'+' * (part.change > 0)}{amount(part.change)}{_share(part.share)}"
        bars.append((part.effect, level, part.change, colour, text))
        level += part.change
    bars.append((f"{compared.fullest}, FE", 0.0, level, palette.MUTED, amount(level, digits=6)))
    for index, (_, start, change, colour, text) in enumerate(bars):
        axes.barh(index, change, 0.62, start, color=colour, edgecolor=colour, linewidth=0.8)
        if index < len(bars) - 1:
            axes.plot([start + change] * 2, [index, index + 1], color=palette.MUTED, linewidth=0.6)
        _beside(axes, index, text)
    axes.set_yticks(range(len(bars)), [name for name, *_ in bars])
    axes.set_title("what each effect adds")


def _beside(axes: Axes, row: int, text: str) -> None:
    axes.text(1.01, row, text, transform=axes.get_yaxis_transform(), va="center", size=8.5)


def _share(share: float | None) -> str:
    return "" if not share else f"  ({round(100 * share, 2) + 0.0:+.2f} %)".replace("-", "−")
