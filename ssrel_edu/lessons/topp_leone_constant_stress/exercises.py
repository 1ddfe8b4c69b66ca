"""Lesson 5's exercises."""

import warnings

import numpy as np

import ssrel_edu as ss
from ssrel_edu.lessons.analysis import spaced
from ssrel_edu.lessons.topp_leone_constant_stress.code_exercises import (
    change_the_loss,
    profile_lambda,
)
from ssrel_edu.lessons.topp_leone_constant_stress.example import (
    FACTOR,
    FAMILY,
    distributions,
    plan,
    stopped_arm,
)
from ssrel_edu.lessons.topp_leone_constant_stress.predictions import PREDICTIONS
from ssrel_edu.widgets import ExerciseSet, MultipleChoice, Numeric, Written


def accelerated_density(rng: np.random.Generator) -> Numeric:
    lam, beta, y = rng.uniform((0.6, 1.5, 0.3), (2.5, 3.5, 1.2)).round(1).tolist()
    use, accelerated = distributions(lam, beta).values()
    x = beta * y
    return Numeric(
        rf"Lives in use are inverted Topp-Leone with $\lambda = {lam}$, and the "
        rf"acceleration factor is $\beta = {beta}$. Find the density of an accelerated life at "
        f"$y = {y}$.",
        title="An accelerated density",
        answer=accelerated.pdf(y),
        mistakes=[
            (use.pdf(x), "That is the right point on the use curve, but you lost the Jacobian."),
            (use.pdf(y / beta) / beta, "That stretches lives. Acceleration shortens them."),
            (accelerated.hazard(y), "That is the hazard. Multiply it by the chance of survival."),
        ],
        solution=rf"The unit has aged $x = \beta y = {x:.2f}$. There $h_X = \lambda g(x) = "
        rf"{use.hazard(x):.4f}$ and $S_X = e^{{-\lambda G(x)}} = {use.sf(x):.4f}$. With the "
        rf"Jacobian, $f_Y = \beta\,h_X S_X = {accelerated.pdf(y):.4f}$.",
    )


def four_reports(rng: np.random.Generator) -> MultipleChoice:
    middle, gap, off = rng.uniform((1.6, 0.04, 0.02), (2.4, 0.08, 0.03)).round(2)

    def row(second: float, risk: float) -> str:
        return f"averages {middle + gap:.2f}, {second:.2f}, {middle - gap:.2f}; risk {risk:.4f}"

    truth = round(middle - 0.3, 2)
    return MultipleChoice(
        rf"A study with true $\beta = {truth}$ reports the average E-Bayes "
        "estimate under $h_1$, $h_2$ and $h_3$, all on the same samples, and the risk (mean "
        "squared error) under $h_2$. Only one of these reports can be right. Which?",
        title="Four reports",
        answer=row(middle, 0.41),
        mistakes=[
            (row(middle, 0.0041), "Square the bias under h₂. Can the risk be less than that?"),
            (row(middle + off, 0.41), "The order is right, but where exactly must h₂'s lie?"),
            (row(middle - 2 * gap, 0.041), "Can h₂'s estimate lie outside the other two?"),
        ],
        solution=f"The estimate under $h_2$ is the midpoint of the other two, {middle:.2f}. Its "
        "bias is then 0.3, and since risk is variance plus squared bias, the risk is at least "
        "0.09. Neither check needs the data.",
    )


def balanced_linex(rng: np.random.Generator) -> Numeric:
    shape, rate, v = int(rng.integers(8, 15)), int(rng.integers(9, 14)), int(rng.integers(2, 4))
    mle, omega = round(rng.uniform(1.6, 2.2), 1), round(rng.uniform(0.2, 0.4), 1)

    def estimate(omega: float, v: float) -> float:
        return -np.log(omega * np.exp(-v * mle) + (1 - omega) * (rate / (rate + v)) ** shape) / v

    linex = estimate(0, v)
    return Numeric(
        rf"With $\beta$ known, the posterior of $\lambda$ is gamma with "
        rf"shape $A = {shape}$ and rate $B = {rate}$, so $E[e^{{-v\lambda}}] = (B/(B+v))^A$. The "
        rf"MLE is {mle}. Find the balanced LINEX estimate for $\omega = {omega}$ and $v = {v}$.",
        title="A balanced estimate",
        answer=estimate(omega, v),
        mistakes=[
            (omega * mle + (1 - omega) * linex, "Mix inside the logarithm, not after it."),
            (estimate(1 - omega, v), "ω is the weight on the MLE, not on the posterior."),
            (
                estimate(omega, -v),
                "Check the sign of v: a positive v should pull the estimate down.",
            ),
            (linex, "That is plain LINEX. Now give the MLE its weight."),
        ],
        solution=rf"$e^{{-v\hat\lambda}} = {np.exp(-v * mle):.5f}$ and $E[e^{{-v\lambda}}] = "
        rf"{np.exp(-v * linex):.5f}$. Weighted by {omega} and {1 - omega:.1f} they give "
        rf"{np.exp(-v * estimate(omega, v)):.5f}. Its logarithm divided by $-v$ is "
        f"{estimate(omega, v):.4f}.",
    )


def relays_in_an_oven(rng: np.random.Generator) -> Written:
    n, r = int(rng.integers(8, 13)) * 5, int(rng.integers(10, 13))
    truth = {"use": 0.6, FACTOR: rng.uniform(1.5, 6)}
    arms = plan(2 * n, 0.5, r).simulate(truth, rng).samples.values()
    x, y = (np.ceil(100 * arm.times) / 100 for arm in arms)
    with warnings.catch_warnings(action="ignore", category=ss.SsrelWarning):  # the panel has them
        fit = ss.mle(ss.ConstantStress(FAMILY, stopped_arm(x, n), stopped_arm(y, n)))
        beta, (low, high) = fit.estimate(target=FACTOR), fit.interval(target=FACTOR)
    if not 1.7 < beta < 6 or 1.3 < low < 1.75:
        # With an end near the claim, or a prior far from the data, the methods might disagree.
        raise ss.DataError("This test has no clear conclusion.")
    finding = "lies above 1.5, so the test supports the claim"
    if low < 1.5:
        finding = "contains 1.5, so the test leaves the claim open"
    return Written(
        f"A laboratory claims that its oven ages a relay at least 1.5 times as fast as use. "
        f"You put {n} relays in use and {n} in the oven, and stop each arm at failure {r}. In "
        f"months, those in use failed at {spaced(x)}, and those in the oven at {spaced(y)}. "
        r"Write four sentences: your estimate of $\beta$ with an interval, whether the claim "
        "stands, the value that you would base a warranty on and why, and one assumption that "
        "could be wrong.",
        title="Your conclusion",
        data={"x": x, "n_use": n, "y": y, "n_accelerated": n},
        solution=f"By the MLE, a month in the oven uses up {beta:.2f} months of life. The 95% "
        f"interval, {low:.2f} to {high:.2f}, {finding}. Overstating $\\beta$ promises too long a "
        "life in use, so a warranty should rest on a low figure: the balanced LINEX estimate, or "
        "the interval's lower end. All of this assumes that heat only speeds up the clock, and "
        "that lives counted in months are inverted Topp-Leone.",
    )


EXERCISES = ExerciseSet(
    "topp-leone-constant-stress",
    [
        accelerated_density,
        four_reports,
        balanced_linex,
        profile_lambda,
        change_the_loss,
        relays_in_an_oven,
    ],
    predictions=PREDICTIONS,
)
