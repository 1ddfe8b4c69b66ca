"""How a hybrid test runs, how it ends, and what its censoring costs."""

from functools import cache, lru_cache
from typing import Any

import numpy as np

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.lessons.exp_exponential_hybrid import laboratory as lab
from ssrel_edu.plots.style import SERIES
from ssrel_edu.widgets import Panel, Slider, note, table

_LAW = ss.ExpExponential(rate=lab.TRUTH["rate"]).at(lab.TRUTH["strength"])
_LAST_TIME = 4.5
_DEADLINES = np.linspace(0, _LAST_TIME, 91)
_CASES = {1: "overtime", 2: "deadline", 3: "early finish"}
_WATCHED = ("upper_stress", "rate")


@lru_cache(maxsize=16)
def _failure_times(scheme: str, n: int, m: int) -> Any:
    """When each planned failure comes in many tests that have no deadline, sorted by column."""
    tests = ss.Progressive(lab.removals(scheme, n, m)).simulate(_LAW, rng=0, size=2000)
    return np.sort(tests.times, axis=0)


def case_chances(scheme: str, n: int, m: int, k: int, deadline: Any) -> Any:
    """The chance of each case. Up to the deadline a hybrid test is a progressive one."""
    times = _failure_times(scheme, n, m)
    has_k, has_m = (np.searchsorted(times[:, j - 1], deadline) / len(times) for j in (k, m))
    return np.array([1 - has_k, has_k - has_m, has_m])


def _story(sample: Any, k: int, m: int, deadline: float) -> str:
    in_time = int(sample.failures[sample.times <= deadline].sum())
    how = {
        1: f"The deadline passed with {in_time} of the k = {k} failures that the test must have, "
        "so it ran on",
        2: f"At the deadline the test had {in_time} failures, at least k = {k} but short of "
        f"m = {m}, so it stopped",
        3: f"All m = {m} failures came before the deadline, so the test stopped",
    }[sample.case]
    until = "until" if sample.case == 1 else "at"
    return f"Case {sample.case}, {_CASES[sample.case]}. {how} {until} {sample.times.max():.2f}."


def endings_panel() -> Panel:
    def setup(axes: Any) -> None:
        axes[0].set(title="One test", xlabel="time", xlim=(0, _LAST_TIME))
        axes[1].set(title="Chance of each ending", xlabel="deadline T")
        axes[1].set(xlim=(0, _LAST_TIME), ylim=(0, 1.02))

    def draw(axes: Any, n: int, m: int, k: int, deadline: float, scheme: str, rng: Any) -> Any:
        sample = lab.hybrid(scheme, n, m, k, deadline).simulate(_LAW, rng)
        plots.life_test(axes[0], sample)
        curves = case_chances(scheme, n, m, k, _DEADLINES)
        for (case, name), chance, shade in zip(_CASES.items(), curves, SERIES, strict=False):
            axes[1].plot(_DEADLINES, chance, color=shade, label=f"case {case}, {name}")
        for ax in axes:
            lab.mark_deadline(ax, deadline)
        running = int(sample.leaving[-1] - sample.failures[-1])
        chances = case_chances(scheme, n, m, k, deadline)
        return [
            note(_story(sample, k, m, deadline), "info"),
            {
                "Failed": sample.n_failures,
                "Removed on the way": sample.n_censored - running,
                "Running at the end": running,
                "Chances of cases 1, 2, 3": ", ".join(f"{chance:.0%}" for chance in chances),
            },
        ]

    return Panel(
        draw,
        {
            "n": Slider("Units n", 6, 40, lab.UNITS),
            "m": Slider("Most failures m", 3, lambda n: n, lab.PLANNED),
            "k": Slider("Fewest failures k", 1, lambda m: m - 1, lab.FEWEST),
            "deadline": lab.deadline_control(),
            "scheme": lab.scheme_control(),
        },
        setup=setup,
        axes=[3, 2],
        height=3.2,
        title="Three ways to end",
        alt="One line for each unit of a hybrid test, with the deadline. Beside it, the chance of "
        "each ending: overtime for early deadlines, an early finish for late ones.",
    )


def censoring_panel(complete: ss.StressStrength) -> Panel:
    """Run hybrid tests on the lives in `complete`, which were drawn from the laboratory's truth."""
    lives = {role: complete.samples[role].times for role in lab.LETTERS}
    n = lab.units_of(complete)
    whole = cache(lambda: ss.mle(complete))

    def setup(axes: Any) -> None:
        axes[0].set(title="The same lives", xlabel="time", xlim=(0, _LAST_TIME + 1))
        lab.strip_axes(axes[0], list(lab.LETTERS.values()))
        axes[1].set(title="MLE and 95% interval", xlabel="R", xlim=(0.2, 1))

    def draw(axes: Any, m: int, k: int, deadline: float, scheme: str) -> Any:
        tested = lab.run_tests(complete, lab.hybrid(scheme, n, m, k, deadline))
        seen = {role: tested.samples[role] for role in lab.LETTERS}
        for role, sample in seen.items():
            lab.strip(axes[0], role, lives[role], np.isin(lives[role], sample.times))
        lab.mark_deadline(axes[0], deadline)
        fits = {"all lives": whole(), "hybrid": ss.mle(tested)}
        shown = {name: (fit.value, fit.interval(0.95)) for name, fit in fits.items()}
        plots.estimates(axes[1], shown, truth=lab.TRUE_R)
        return [
            {lab.LETTERS[r]: f"case {s.case}, {s.n_failures} failures" for r, s in seen.items()},
            table(
                ["MLE from", "R", "Interval's length", "α₃ (true: 12)", "λ (true: 1.5)"],
                [
                    [name, value, ends.length, *map(fits[name].parameters.get, _WATCHED)]
                    for name, (value, ends) in shown.items()
                ],
            ),
        ]

    return Panel(
        draw,
        {
            "deadline": lab.deadline_control(),
            "m": Slider("Most failures m", 4, n, min(lab.PLANNED, n)),
            "k": Slider("Fewest failures k", 2, lambda m: m - 1, lab.FEWEST),
            "scheme": lab.scheme_control(),
        },
        setup=setup,
        axes=[3, 2],
        height=2.4,
        title="What the censoring hides",
        alt="Three rows of lives, hollow where the hybrid test never saw the failure. Beside them, "
        "the estimate of R from all lives and from the hybrid tests, with intervals.",
    )
