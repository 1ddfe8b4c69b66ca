"""The steel specimens: what stopping early would have shown, and how well the model fits."""

import warnings
from collections.abc import Sequence
from functools import cache

import numpy as np
from matplotlib.axes import Axes

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.classical.mle import Fit
from ssrel_edu.core.results import warn
from ssrel_edu.lessons.shared import Style
from ssrel_edu.plots.curves import segments
from ssrel_edu.plots.picture import Picture
from ssrel_edu.widgets import Panel, Slider

UNITS, FEWEST, PAPERS_R = 20, 3, 18
COLUMNS = {"strength": "level 35.5", "stress": "level 35"}
_LETTERS = {"strength": "X", "stress": "Y"}
NAMES = {role: f"{_LETTERS[role]}: {column}" for role, column in COLUMNS.items()}
_FIRST_ROW = {"strength": UNITS + 5, "stress": 1}


@cache
def _lives() -> dict[str, np.ndarray]:
    steel = ss.datasets.steel_fatigue()
    return {role: np.sort(steel[column]) for role, column in COLUMNS.items()}


def steel_model(r: int) -> ss.StressStrength:
    """The steel data, had each test stopped at its r-th failure."""
    x, y = (ss.TypeII(UNITS, r).apply(lives) for lives in _lives().values())
    return ss.StressStrength(ss.Gompertz(), strength=x, stress=y)


def failures_slider() -> Slider:
    return Slider("Stop at failure r", FEWEST, UNITS, PAPERS_R)


def _draw_specimens(ax: Axes, role: str, r: int) -> None:
    lives, rows = _lives()[role], _FIRST_ROW[role] + np.arange(UNITS)
    shade, grey, end = plots.colour(role), plots.colour("censored"), lives[r - 1]
    segments(ax, 0, np.minimum(lives, end), rows, color=shade, lw=2.2, alpha=0.55)
    ax.plot(lives[:r], rows[:r], "x", color=shade, ms=4, mew=1.3, label=f"{_LETTERS[role]} failed")
    if r < UNITS:
        # Labelled for the second group only, which puts these last in the legend.
        running, unseen = ("still running", "life never seen") if role == "stress" else ("", "")
        ax.plot([end] * (UNITS - r), rows[r:], ">", color=grey, ms=5, mew=0, label=running)
        segments(ax, end, lives[r:], rows[r:], color=grey, lw=1, ls=":", label=unseen)


def steel_panel() -> Panel:
    """The opening: stop both tests at the r-th failure, and estimate R."""
    fits = {r: ss.mle(steel_model(r)) for r in range(FEWEST, UNITS + 1)}
    with warnings.catch_warnings(action="ignore", category=ss.SsrelWarning):  # `draw` shows them
        intervals = {r: fit.interval(0.95) for r, fit in fits.items()}
    shade = plots.colour("MLE")
    bar: Style = {"color": shade, "lw": 5, "solid_capstyle": "butt"}

    def setup(axes: Sequence[Axes]) -> None:
        test, answer = axes
        test.set(title="Forty specimens, one line each", xlabel="life", yticks=[])
        test.set(xlim=(0, 1130), ylim=(-0.5, 2 * UNITS + 6))
        for role, name in NAMES.items():
            style: Style = {"color": plots.colour(role), "weight": "bold", "size": 11}
            test.text(560, _FIRST_ROW[role] + 6, name, **style)
        answer.set(title="The chance that X outlasts Y", xlabel="failures seen, r", ylabel="R")
        answer.set(xlim=(FEWEST - 1, UNITS + 1), ylim=(0, 1), xticks=[3, 6, 9, 12, 15, 18])
        answer.axhline(0.5, color=plots.colour("censored"), lw=1, ls="--")
        answer.text(UNITS + 1, 0.97, "X tends to last longer", ha="right", va="top", size=8.5)
        answer.text(UNITS + 1, 0.03, "Y tends to last longer", ha="right", size=8.5)
        for r, interval in intervals.items():
            answer.plot([r, r], list(interval), alpha=0.16, **bar)
        answer.plot(list(fits), [fit.value for fit in fits.values()], ".", color=shade, alpha=0.4)

    def draw(axes: Sequence[Axes], r: int) -> dict[str, object]:
        warn(intervals[r].warnings)
        for role in COLUMNS:
            _draw_specimens(axes[0], role, r)
        axes[1].plot([r, r], list(intervals[r]), label="95% interval", **bar)
        axes[1].plot(r, fits[r].value, "o", color=shade, ms=11, mec="white", label="estimate")
        wait = max(lives[r - 1] for lives in _lives().values())
        whole = max(lives[-1] for lives in _lives().values())
        return {
            "Estimate of R": f"{fits[r].value:.6f}",
            "95% interval": intervals[r],
            "Both tests are over at": f"{wait:.0f}",
            "Waiting saved": f"{1 - wait / whole:.0%}",
        }

    return Panel(
        draw,
        {"r": failures_slider()},
        setup=setup,
        axes=[5, 4],
        height=2.9,
        title="How long must we wait?",
        alt="The lives of forty steel specimens as lines, cut off at the r-th failure, beside the "
        "estimate of R and its interval for every r. The intervals narrow as r grows, and all "
        "of them contain one half.",
    )


def fit_figure(fit: Fit) -> Picture:
    """Each sample's empirical distribution function under the fitted one."""

    def draw(axes: Sequence[Axes]) -> None:
        for ax, (role, sample) in zip(axes, fit.model.samples.items(), strict=True):
            ax.set(title=NAMES[role], xlabel="life", xlim=(0, 1.05 * sample.times.max()))
            plots.fitted_cdf(ax, sample, {f"{role}: fitted Gompertz": fit.distributions[role]})

    return plots.show(
        draw,
        axes=2,
        height=2.4,
        alt="The fraction failed against time in each sample, with the fitted Gompertz curve. "
        "The curves rise from time zero, but the data stay at zero until after time 100.",
    )
