"""Lesson 3's exercises, from a formula to a written conclusion."""

import math

import numpy as np
from scipy.special import chdtrc

from ssrel_edu.lessons.exp_exponential_hybrid.code_exercises import found_failed, shortest_interval
from ssrel_edu.lessons.exp_exponential_hybrid.conclusion import three_seals
from ssrel_edu.lessons.exp_exponential_hybrid.predictions import PREDICTIONS
from ssrel_edu.widgets import ExerciseSet, Numeric


def between_two_stresses(rng: np.random.Generator) -> Numeric:
    a1, a2, a3 = (round(rng.uniform(*span), 1) for span in ((0.4, 1.5), (2, 6), (7, 20)))
    rate, total = round(rng.uniform(0.5, 3), 1), a1 + a2 + a3
    above_x, z_last = a2 / (a1 + a2), a3 / total
    return Numeric(
        "$X$, $Y$ and $Z$ are independent exponentiated exponential lives with "
        rf"$\alpha_1 = {a1}$, $\alpha_2 = {a2}$, $\alpha_3 = {a3}$ and a common "
        rf"$\lambda = {rate}$. Find $P(X \lt Y \lt Z)$.",
        title="Between two stresses",
        answer=above_x * z_last,
        mistakes=[
            (above_x, "That is the chance that Y exceeds X. Y must also stay below Z."),
            (
                above_x * a3 / (a2 + a3),
                "You multiplied the chances of X below Y and of Y below Z. Both events involve "
                "the same Y, so they are not independent.",
            ),
            (z_last, "That is the chance that Z is the largest. Y must also beat X."),
        ],
        solution=f"$Z$ is the largest with probability ${a3}/{total:.1f}$, and then $Y$ beats $X$ "
        f"with probability ${a2}/{a1 + a2:.1f}$. The product is {above_x * z_last:.4f}. "
        r"The value of $\lambda$ plays no part.",
    )


def overtime(rng: np.random.Generator) -> Numeric:
    m, k, in_time = 8, int(rng.integers(5, 8)), int(rng.integers(2, 4))
    plan = rng.integers(1, 4, m).tolist()
    n, removed = m + sum(plan), sum(plan[:in_time])
    return Numeric(
        f"A hybrid test has $n = {n}$ units, $m = {m}$, $k = {k}$ and planned removals "
        f"{tuple(plan)}. When the deadline arrives, {in_time} units have failed. "
        "How many working units are taken off when the test ends?",
        title="The survivors",
        answer=n - k - removed,
        mistakes=[
            (n - in_time - removed, f"The test cannot stop at T: it needs {k} failures."),
            (n - k - sum(plan[: k - 1]), "In overtime nobody is removed until the very end."),
            (n - k, "Some units were removed before the deadline. They have already left."),
        ],
        hint="Decide which case this is. Then subtract the failures and the removals from n.",
        solution=f"Since {in_time} is below $k$, this is case 1. Only the first {in_time} removals "
        f"are made, which take {removed} units. The test runs on to failure {k}, and leaves "
        f"${n} - {k} - {removed} = {n - k - removed}$ working.",
    )


def one_rate_or_three(rng: np.random.Generator) -> Numeric:
    separate = -round(rng.uniform(90, 140), 2)
    common = round(separate - rng.uniform(1.2, 4.5), 2)
    w = 2 * (separate - common)
    p_value = math.exp(-w / 2)
    return Numeric(
        rf"Three samples give a highest log-likelihood of ${common}$ with a common $\lambda$, and "
        rf"${separate}$ with a $\lambda$ each. Find the p-value of the likelihood-ratio test.",
        title="One rate or three",
        answer=p_value,
        mistakes=[
            (1.0, "A negative statistic gives 1. Subtract the smaller maximum from the larger."),
            (w, "That is the statistic W. Now find the chance of exceeding it."),
            (math.exp(-w / 4), "W is twice the difference of the log-likelihoods."),
            (float(chdtrc(3, w)), "Going from one rate to three frees two parameters, not three."),
        ],
        hint="Find W first. With two degrees of freedom, its tail is an exponential.",
        solution=f"$W = 2 \\times {w / 2:.2f} = {w:.2f}$, on two degrees of freedom, so "
        f"$p = e^{{-W/2}} = {p_value:.4f}$. At the 5% level the common rate is "
        f"{'rejected' if p_value < 0.05 else 'not rejected, which does not prove it true'}.",
    )


EXERCISES = ExerciseSet(
    "exp-exponential-hybrid",
    [
        between_two_stresses,
        overtime,
        one_rate_or_three,
        shortest_interval,
        found_failed,
        three_seals,
    ],
    predictions=PREDICTIONS,
)
