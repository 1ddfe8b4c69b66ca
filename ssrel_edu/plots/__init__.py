"""Matplotlib drawings. Each takes an Axes, so it works in a panel, in `show` or in any figure."""

from ssrel_edu.plots.picture import show
from ssrel_edu.plots.style import COLOURS, colour, style

__all__ = ["COLOURS", "colour", "show", "style"]
