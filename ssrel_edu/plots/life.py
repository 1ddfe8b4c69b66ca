"""The picture of a life test: one line for each unit."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes

from ssrel_edu.core.lifetimes.samples import Sample
from ssrel_edu.plots.curves import segments
from ssrel_edu.plots.style import COLOURS, colour


def life_test(ax: Axes, sample: Sample, role: str = "strength") -> None:
    """Draw each unit until it failed, was removed, or was still running when the test ended.

    Parameters
    ----------
    ax : Axes
        Where to draw.
    sample : Sample
        Records are drawn one line for each record.
    role : str
        Gives the failures their label and colour.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> from ssrel_edu import plots
    >>> sample = ss.TypeII(5, 3).apply([4.1, 0.7, 2.2, 6.0, 3.5])
    >>> picture = plots.show(lambda ax: plots.life_test(ax, sample), alt="Three of five fail.")
    """
    times = np.asarray(sample.times, float)
    failures = np.rint(sample.failures).astype(int)
    withdrawn = np.maximum(np.rint(sample.leaving).astype(int) - failures, 0)
    ends = np.concatenate([np.repeat(times, failures), np.repeat(times, withdrawn)])
    failed = np.arange(ends.size) < failures.sum()
    order = np.argsort(ends, kind="stable")
    ends, failed = ends[order], failed[order]
    units = np.arange(1, ends.size + 1)
    running = ~failed & (ends == ends[-1])
    size = float(np.clip(150 / ends.size, 2.5, 6.5))
    fates = (
        (failed, f"{role}: {'record' if sample.is_records else 'failed'}", colour(role), "x"),
        (~failed & ~running, "removed", COLOURS["removed"], "o"),
        (running, "still running", COLOURS["censored"], ">"),
    )
    for chosen, label, shade, marker in fates:
        if chosen.any():
            segments(ax, 0, ends[chosen], units[chosen], color=shade, lw=size / 4.5, alpha=0.6)
            face = "white" if marker == "o" else shade
            ax.plot(
                ends[chosen], units[chosen], marker, color=shade, mfc=face, ms=size, label=label
            )
    ax.set_ylim(0, ends.size + 1)
    ax.set_yticks([])
    ax.set_ylabel(ax.get_ylabel() or ("records" if sample.is_records else "units"))
    ax.lines[-1].sticky_edges.x.append(0)
