"""What the panels share: the paper's letters, the simulated laboratory and its test plans."""

from collections.abc import Mapping
from typing import Any

import numpy as np

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.widgets import Choice, Slider

FAMILY = ss.ExpExponential()
LETTERS = {"stress": "X", "strength": "Y", "upper_stress": "Z"}
TRUTH = {"stress": 0.8, "strength": 5.0, "upper_stress": 12.0, "rate": 1.5}  # the paper's Case II
UNITS, PLANNED, FEWEST, DEADLINE = 25, 18, 10, 1.6
SCHEMES = {"At the first failure": "first", "Spread evenly": "even", "At the last failure": "last"}


def label(role: str) -> str:
    """The role and its letter. It starts with the role, so a plot gives it that colour."""
    return f"{role.replace('_', ' ')} {LETTERS[role]}"


def model_of(slots: Mapping[str, Any]) -> ss.StressStrength:
    return ss.StressStrength(FAMILY, **slots)


def same_for_all(design: Any) -> ss.StressStrength:
    """The plan that runs one design on each of the three samples."""
    return model_of(dict.fromkeys(LETTERS, design))


TRUE_R = float(same_for_all(ss.Complete(UNITS)).reliability(TRUTH))


def removals(scheme: str, n: int, m: int) -> list[int]:
    """How many of the n - m spare units leave at each of the m planned failures."""
    failure = np.arange(m + 1)
    share_gone = {"first": failure > 0, "even": failure / m, "last": failure == m}[scheme]
    return np.diff(np.floor((n - m) * share_gone + 0.5)).astype(int).tolist()


def hybrid(
    scheme: str = "even",
    n: int = UNITS,
    m: int = PLANNED,
    k: int = FEWEST,
    deadline: float = DEADLINE,
) -> ss.Hybrid:
    return ss.Hybrid(removals(scheme, n, m), k, deadline)


def scheme_control() -> Choice:
    return Choice("Removals", SCHEMES, "even")


def deadline_control() -> Slider:
    return Slider("Deadline T", 0.4, 4.0, DEADLINE, step=0.05)


def strip_axes(ax: Any, names: list[str]) -> None:
    """Three rows, with the first name on top."""
    ax.set_yticks([2, 1, 0], names)
    ax.set_ylim(-0.6, 2.6)
    ax.tick_params(axis="y", length=0)


def strip(ax: Any, role: str, lives: Any, seen: Any = True) -> None:
    """One sample's lives along its row, staggered so that near ties show. Unseen are hollow."""
    rank = np.argsort(np.argsort(lives))
    height = 2 - list(LETTERS).index(role) + 0.17 * (rank % 3 - 1)
    seen = np.broadcast_to(seen, height.shape)
    ax.plot(lives[seen], height[seen], "o", color=plots.colour(role), ms=5.5, mew=0)
    if not seen.all():
        grey = plots.colour("censored")
        ax.plot(lives[~seen], height[~seen], "o", color=grey, mfc="white", label="never seen")


def mark_deadline(ax: Any, deadline: float) -> None:
    ax.axvline(deadline, color=plots.colour("data"), ls=":", lw=1.6, label="deadline T")


def units_of(complete: ss.StressStrength) -> int:
    return int(complete.samples["strength"].times.size)


def run_tests(complete: ss.StressStrength, design: ss.Hybrid) -> ss.StressStrength:
    """What the design sees of each complete sample. The same units are always the ones removed."""
    return model_of({r: design.apply(s.times, rng=1) for r, s in complete.samples.items()})
