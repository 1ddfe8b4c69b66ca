"""The lab's drawings, for the page and for the sheet that a user downloads."""

import warnings
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache

import numpy as np
from matplotlib import font_manager
from matplotlib.axes import Axes
from scipy.special import expit, logit

from ssrel_edu import Interval, SsrelWarning, kaplan_meier, plots
from ssrel_edu.core.lifetimes.distributions import Distribution
from ssrel_edu.core.numerics import Array
from ssrel_edu.plots.style import line_styles
from ssrel_edu.report.results import METHODS, Findings, SampleFit
from ssrel_edu.report.settings import FAMILIES, FAMILY_NAMES
from ssrel_edu.report.wording import LEAST_RISK, spoken

_LONGEST_NAME, _MOST_STEPS = 22, 1000
_SMALL_RISK = 0.02  # below it, estimates of R would crowd at 1
_FAMILY_STYLES = dict(zip(FAMILIES, line_styles(list(FAMILIES)), strict=True))


@cache
def _drawable() -> frozenset[int]:
    font = font_manager.get_font(font_manager.findfont("DejaVu Sans"))
    return frozenset(font.get_charmap())


def can_draw(text: str) -> bool:
    return all(char.isprintable() and ord(char) in _drawable() for char in text)


def label(role: str, name: str) -> str:
    """The role and the user's name, which Matplotlib must neither parse nor lack a glyph for."""
    if name.casefold() == spoken(role) or not can_draw(name):
        return spoken(role)
    short = name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"
    return f"{spoken(role)}: {short}".replace("$", r"\$")


def draw_fits(axes: Sequence[Axes], report: Findings, rivals: bool = True) -> None:
    """Each sample against the chosen model, in bold, and against the families that rival it."""
    # Reversed, so that a family with two forms is drawn in its better one.
    others = {fit.family: fit for fit in report.credible_models[::-1] if rivals}
    for ax, (role, sample) in zip(axes, report.samples.items(), strict=True):
        ax.set_title(label(role, sample.name))
        ax.set_xlabel("value")
        x, kind = _draw_sample(ax, sample), "cumulative_hazard" if sample.used.is_records else "cdf"
        for family, fit in others.items():
            if fit.fit and family != sample.family:
                _draw_curve(ax, x, getattr(fit.fit.distributions[role], kind)(x), family, False)
        if sample.distribution:
            _draw_curve(ax, x, getattr(sample.distribution, kind)(x), sample.family, True)
        if role == "strength" and (tau := report.chosen.candidate.tau):
            ax.axvline(tau, color=plots.colour("censored"), linestyle=":", label="stress raised")
        _draw_fixed(ax, report)


def _draw_curve(ax: Axes, x: Array, y: Array, family: str, is_chosen: bool) -> None:
    weight = {"lw": 2.4} if is_chosen else {"lw": 1.1, "linestyle": "--"}
    (curve,) = ax.plot(x, y, label=FAMILY_NAMES[family])
    curve.update(_FAMILY_STYLES[family] | weight)


def _draw_sample(ax: Axes, sample: SampleFit) -> Array:
    """Returns the values at which to draw curves over it."""
    used, colour = sample.used, plots.colour("data")
    times = used.times
    low, high = times.min(), times.max()
    if used.lower is not None:
        low = min(low, np.min(used.lower, where=np.isfinite(used.lower), initial=low))
        low = min(low, 0) if used.n_left else low
    room = (high - low) or abs(high) / 4 or 1.0
    start, end = low - 0.15 * room, high + 0.05 * room
    if low >= 0 and start < high / 3:
        start = 0
    if used.is_records:  # at the kth record the cumulative hazard is k, on average
        ax.plot(times, np.arange(1, times.size + 1), "o", color=colour, label="records", zorder=3)
        ax.set(ylabel="number of records", ylim=(0, 1.4 * times.size))
    else:
        curve = kaplan_meier(used)
        kept = np.unique(np.linspace(0, curve.times.size - 1, _MOST_STEPS).round().astype(int))
        x, y = curve.times[kept], 1 - curve.survival[kept]
        if used.lower is None:
            steps = np.r_[start, x], np.r_[0, y]
            ax.plot(*steps, drawstyle="steps-post", color=colour, lw=1.2, label="data", zorder=3)
        else:  # between inspections the data say nothing
            ax.plot(x, y, "o", color=colour, label="data", zorder=3)
        ax.set(ylabel="fraction failed", ylim=(-0.02, 1.03))
        if not used.n_failures:
            ax.text(0.5, 0.5, "no failure to fit", ha="center", transform=ax.transAxes)
    ax.set_xlim(start, end)
    return np.linspace(start or end / 500, end, 200)


