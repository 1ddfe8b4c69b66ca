"""Fitted distributions beside the data. Censored samples use the Kaplan-Meier estimate."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ssrel_edu.core.classical.goodness import kaplan_meier
from ssrel_edu.plots.curves import densities
from ssrel_edu.plots.style import COLOURS, line_styles

_MOST_POINTS = 1000
_MARKERS = "os^Dv"


def fitted_cdf(ax: Axes, sample: Any, fits: Mapping[str, Any], label: str = "data") -> None:
    """Draw the empirical distribution function as steps, with each labelled fit over it."""
    times, _, after = _steps(sample)
    end = float(np.max(getattr(sample, "times", sample)))
    x, y = np.r_[0, times, end], np.r_[0, after, after[-1]]
    ax.plot(x, y, drawstyle="steps-post", color=COLOURS["data"], lw=1.2, label=label)
    densities(ax, fits, np.linspace(end / 500, 1.05 * end, 200), kind="cdf")
    ax.set_ylim(0, 1.03)
    ax.set_ylabel(ax.get_ylabel() or "fraction failed")


def pp(ax: Axes, sample: Any, fits: Mapping[str, Any]) -> None:
    """Draw fitted against empirical probabilities, which a good fit puts on the diagonal."""
    times, middle, _ = _steps(sample)
    _against(ax, middle, {name: fit.cdf(times) for name, fit in fits.items()}, "probability")
    ax.set(xlim=(0, 1), ylim=(0, 1))


def qq(ax: Axes, sample: Any, fits: Mapping[str, Any]) -> None:
    """Draw fitted against observed quantiles, which shows the tails better than `pp`."""
    times, middle, _ = _steps(sample)
    _against(ax, times, {name: fit.quantile(middle) for name, fit in fits.items()}, "quantile")


def _against(ax: Axes, observed: Any, fitted: Mapping[str, Any], what: str) -> None:
    ends = [observed.min(), observed.max()]
    ax.plot(ends, ends, color=COLOURS["censored"], lw=1)
    for position, (label, style) in enumerate(zip(fitted, line_styles(list(fitted)), strict=True)):
        marker = _MARKERS[position % len(_MARKERS)]
        ax.plot(observed, fitted[label], marker, color=style["color"], ms=3.5, label=label)
    ax.set_xlabel(ax.get_xlabel() or f"observed {what}")
    ax.set_ylabel(ax.get_ylabel() or f"fitted {what}")


def _steps(sample: Any) -> tuple[Any, Any, Any]:
    """The failure times, with the empirical CDF halfway up each step and at its top."""
    curve = kaplan_meier(sample)
    falls = np.diff(curve.survival, prepend=1) < 0
    times, after = curve.times[falls], 1 - curve.survival[falls]
    middle = (np.r_[0, after[:-1]] + after) / 2
    kept = np.unique(np.linspace(0, times.size - 1, _MOST_POINTS).round().astype(int))
    return times[kept], middle[kept], after[kept]
