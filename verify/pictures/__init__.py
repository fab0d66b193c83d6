"""Pictures of cases and results. Matplotlib and PyVista are loaded only once one is drawn."""

from verify.pictures.figures import check_plot, save_plot
from verify.pictures.showing import show

__all__ = ["check_plot", "save_plot", "show"]
