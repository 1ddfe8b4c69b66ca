"""Matplotlib drawings. Each takes an Axes, so it works in a panel, in `show` or in any figure."""

from ssrel_edu.plots.chains import histogram, pairs, trace
from ssrel_edu.plots.curves import densities, mark_truth, shade
from ssrel_edu.plots.fit import fitted_cdf, pp, qq
from ssrel_edu.plots.intervals import estimates, ladder
from ssrel_edu.plots.life import life_test
from ssrel_edu.plots.maps import contour, heat_map, surface
from ssrel_edu.plots.picture import show
from ssrel_edu.plots.style import COLOURS, colour, style

__all__ = [
    "COLOURS",
    "colour",
    "contour",
    "densities",
    "estimates",
    "fitted_cdf",
    "heat_map",
    "histogram",
    "ladder",
    "life_test",
    "mark_truth",
    "pairs",
    "pp",
    "qq",
    "shade",
    "show",
    "style",
    "surface",
    "trace",
]