def _draw_fixed(ax: Axes, report: Findings) -> None:
    low, high = ax.get_xlim()
    for role, value in report.fixed.items():
        ax.axvline(value, color=plots.colour(role), label=f"fixed {spoken(role)}")
        room = 0.04 * (max(high, value) - min(low, value))
        low, high = min(low, value - room), max(high, value + room)
    ax.set_xlim(low, high)


def draw_estimates(axes: Sequence[Axes], report: Findings) -> None:
    """The fitted densities, and every estimate over the exact posterior."""
    _draw_densities(axes[0], report)
    if report.answer.failure_chance < _SMALL_RISK:
        _draw_risks(axes[1], report)
        return
    found = {METHODS[method]: (e.value, e.interval) for method, e in report.estimates.items()}
    density = None
    if report.posterior and _has_width(report):
        start, end = logit(np.clip(_reach(report.posterior.interval), 1e-12, 1 - 1e-12))
        r = expit(np.linspace(start, end, 200))
        density = r, report.posterior.density(r)
    plots.estimates(axes[1], found, density)
    axes[1].set(title=f"Estimates, with {report.level} intervals", xlabel="R")
    axes[1].locator_params(axis="x", nbins=5)
    _mark_bound(axes[1], report.bound.value)


def _draw_risks(ax: Axes, report: Findings) -> None:
    """On a log scale, where an interval that reaches 0 runs off the left edge."""
    numbers = [report.bound.failure_chance]
    for found in report.estimates.values():
        numbers += [found.failure_chance, *(found.failure_interval or ())]
    shown = [number for number in numbers if number > LEAST_RISK] or [1e-12]
    low, high = min(shown) / 5, min(5 * max(shown), 1)
    rows = {}
    for method, found in report.estimates.items():
        interval = found.failure_interval
        if interval:
            interval = replace(interval, low=max(interval.low, low / 10))
        rows[METHODS[method]] = (found.failure_chance or None, interval)
    density = None
    if report.posterior and _has_width(report) and low > 1e-14:
        risks = np.geomspace(low, high, 200, endpoint=False)
        density = risks, risks * report.posterior.density(1 - risks)
    plots.estimates(ax, rows, density)
    ax.set(xscale="log", xlim=(low, high), xlabel="1 − R")
    ax.set_title(f"Estimates, with {report.level} intervals")
    ax.minorticks_off()
    _mark_bound(ax, report.bound.failure_chance)


def _has_width(report: Findings) -> bool:
    interval = report.estimates["posterior"].interval
    return bool(interval and interval.length > 0)


def _reach(interval: Callable[[float], Interval]) -> list[float]:
    with warnings.catch_warnings(action="ignore", category=SsrelWarning):  # the report has it
        return list(interval(0.9995))


def _mark_bound(ax: Axes, value: float) -> None:
    ax.axvline(value, color=plots.colour("data"), linestyle=":", lw=1.2)
    ax.set_xlabel(f"{ax.get_xlabel()} (dotted: the one-sided bound)")


def _draw_densities(ax: Axes, report: Findings) -> None:
    laws: dict[str, Distribution] = {
        spoken(role): fit.distribution for role, fit in report.samples.items() if fit.distribution
    }
    times = np.concatenate([fit.read.times for fit in report.samples.values()])
    ends = np.array([law.quantile([0.002, 0.995]) for law in laws.values()]).reshape(-1, 2)
    reach = 3 * np.abs(times).max()
    low = max(ends[:, 0].min(), -reach) if laws else times.min() / 2
    high = min(ends[:, 1].max(), reach) if laws else times.max() * 1.5
    if not low < high:  # a degenerate fit
        low, high = min(times.min(), 0), reach
    if 0 <= low < high / 3:
        low = 0
    plots.densities(ax, laws, np.linspace(low or high / 300, high, 240))
    ax.set(title="Fitted densities", xlabel="value", xlim=(low, high), yticks=[])
    _draw_fixed(ax, report)
