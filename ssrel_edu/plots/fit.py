"""Fitted distributions beside the data. Censored samples use the Kaplan-Meier estimate."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from ssrel_edu.core.classical.goodness import kaplan_meier
from ssrel_edu.core.lifetimes.distributions import Distribution
from ssrel_edu.core.lifetimes.samples import Sample
from ssrel_edu.core.numerics import Array
from ssrel_edu.plots.curves import densities
from ssrel_edu.plots.style import COLOURS, line_styles

_MOST_POINTS = 1000
_MARKERS = "os^Dv"


def fitted_cdf(
    ax: Axes, sample: Sample | ArrayLike, fits: Mapping[str, Distribution], label: str = "data"
) -> None:
    """Draw the empirical distribution function as steps, with each fit over it.

    Parameters
    ----------
    ax : Axes
        Where to draw.
    sample : Sample or array_like
        The data, which may be right-censored.
    fits : mapping
        Labels, each with a fitted distribution.
    label : str
        Of the steps.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> from ssrel_edu import plots
    >>> times, fits = [0.3, 0.9, 1.4, 3.1], {"exponential": ss.Exponential().at(0.7)}
    >>> picture = plots.show(lambda ax: plots.fitted_cdf(ax, times, fits), alt="Steps and a curve.")
    """
    times, _, after = _steps(sample)
    end = float(np.max(sample.times if isinstance(sample, Sample) else sample))
    x, y = np.r_[0, times, end], np.r_[0, after, after[-1]]
    ax.plot(x, y, drawstyle="steps-post", color=COLOURS["data"], lw=1.2, label=label)
    densities(ax, fits, np.linspace(end / 500, 1.05 * end, 200), kind="cdf")
    ax.set_ylim(0, 1.03)
    ax.set_ylabel(ax.get_ylabel() or "fraction failed")


def pp(ax: Axes, sample: Sample | ArrayLike, fits: Mapping[str, Distribution]) -> None:
    """Draw fitted against empirical probabilities, which a good fit puts on the diagonal.

    Parameters
    ----------
    ax : Axes
        Where to draw.
    sample : Sample or array_like
        The data, which may be right-censored.
    fits : mapping
        Labels, each with a fitted distribution.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> from ssrel_edu import plots
    >>> times, fits = [0.3, 0.9, 1.4, 3.1], {"exponential": ss.Exponential().at(0.7)}
    >>> picture = plots.show(lambda ax: plots.pp(ax, times, fits), alt="A P-P plot.")
    """
    times, middle, _ = _steps(sample)
    _against(ax, middle, {name: fit.cdf(times) for name, fit in fits.items()}, "probability")
    ax.set(xlim=(0, 1), ylim=(0, 1))


def qq(ax: Axes, sample: Sample | ArrayLike, fits: Mapping[str, Distribution]) -> None:
    """Draw fitted against observed quantiles, which shows the tails better than `pp`.

    Parameters
    ----------
    ax : Axes
        Where to draw.
    sample : Sample or array_like
        The data, which may be right-censored.
    fits : mapping
        Labels, each with a fitted distribution.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> from ssrel_edu import plots
    >>> times, fits = [0.3, 0.9, 1.4, 3.1], {"exponential": ss.Exponential().at(0.7)}
    >>> picture = plots.show(lambda ax: plots.qq(ax, times, fits), alt="A Q-Q plot.")
    """
    times, middle, _ = _steps(sample)
    _against(ax, times, {name: fit.quantile(middle) for name, fit in fits.items()}, "quantile")


def _against(ax: Axes, observed: Array, fitted: Mapping[str, ArrayLike], what: str) -> None:
    ends = [observed.min(), observed.max()]
    ax.plot(ends, ends, color=COLOURS["censored"], lw=1)
    for position, (label, style) in enumerate(zip(fitted, line_styles(list(fitted)), strict=True)):
        marker = _MARKERS[position % len(_MARKERS)]
        ax.plot(observed, fitted[label], marker, color=style["color"], ms=3.5, label=label)
    ax.set_xlabel(ax.get_xlabel() or f"observed {what}")
    ax.set_ylabel(ax.get_ylabel() or f"fitted {what}")


def _steps(sample: Sample | ArrayLike) -> tuple[Array, Array, Array]:
    """The failure times, with the empirical CDF halfway up each step and at its top."""
    curve = kaplan_meier(sample)
    falls = np.diff(curve.survival, prepend=1) < 0
    times, after = curve.times[falls], 1 - curve.survival[falls]
    middle = (np.r_[0, after[:-1]] + after) / 2
    kept = np.unique(np.linspace(0, times.size - 1, _MOST_POINTS).round().astype(int))
    return times[kept], middle[kept], after[kept]
