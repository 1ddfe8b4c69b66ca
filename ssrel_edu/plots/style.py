"""The palette and the look shared by every picture."""

import re
from contextlib import AbstractContextManager
from typing import Any

import matplotlib as mpl
from matplotlib.rcsetup import cycler

# Okabe and Ito's colour-blind-safe set, with three of Paul Tol's muted colours.
COLOURS = {
    "strength": "#0072B2",
    "stress": "#D55E00",
    "upper stress": "#882255",
    "use": "#0072B2",
    "accelerated": "#D55E00",
    "truth": "#1A1A1A",
    "data": "#39424E",
    "exact posterior": "#6B7A8F",
    "prior": "#999933",
    "MLE": "#332288",
    "Lindley": "#E69F00",
    "MCMC": "#009E73",
    "E-Bayes": "#CC79A7",
    "LINEX": "#8C510A",
    "MELO": "#DD33CC",
    "nonparametric": "#56B4E9",
    "printed": "#882255",
    "censored": "#8C939D",
    "removed": "#8C939D",
    "cover": "#56B4E9",
    "miss": "#882255",
}
# For curves that play none of those roles.
SERIES = ("#225555", "#DDAA33", "#AA4499", "#6699CC", "#663333", "#44AA99", "#EE8866")
DASHES = ("-", "--", "-.", ":")
COLOUR_MAP = "viridis"

_STYLE: dict[Any, object] = {  # the type of a key differs between releases of Matplotlib
    "font.size": 9.5,
    "text.color": COLOURS["data"],
    "figure.facecolor": "white",
    "axes.facecolor": "white",
    "axes.edgecolor": "#AEB5BF",
    "axes.labelcolor": COLOURS["data"],
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 10,
    "axes.titleweight": "bold",
    "axes.titlelocation": "left",
    # A fixed height spares Matplotlib a measurement of every tick on each drawing.
    "axes.titley": 1.0,
    "axes.formatter.useoffset": False,
    "axes.prop_cycle": cycler(color=SERIES),
    "xtick.color": "#AEB5BF",
    "ytick.color": "#AEB5BF",
    "xtick.labelcolor": "#566070",
    "ytick.labelcolor": "#566070",
    "xtick.labelsize": 9,
    "ytick.labelsize": 9,
    "grid.color": "#E8EBEF",
    "lines.linewidth": 1.8,
    "lines.markersize": 5,
    "legend.frameon": False,
    "image.cmap": COLOUR_MAP,
}


def style() -> AbstractContextManager[None]:
    """Apply the lessons' look inside a ``with`` block, leaving global settings alone.

    Returns
    -------
    context manager
        For figures of your own. `show` and panels apply it by themselves.

    Examples
    --------
    >>> from matplotlib.figure import Figure
    >>> from ssrel_edu import plots
    >>> with plots.style():
    ...     ax = Figure().add_subplot()
    >>> ax.spines["top"].get_visible()
    False
    """
    return mpl.rc_context(_STYLE)


def colour(label: str, position: int = 0) -> str:
    """The colour of the role that a label starts with.

    Parameters
    ----------
    label : str
        Such as "Lindley, LINEX". The roles are the keys of `COLOURS`.
    position : int
        Picks from a neutral series if the label names no role.

    Returns
    -------
    str
        In the form "#RRGGBB".

    Examples
    --------
    >>> from ssrel_edu import plots
    >>> plots.colour("Lindley, LINEX") == plots.COLOURS["Lindley"]
    True
    """
    words = label.lower().replace("_", " ")
    roles = [role for role in COLOURS if re.match(rf"{role.lower()}\b", words)]
    if roles:
        return COLOURS[max(roles, key=len)]
    if words.startswith("posterior"):
        return COLOURS["exact posterior"]
    return SERIES[position % len(SERIES)]


def line_styles(labels: list[str]) -> list[dict[str, Any]]:
    """Give each label its colour, and a different dash where a colour comes up again."""
    colours = [colour(label, position) for position, label in enumerate(labels)]
    return [
        {"color": shade, "linestyle": DASHES[colours[:position].count(shade) % len(DASHES)]}
        for position, shade in enumerate(colours)
    ]
