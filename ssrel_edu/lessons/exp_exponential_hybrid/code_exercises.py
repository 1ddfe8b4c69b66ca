"""The exercises of lesson 3 in which the student writes or changes a method."""

import numpy as np

from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.widgets import Code


def shortest(draws: list[float], count: int) -> float:
    x = sorted(draws)
    return min(x[i + count - 1] - x[i] for i in range(len(x) - count + 1))


def _equal_tailed(draws: list[float], count: int) -> float:
    x, outside = sorted(draws), (len(draws) - count) // 2
    return x[-1 - outside] - x[outside]


def shortest_interval(rng: np.random.Generator) -> Code:
    draws, count = (1 + rng.gamma(2, 4, 14)).round(1).tolist(), 10
    x = sorted(draws)
    first = min(range(len(x) - count + 1), key=lambda i: x[i + count - 1] - x[i])
    return Code(
        rf"A chain gave these {len(draws)} draws of $\alpha_3$: {', '.join(map(str, draws))}. "
        f"Find the length of the shortest interval that holds {count} of them, ends included.",
        title="The shortest interval",
        function=shortest,
        arguments={"draws": draws, "count": count},
        mistakes=[
            (_equal_tailed, "That leaves as many draws out on each side. Try every position."),
            (
                lambda draws, count: shortest(draws, count + 1),
                "Your window holds one draw too many: both of its ends count.",
            ),
        ],
        hint="Sort the draws first, then slide a window along them.",
        solution=f"Sort the draws and measure each run of {count} neighbours. The shortest goes "
        f"from {x[first]} to {x[first + count - 1]}, a length of {shortest(draws, count):.1f}. "
        "With thousands of draws, this is how an HPD interval is found from a chain.",
    )


def with_inspection(
    failed: Array, withdrawn: Array, alpha: float, rate: float, found: int, t0: float
) -> float:
    def v(t: Array | float) -> Array:
        return 1 - np.exp(-rate * t)

    f = alpha * rate * np.exp(-rate * failed) * v(failed) ** (alpha - 1)
    S = 1 - v(withdrawn) ** alpha
    return np.log(f).sum() + np.log(S).sum() + found * np.log(v(t0) ** alpha)


def _ignored(
    failed: Array, withdrawn: Array, alpha: float, rate: float, found: int, t0: float
) -> float:
    return with_inspection(failed, withdrawn, alpha, rate, 0, t0)


def _as_failures(
    failed: Array, withdrawn: Array, alpha: float, rate: float, found: int, t0: float
) -> float:
    return with_inspection(np.append(failed, [t0] * found), withdrawn, alpha, rate, 0, t0)


def _as_survivors(
    failed: Array, withdrawn: Array, alpha: float, rate: float, found: int, t0: float
) -> float:
    return with_inspection(failed, np.append(withdrawn, [t0] * found), alpha, rate, 0, t0)


def _counted_once(
    failed: Array, withdrawn: Array, alpha: float, rate: float, found: int, t0: float
) -> float:
    return with_inspection(failed, withdrawn, alpha, rate, 1, t0)


def found_failed(rng: np.random.Generator) -> Code:
    alpha, found = (int(value) for value in rng.integers([2, 2], [5, 5]))
    rate, t0, *times = (float(n) for n in rng.integers([8, 3, 8, 15], [16, 7, 14, 25]) / 10)
    failed, withdrawn = np.array(times), np.array(times[-1:])
    rest = _ignored(failed, withdrawn, alpha, rate, found, t0)
    answer = with_inspection(failed, withdrawn, alpha, rate, found, t0)
    return Code(
        f"Nobody watched a test until $t_0 = {t0:g}$, when {found} units were found to have failed "
        f"already. Another failed at {times[0]:g}, and one at {times[1]:g}, when the only survivor "
        "was withdrawn. Give `log_likelihood` a term for the units found failed, and evaluate it "
        f"at $\\alpha = {alpha}$ and $\\lambda = {rate:g}$.",
        title="A third kind of unit",
        function=with_inspection,
        starter=_ignored,
        arguments={
            "failed": failed,
            "withdrawn": withdrawn,
            "alpha": alpha,
            "rate": rate,
            "found": found,
            "t0": t0,
        },
        mistakes=[
            (_ignored, "That leaves out the units found failed. What do you know of each?"),
            (_as_failures, "The density is for a failure seen at t₀. These came some time before."),
            (_as_survivors, "S is the chance of still working at t₀, and these units were not."),
            (_counted_once, "Each unit found failed brings a factor of its own."),
        ],
        hint="Each unit's factor is the chance of what you know about it. Use natural logarithms.",
        solution="All you know is “failed by $t_0$”, with the chance $F(t_0) = v(t_0)^\\alpha$. "
        f"This is **left censoring**. The other three units give {rest:.4f}, and "
        f"${found} \\log F(t_0) = {answer - rest:.4f}$ makes {answer:.4f}.",
    )
