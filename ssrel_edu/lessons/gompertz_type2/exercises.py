"""The exercises of lesson 1. Their order here gives their numbers."""

import numpy as np

import ssrel_edu as ss
from ssrel_edu.lessons.analysis import spaced
from ssrel_edu.lessons.gompertz_type2.code_exercises import give_lindley_a_prior, write_the_mle
from ssrel_edu.lessons.gompertz_type2.formulas import plan, type2_model
from ssrel_edu.lessons.gompertz_type2.predictions import PREDICTIONS
from ssrel_edu.widgets import ExerciseSet, MultipleChoice, Numeric, Written


def two_hazards(rng: np.random.Generator) -> Numeric:
    beta1, beta2 = rng.integers(2, 30, 2) / 10
    gamma, answer = rng.integers(2, 20) / 10, beta2 / (beta1 + beta2)
    return Numeric(
        f"A spring's life $X$ has the hazard ${beta1:g}\\,e^{{{gamma:g}t}}$, and a "
        f"rival's life $Y$ has the hazard ${beta2:g}\\,e^{{{gamma:g}t}}$. "
        "What is the chance that the spring outlasts its rival?",
        title="Warm-up",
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
        f"A test of {n} units stops at failure number {r}, with exposure "
        f"$b' = {exposure:g}$. Your prior for $\\beta$ is gamma with shape $\\alpha = {alpha}$ "
        f"and rate $\\eta = {eta}$. Find the posterior mean of $\\beta$.",
        title="Bayes by addition",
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
        f"A posterior is proportional to $R^{a}(1-R)^{b}$. A Metropolis-Hastings "
        f"chain stands at {now} and a symmetric step proposes {proposal}. "
        "What is the probability that the chain moves?",
        title="Be the chain",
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
        f"A colleague simulates 10,000 Gompertz tests of {n} units per sample. "
        "In each she estimates $\\gamma$ and puts it into the 95% F interval. "
        f"Only {covered:,} of the intervals contain the true $R$. What should she do?",
        title="Diagnose",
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


def coated_springs(rng: np.random.Generator) -> Written:
    n, r = int(rng.integers(14, 19)), int(rng.integers(10, 13))
    truth = {"strength": 0.001, "stress": 0.001 * rng.uniform(1.2, 4), "shape": 0.04}
    x, y = (np.ceil(sample.times) for sample in plan(n, r).simulate(truth, rng).samples.values())
    fit = ss.mle(type2_model(x, y, n))
    low, high = fit.interval()
    if fit.parameters["shape"] < 0.01 or min(abs(low - 0.5), abs(high - 0.5)) < 0.03:
        # With little ageing, or an end near one half, the four estimators might disagree.
        raise ss.DataError("This test has no clear conclusion.")
    finding = "The interval contains one half, so the test leaves the claim open."
    if low > 0.5:
        finding = "The interval lies above one half, so the test supports the claim."
    elif high < 0.5:
        finding = "The interval lies below one half, so the test contradicts the claim."
    return Written(
        f"A supplier claims that a coating makes springs last longer. You test {n} coated springs "
        f"($X$) and {n} plain ones ($Y$), and stop each test at failure {r}. In hours, $X$ failed "
        f"at {spaced(x)}, and $Y$ at {spaced(y)}. Write four sentences to the buyer: your estimate "
        "of $R$ and its meaning, an interval and why you chose it, whether the claim stands, and "
        "one assumption that could be wrong.",
        title="Your conclusion",
        data={"x": x, "y": y, "n": n},
        solution=f"A coated spring outlasts a plain one with an estimated chance of "
        f"{fit.value:.2f}. The 95% logit interval, {low:.2f} to {high:.2f}, allows for estimating "
        f"$\\gamma$, as do the Bayes intervals here; the F interval would not. {finding} "
        "All of this assumes Gompertz lives with a common ageing rate, also beyond the end of the "
        "test, where we saw nothing.",
    )


EXERCISES = ExerciseSet(
    "gompertz-type2",
    [
        two_hazards,
        update_a_prior,
        one_step,
        a_short_interval,
        write_the_mle,
        give_lindley_a_prior,
        coated_springs,
    ],
    predictions=PREDICTIONS,
)
