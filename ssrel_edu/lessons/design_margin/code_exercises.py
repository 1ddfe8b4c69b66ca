"""The exercises of lesson 7 in which the student writes or changes a method.

Three grades stand in for the page's thin slices, so that a calculator is enough.
"""

import numpy as np

from ssrel_edu.lessons.analysis import spaced
from ssrel_edu.widgets import Code


def _three_shares(rng: np.random.Generator) -> np.ndarray:
    """Of the worst grade, the middle one and the best."""
    worst, middle = rng.integers([3, 15], [10, 35])
    return np.array([worst, middle, 100 - worst - middle]) / 100


def used_part_fails(share: np.ndarray, holds: np.ndarray, done: int, n: int) -> float:
    survived_so_far = np.sum(holds**done * share)
    survived_all = np.sum(holds ** (done + n) * share)
    return 1 - survived_all / survived_so_far


def _as_new(share: np.ndarray, holds: np.ndarray, done: int, n: int) -> float:
    return used_part_fails(share, holds, 0, n)


def _from_the_start(share: np.ndarray, holds: np.ndarray, done: int, n: int) -> float:
    return used_part_fails(share, holds, 0, done + n)


def _not_divided(share: np.ndarray, holds: np.ndarray, done: int, n: int) -> float:
    return _from_the_start(share, holds, done, n) - used_part_fails(share, holds, 0, done)


def a_used_shackle(rng: np.random.Generator) -> Code:
    share = _three_shares(rng)
    holds = np.array([rng.integers(80, 93) / 100, rng.integers(990, 998) / 1000, 1])
    done, n = (int(value) for value in 10 * rng.integers([2, 1], [6, 5]))
    before, after = (np.sum(holds**lifts * share) for lifts in (done, done + n))
    return Code(
        f"A batch has three grades, with the shares {spaced(share)}. They hold one lift with the "
        f"chances {spaced(holds)}. A shackle has already survived {done} lifts. Change "
        f"`survives` to find the chance that it **fails** within the next {n}.",
        title="A used shackle",
        function=used_part_fails,
        starter=_as_new,
        arguments={"share": share, "holds": holds, "done": done, "n": n},
        mistakes=[
            (_as_new, "That is a new shackle's chance. What do the past lifts say of its grade?"),
            (_from_the_start, "That counts failures in the past lifts, which did not happen."),
            (_not_divided, "That is a share of all new shackles. You want one of the survivors."),
        ],
        hint="P(survives all the lifts | survived the first) is a ratio of two of our sums.",
        solution=f"A share {before:.5f} survives {done} lifts, and {after:.5f} survives "
        f"{done + n}. So a survivor fails with chance $1 - {after:.5f}/{before:.5f} = "
        f"{1 - after / before:.4f}$, against {_as_new(share, holds, done, n):.4f} for a new one. "
        "Where nothing wears, a used part is the safer: service has weeded out the weak.",
    )


def vote_fails(share: np.ndarray, breaks: np.ndarray) -> float:
    two_or_three = 3 * breaks**2 * (1 - breaks) + breaks**3  # at each size of shock
    return np.sum(two_or_three * share)


def _averaged_first(share: np.ndarray, breaks: np.ndarray) -> float:
    return vote_fails(np.ones(1), share @ breaks)


def _exactly_two(share: np.ndarray, breaks: np.ndarray) -> float:
    return float(share @ (3 * breaks**2 * (1 - breaks)))


def _all_three(share: np.ndarray, breaks: np.ndarray) -> float:
    return float(share @ breaks**3)


def _any_one(share: np.ndarray, breaks: np.ndarray) -> float:
    return float(share @ (1 - (1 - breaks) ** 3))


def two_of_three(rng: np.random.Generator) -> Code:
    share, breaks = _three_shares(rng), rng.integers([30, 4, 1], [60, 12, 3]) / 100
    at_each = ", ".join(f"{vote_fails(np.ones(1), chance):.4g}" for chance in breaks)
    return Code(
        "A controller needs two of its three sensors, and one shock hits them all. It is hard, "
        f"medium or soft with the chances {spaced(share)}, and then breaks each sensor with "
        f"chance {spaced(breaks)} in that order. Find the chance that the controller fails.",
        title="Two of three",
        function=vote_fails,
        arguments={"share": share, "breaks": breaks},
        mistakes=[
            (_averaged_first, "That gives each sensor its own shock. Average over shocks last."),
            (_exactly_two, "It also fails when all three break."),
            (_all_three, "Two broken sensors are enough to stop it."),
            (_any_one, "It can spare one sensor."),
        ],
        hint="For each size of shock, find the binomial chance that two or three break.",
        solution="If a shock breaks each sensor with chance $q$, two or three break with chance "
        f"$3q^2(1 - q) + q^3$: here {at_each}. Their average over shocks is "
        f"{vote_fails(share, breaks):.4g}. Averaging $q$ first would give only "
        f"{_averaged_first(share, breaks):.4g}, since it forgets that a hard shock is hard on all.",
    )
