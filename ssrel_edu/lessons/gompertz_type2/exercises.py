"""The exercises of lesson 1, from easy to hard."""

import numpy as np

import ssrel_edu as ss
from ssrel_edu.widgets import Code, ExerciseSet, MultipleChoice, Numeric


def two_hazards(rng: np.random.Generator) -> Numeric:
    beta1, beta2 = rng.integers(2, 30, 2) / 10
    gamma, answer = rng.integers(2, 20) / 10, beta2 / (beta1 + beta2)
    return Numeric(
        f"**Warm-up.** A spring's life $X$ has the hazard ${beta1:g}\\,e^{{{gamma:g}t}}$, and a "
        f"rival's life $Y$ has the hazard ${beta2:g}\\,e^{{{gamma:g}t}}$. "
        "What is the chance that the spring outlasts its rival?",
        answer=answer,
        mistakes=[
            (1 - answer, "That is the rival's chance. Does a high hazard make a life long?"),
            (beta2 / beta1, "Those are the odds. Turn them into a probability."),
        ],
        hint="Read β₁ and β₂ from the two hazards. Does γ matter?",
        solution="Both hazards grow at the same rate, so $\\gamma$ cancels and "
        f"$R = {beta2:g}/({beta1:g} + {beta2:g}) = {answer:.4f}$.",
    )


def update_a_prior(rng: np.random.Generator) -> Numeric:
    alpha, eta, r = (int(value) for value in rng.integers([2, 2, 5], [7, 9, 13]))
    n, exposure = r + int(rng.integers(3, 9)), rng.integers(40, 160) / 10
    answer = (alpha + r) / (eta + exposure)
    return Numeric(
        f"**Bayes by addition.** A test of {n} units stops at failure number {r}, with exposure "
        f"$b' = {exposure:g}$. Your prior for $\\beta$ is gamma with shape $\\alpha = {alpha}$ "
        f"and rate $\\eta = {eta}$. Find the posterior mean of $\\beta$.",
        answer=answer,
        mistakes=[
            ((alpha + n) / (eta + exposure), "Survivors add exposure, but they are not failures."),
            (r / exposure, "That is the MLE. Add the prior's failures and exposure."),
            ((alpha + r - 1) / (eta + exposure), "That is the posterior's peak, not its mean."),
        ],
        hint="Update the shape and the rate. A gamma mean is the shape over the rate.",
        solution=f"The posterior is gamma with shape ${alpha} + {r}$ and rate "
        f"${eta} + {exposure:g}$, so its mean is ${alpha + r}/{eta + exposure:g} = {answer:.4f}$. "
        f"It lies between the prior mean, {alpha / eta:.4f}, and the MLE, {r / exposure:.4f}.",
    )


def one_step(rng: np.random.Generator) -> Numeric:
    a, b = (int(value) for value in rng.integers(3, 9, 2))
    now = round(a / (a + b), 2)
    proposal = round(now + rng.choice([-1, 1]) * rng.integers(12, 25) / 100, 2)
    here, there = (value**a * (1 - value) ** b for value in (now, proposal))
    return Numeric(
        f"**Be the chain.** A posterior is proportional to $R^{a}(1-R)^{b}$. A Metropolis-Hastings "
        f"chain stands at {now} and a symmetric step proposes {proposal}. "
        "What is the probability that the chain moves?",
        answer=there / here,
        mistakes=[
            (here / there, "A probability cannot exceed 1. Which height goes on top?"),
            (1.0, "Only uphill moves are certain. Compare the two heights."),
            (there / (here + there), "Divide by the present height alone, not by the sum."),
        ],
        hint="Work out the posterior's height at both points. Its constant cancels.",
        solution=f"The ratio of heights is $({proposal}/{now})^{a}\\,"
        f"({1 - proposal:.2f}/{1 - now:.2f})^{b} = {there / here:.4f}$. It is below 1, so it is "
        "the chance of moving. The unknown constant of the posterior was never needed.",
    )


def a_short_interval(rng: np.random.Generator) -> MultipleChoice:
    n, covered = int(rng.integers(8, 13)), int(rng.integers(8850, 9050))
    return MultipleChoice(
        f"**Diagnose.** A colleague simulates 10,000 Gompertz tests of {n} units per sample. "
        "In each she estimates $\\gamma$ and puts it into the 95% F interval. "
        f"Only {covered:,} of the intervals contain the true $R$. What should she do?",
        answer="Use an interval that allows for the error in γ",
        mistakes=[
            (
                "Nothing: the shortfall is simulation noise",
                "With 10,000 tests the noise is about 0.3 percentage points. How big is the gap?",
            ),
            (
                "Simulate more tests, until the coverage reaches 95%",
                "More tests measure the coverage more precisely. Do they change it?",
            ),
            (
                "Look for a bug: an exact interval cannot fall short",
                "The pivot is exact under one condition. Does she meet it?",
            ),
        ],
        solution="The pivot has an F distribution only at the true $\\gamma$. An estimate "
        "adds scatter that the interval ignores. The logit interval allows for it, and so "
        "comes closer to 95%.",
    )


def estimate_r(x: np.ndarray, y: np.ndarray, n: int, gamma: float) -> float:
    def beta(times: np.ndarray) -> float:
        clock = (np.exp(gamma * times) - 1) / gamma
        exposure = clock.sum() + (n - len(times)) * clock.max()
        return len(times) / exposure

    return beta(y) / (beta(x) + beta(y))


def _without_survivors(x: np.ndarray, y: np.ndarray, n: int, gamma: float) -> float:
    return float(ss.mle(ss.StressStrength(ss.Gompertz(shape=gamma), x, y)).value)


def _without_clock(x: np.ndarray, y: np.ndarray, n: int, gamma: float) -> float:
    return estimate_r(x, y, n, 1e-8)


def _swapped(x: np.ndarray, y: np.ndarray, n: int, gamma: float) -> float:
    return estimate_r(y, x, n, gamma)


def write_the_mle(rng: np.random.Generator) -> Code:
    n, gamma = int(rng.integers(7, 11)), rng.integers(10, 25) / 10
    family = ss.Gompertz(shape=gamma)
    x, y = (
        np.sort(0.01 + family.at(beta).sample(n, rng))[:r].round(2)
        for beta, r in ((0.5, 3), (1.0, 5))
    )
    return Code(
        f"**Write the estimator.** Two tests of {n} units each were stopped at their last listed "
        f"failure. The strengths `x` are {x.tolist()} and the stresses `y` are {y.tolist()}. "
        f"Find the MLE of $R$, given that $\\gamma = {gamma:g}$.",
        function=estimate_r,
        arguments={"x": x, "y": y, "n": n, "gamma": gamma},
        mistakes=[
            (_without_survivors, "The units still running add exposure too."),
            (_without_clock, "Put each time on the clock g(t) before you add."),
            (_swapped, "That is 1 − R. The stress's β goes on top."),
        ],
        hint="Find each sample's exposure b′, then each β as failures over exposure.",
        solution="Put the times on the clock $g$. Each survivor adds as much exposure as the last "
        "failure. Divide failures by exposure to get each $\\hat\\beta$; then "
        f"$\\hat R = {estimate_r(x, y, n, gamma):.4f}$.",
    )


EXERCISES = ExerciseSet(
    "gompertz-type2", [two_hazards, update_a_prior, one_step, a_short_interval, write_the_mle]
)
