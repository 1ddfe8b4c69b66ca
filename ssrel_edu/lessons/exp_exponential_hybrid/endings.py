"""How a hybrid test runs, how it ends, and what its censoring costs."""

from collections.abc import Sequence
from functools import cache, lru_cache

import numpy as np
from matplotlib.axes import Axes
from numpy.random import Generator
from numpy.typing import ArrayLike

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.exp_exponential_hybrid import plans
from ssrel_edu.lessons.exp_exponential_hybrid.lives import dot_axes, dots, mark_deadline
from ssrel_edu.plots.style import SERIES
from ssrel_edu.widgets import Panel, Slider, Switch, note, table

_LAW = ss.ExpExponential(rate=plans.TRUTH["rate"]).at(plans.TRUTH["strength"])
_LAST_TIME = 4.5
_DEADLINES = np.linspace(0, _LAST_TIME, 91)
_MOST_UNITS, _TESTS = 30, 2000
_WATCHED = ("upper_stress", "rate")


@lru_cache(maxsize=16)
def _failure_times(scheme: str, n: int, m: int) -> Array:
    """When each planned failure comes in many tests that have no deadline, sorted by column."""
    tests = ss.Progressive(plans.removals(scheme, n, m)).simulate(_LAW, rng=0, size=_TESTS)
    return np.sort(tests.times, axis=0)


def case_chances(scheme: str, n: int, m: int, k: int, deadline: ArrayLike) -> Array:
    """The chance of each case. Up to the deadline a hybrid test is a progressive one."""
    times = _failure_times(scheme, n, m)
    has_k, has_m = (np.searchsorted(times[:, j - 1], deadline) / len(times) for j in (k, m))
    return np.array([1 - has_k, has_k - has_m, has_m])


def _story(sample: ss.Sample, k: int, m: int, deadline: float) -> str:
    case, in_time = int(sample.case), int(sample.failures[sample.times <= deadline].sum())
    how = {
        1: f"The deadline passed with {in_time} of the k = {k} failures that the test must have, "
        "so it ran on",
        2: f"At the deadline the test had {in_time} failures, at least k = {k} but short of "
        f"m = {m}, so it stopped",
        3: f"All m = {m} failures came before the deadline, so the test stopped",
    }[case]
    until = "until" if case == 1 else "at"
    return f"Case {case}, {plans.CASES[case]}. {how} {until} {sample.times.max():.2f}."


def endings_panel() -> Panel:
    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="One test", xlabel="time", xlim=(0, _LAST_TIME))
        axes[0].set(ylabel="units", ylim=(0, _MOST_UNITS + 1), yticks=[])
        axes[1].set(title="Chance of each ending", xlabel="deadline T")
        axes[1].set(xlim=(0, _LAST_TIME), ylim=(0, 1.02))

    def draw(
        axes: Sequence[Axes], n: int, m: int, k: int, deadline: float, scheme: str, rng: Generator
    ) -> list[object]:
        design = plans.hybrid(scheme, n, m, k, deadline)
        sample = design.simulate(_LAW, rng)
        plots.life_test(axes[0], sample)
        axes[0].set_ylim(0, _MOST_UNITS + 1)  # so that a unit keeps its row as n moves
        curves = case_chances(scheme, n, m, k, _DEADLINES)
        for (case, name), chance, shade in zip(plans.CASES.items(), curves, SERIES, strict=False):
            axes[1].plot(_DEADLINES, chance, color=shade, label=f"case {case}, {name}")
        for ax in axes:
            mark_deadline(ax, deadline)
        running = int(sample.leaving[-1] - sample.failures[-1])
        chances = case_chances(scheme, n, m, k, deadline)
        return [
            note(_story(sample, k, m, deadline), "info"),
            {
                "Failed": sample.n_failures,
                "Removed": sample.n_censored - running,
                "Running at the end": running,
                "Chances of cases 1, 2, 3": ", ".join(f"{chance:.0%}" for chance in chances),
                "Mean duration": f"{design.simulate(_LAW, 0, 500).times.max(axis=-1).mean():.1f}",
            },
        ]

    return Panel(
        draw,
        {
            "n": Slider("Units n", 6, _MOST_UNITS, plans.UNITS),
            "m": Slider("Most failures m", 3, lambda n: n, plans.PLANNED),
            "k": Slider("Fewest failures k", 1, lambda m: m - 1, plans.FEWEST),
            "deadline": plans.deadline_control(),
            "scheme": plans.scheme_control(),
        },
        setup=setup,
        axes=[3, 2],
        height=2.8,
        title="Three ways to end",
        alt="One line for each unit of a hybrid test, with the deadline. Beside it, the chance of "
        "each ending: overtime for early deadlines, an early finish for late ones.",
    )


def censoring_panel(complete: ss.StressStrength) -> Panel:
    """Run hybrid tests on the lives in `complete`, which were drawn from the known truth."""
    lives = {role: complete.samples[role].times for role in plans.LETTERS}
    n = lives["strength"].size
    whole = cache(lambda: ss.mle(complete))

    def setup(axes: Sequence[Axes]) -> None:
        axes[0].set(title="The same lives", xlabel="time", xlim=(0, _LAST_TIME + 1))
        dot_axes(axes[0], list(plans.LETTERS.values()))
        axes[1].set(title="MLE and 95% interval", xlabel="R", xlim=(0.2, 1))

    def draw(
        axes: Sequence[Axes], censor: bool, m: int, k: int, deadline: float, scheme: str
    ) -> list[object]:
        tested, fits = complete, {"MLE, all lives": whole()}
        mark_deadline(axes[0], deadline)
        story = "Nothing is censored until you tick the box."
        if censor:
            tested = plans.run_tests(complete, plans.hybrid(scheme, n, m, k, deadline))
            fits["MLE, hybrid"] = ss.mle(tested)
            seen = {letter: tested.samples[role] for role, letter in plans.LETTERS.items()}
            story = " ".join(
                f"{letter}: case {s.case}, {s.n_failures} failures." for letter, s in seen.items()
            )
        for role, sample in tested.samples.items():
            dots(axes[0], role, lives[role], np.isin(lives[role], sample.times))
        shown = {name: (fit.value, fit.interval(0.95)) for name, fit in fits.items()}
        rows = {name: shown.get(name) for name in ("MLE, all lives", "MLE, hybrid")}
        plots.estimates(axes[1], rows, truth=plans.TRUE_R)
        body = [
            [name, value, ends.length, *map(fits[name].parameters.get, _WATCHED)]
            for name, (value, ends) in shown.items()
        ]
        return [
            story,
            table(["", "R", "Interval's length", "α₃ (true: 12)", "λ (true: 1.5)"], body),
        ]

    return Panel(
        draw,
        {
            "censor": Switch("Censor the lives"),
            "deadline": plans.deadline_control(),
            "m": Slider("Most failures m", 4, n, min(plans.PLANNED, n)),
            "k": Slider("Fewest failures k", 2, lambda m: m - 1, plans.FEWEST),
            "scheme": plans.scheme_control(),
        },
        setup=setup,
        axes=[3, 2],
        height=1.9,
        reword=plans.FEW_FAILURES_SAID,
        title="What the censoring hides",
        alt="Three rows of lives, hollow where the hybrid test never saw the failure. Beside them, "
        "the estimate of R from all lives and from the hybrid tests, with intervals.",
    )
