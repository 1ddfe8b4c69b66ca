"""Lesson 5's exercises."""

from functools import partial
from typing import Any

import numpy as np

from ssrel_edu.lessons.topp_leone_constant_stress.example import laws
from ssrel_edu.widgets import Code, ExerciseSet, MultipleChoice, Numeric


def accelerated_density(rng: np.random.Generator) -> Numeric:
    lam, beta, y = rng.uniform((0.6, 1.5, 0.3), (2.5, 3.5, 1.2)).round(1).tolist()
    use, accelerated = laws(lam, beta).values()
    x = beta * y
    return Numeric(
        rf"**Warm-up.** Lives in use are inverted Topp-Leone with $\lambda = {lam}$, and the "
        rf"acceleration factor is $\beta = {beta}$. Find the density of an accelerated life at "
        f"$y = {y}$.",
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


def audit_a_table(rng: np.random.Generator) -> MultipleChoice:
    middle, gap, off = rng.uniform((1.6, 0.04, 0.02), (2.4, 0.08, 0.03)).round(2)

    def row(second: float, risk: float) -> str:
        return f"averages {middle + gap:.2f}, {second:.2f}, {middle - gap:.2f}; risk {risk:.4f}"

    truth = round(middle - 0.3, 2)
    return MultipleChoice(
        rf"**Four reports.** A study with true $\beta = {truth}$ reports the average E-Bayes "
        "estimate under $h_1$, $h_2$ and $h_3$, all on the same samples, and the risk (mean "
        "squared error) under $h_2$. Only one of these reports can be right. Which?",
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
        rf"**A balanced estimate.** With $\beta$ known, the posterior of $\lambda$ is gamma with "
        rf"shape $A = {shape}$ and rate $B = {rate}$, so $E[e^{{-v\lambda}}] = (B/(B+v))^A$. The "
        rf"MLE is {mle}. Find the balanced LINEX estimate for $\omega = {omega}$ and $v = {v}$.",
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


def best_lambda(x: np.ndarray, y: np.ndarray, running: int, beta: float) -> float:
    exposure = 0.0
    for ages in (x, beta * y):
        wear = np.log((1 + ages) ** 2 / (1 + 2 * ages))
        exposure += wear.sum() + running * wear.max()
    return (len(x) + len(y)) / exposure


def _changed(x: Any, y: Any, running: int, beta: float, *, power: int = 1, count: int = 1) -> float:
    return best_lambda(x, y, count * running, beta**power)


def _counting_all_units(x: Any, y: Any, running: int, beta: float) -> float:
    return best_lambda(x, y, running, beta) * (len(x) + running) / len(x)


def profile_lambda(rng: np.random.Generator) -> Code:
    beta, running = round(rng.uniform(1.5, 3), 1), int(rng.integers(4, 9))
    x, y = (
        (np.sort(law.sample(3 + running, rng))[:3] + 0.01).round(2)
        for law in laws(1, beta).values()
    )
    answer = best_lambda(x, y, running, beta)
    return Code(
        f"**Write the estimator.** The use arm failed at `x = {x.tolist()}` and the accelerated "
        f"arm at `y = {y.tolist()}`. Each stopped at its third failure with `running = {running}` "
        rf"units still working. Find the MLE of $\lambda$ if `beta = {beta}` is known.",
        function=best_lambda,
        arguments={"x": x, "y": y, "running": running, "beta": beta},
        mistakes=[
            (partial(_changed, count=0), "The units still running add to the exposure too."),
            (partial(_changed, power=0), "Put the accelerated times on the use clock first."),
            (partial(_changed, power=-1), "An accelerated unit has aged βy, not y/β."),
            (_counting_all_units, "The numerator counts failures, not units."),
        ],
        solution=rf"Multiply each $y$ by $\beta$, and add up $G$ over all units, counting those "
        rf"still running at their arm's last failure: $T = {6 / answer:.4f}$. Then "
        rf"$\hat\lambda = 6/T = {answer:.4f}$.",
    )


EXERCISES = ExerciseSet(
    "topp-leone-constant-stress",
    [accelerated_density, audit_a_table, balanced_linex, profile_lambda],
)
