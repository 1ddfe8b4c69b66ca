"""The lab's drawings, for the page and for the figure that a user downloads."""

import io
from collections.abc import Sequence
from functools import cache

import numpy as np
from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy.special import expit, logit

from ssrel_edu import plots
from ssrel_edu.plots.style import line_styles
from ssrel_edu.report.results import METHODS, Findings, chance, counts_of, span, spoken
from ssrel_edu.report.settings import FAMILIES, FAMILY_NAMES

_LONGEST_NAME = 22
_FAMILY_STYLES = dict(zip(FAMILIES, line_styles(list(FAMILIES)), strict=True))


@cache
def _drawable() -> frozenset[int]:
    font = font_manager.get_font(font_manager.findfont("DejaVu Sans"))
    return frozenset(font.get_charmap())


def label(role: str, name: str) -> str:
    """The role and the user's name, which Matplotlib must neither parse nor lack a glyph for."""
    if name.casefold() == spoken(role) or not all(
        char.isprintable() and ord(char) in _drawable() for char in name
    ):
        return spoken(role)
    short = name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"
    return f"{spoken(role)}: {short}".replace("$", r"\$")


def draw_fits(axes: Sequence[Axes], report: Findings, rivals: bool = True) -> None:
    """Each sample against the chosen family, in bold, and against the others."""
    for ax, (role, fit) in zip(axes, report.samples.items(), strict=True):
        ax.set_title(label(role, fit.name))
        ax.set_xlabel("value")
        times, kind = fit.used.times, "cdf"
        if fit.used.is_records:
            kind = "cumulative_hazard"  # at the kth record it is k, on average
            counts = np.arange(1, times.size + 1)
            ax.plot(times, counts, "o", color=plots.colour("data"), label="records", zorder=3)
            ax.set(ylabel="number of records", ylim=(0, 1.4 * times.size))
        else:
            plots.fitted_cdf(ax, fit.used, {})
        low, high = times.min(), times.max()
        x = np.linspace(max(low - 0.15 * (high - low), high / 500), high + 0.05 * (high - low), 200)
        ax.set_xlim(x[0] if x[0] > high / 3 else 0, x[-1] * (1 + 0.05 * (low == high)))
        for rank in report.ranking:
            chosen = rank.family == report.settings.family
            if chosen or rivals:
                weight = {"lw": 2.4} if chosen else {"lw": 1.1, "linestyle": "--"}
                y = getattr(rank.distributions[role], kind)(x)
                style = _FAMILY_STYLES[rank.family] | weight
                ax.plot(x, y, label=FAMILY_NAMES[rank.family], **style)


def draw_estimates(axes: Sequence[Axes], report: Findings) -> None:
    """The fitted densities, and every estimate of R over the exact posterior."""
    laws = {spoken(role): fit.distribution for role, fit in report.samples.items()}
    reach = 3 * max(fit.read.times.max() for fit in report.samples.values())
    high = min(max(float(law.quantile(0.995)) for law in laws.values()), reach)
    low = min(float(law.quantile(0.002)) for law in laws.values())
    low = low if high / 3 < low < high else 0
    plots.densities(axes[0], laws, np.linspace(max(low, high / 300), high, 240))
    axes[0].set(title="Fitted densities", xlabel="value", xlim=(low, high), yticks=[])

    found = {METHODS[method]: (e.value, e.interval) for method, e in report.estimates.items()}
    density = None
    if report.posterior and report.estimates["posterior"].interval:
        start, end = logit(np.clip(list(report.posterior.interval(0.9995)), 1e-12, 1 - 1e-12))
        r = expit(np.linspace(start, end, 200))
        density = r, report.posterior.density(r)
    plots.estimates(axes[1], found, density)
    axes[1].set(title=f"Estimates, with {report.level} intervals", xlabel="R")
    axes[1].locator_params(axis="x", nbins=5)


def as_png(report: Findings) -> bytes:
    """One figure that stands alone: the estimates above, and the fit below."""
    mle = report.estimates["mle"]
    counts = "; ".join(
        f"{spoken(role)}: {counts_of(fit.used)}" for role, fit in report.samples.items()
    )
    counts += " (see the warnings on reading)" * bool(report.doubts)
    with plots.style():
        figure = Figure(figsize=(9, 6.4), dpi=150)
        place = {"left": 0.08, "right": 0.97}
        top = figure.subplots(
            1, 2, gridspec_kw=place | {"top": 0.84, "bottom": 0.55, "wspace": 0.4}
        )
        bottom = figure.subplots(
            1, len(report.samples), gridspec_kw=place | {"top": 0.4, "bottom": 0.09, "wspace": 0.3}
        )
        draw_estimates(top, report)
        draw_fits(bottom, report, rivals=False)
        top[0].legend(loc="upper right", fontsize=8)
        bottom[0].legend(loc="lower right", fontsize=8)
        figure.suptitle(
            f"{counts}\nR = {report.event} = {chance(mle.value)}, {report.level} interval "
            f"{span(mle.interval)}\n{report.model}",
            fontsize=10,
            wrap=True,
            fontweight="bold",
        )
        saved = io.BytesIO()
        figure.savefig(saved, format="png", pil_kwargs={"compress_level": 3})
    return saved.getvalue()
