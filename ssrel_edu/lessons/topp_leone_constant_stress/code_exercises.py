"""The exercises of lesson 5 in which the student writes or changes a method."""

from functools import partial

import numpy as np

from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.lessons.topp_leone_constant_stress.example import distributions
from ssrel_edu.widgets import Code


def best_lambda(x: Array, y: Array, running: int, beta: float) -> float:
    exposure = 0.0
    for ages in (x, beta * y):
        wear = np.log((1 + ages) ** 2 / (1 + 2 * ages))
        exposure += wear.sum() + running * wear.max()
    return (len(x) + len(y)) / exposure


def _changed(
    x: Array, y: Array, running: int, beta: float, *, power: int = 1, count: int = 1
) -> float:
    return best_lambda(x, y, count * running, beta**power)


def _counting_all_units(x: Array, y: Array, running: int, beta: float) -> float:
    return best_lambda(x, y, running, beta) * (len(x) + running) / len(x)


def profile_lambda(rng: np.random.Generator) -> Code:
    beta, running = round(rng.uniform(1.5, 3), 1), int(rng.integers(4, 9))
    x, y = (
        (np.sort(life.sample(3 + running, rng))[:3] + 0.01).round(2)
        for life in distributions(1, beta).values()
    )
    answer = best_lambda(x, y, running, beta)
    return Code(
        f"The use arm failed at `x = {x.tolist()}` and the accelerated "
        f"arm at `y = {y.tolist()}`. Each stopped at its third failure with `running = {running}` "
        rf"units still working. Find the MLE of $\lambda$ if `beta = {beta}` is known.",
        title="Write the estimator",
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


def balanced_entropy(thetas: Array, chances: Array, mle: float, omega: float) -> float:
    return float(1 / (omega / mle + (1 - omega) * np.sum(chances / thetas)))


def _squared_search(thetas: Array, chances: Array, mle: float, omega: float) -> float:
    """The starter cell as it stands: the best of its candidates under balanced squared loss."""
    candidates = np.linspace(thetas.min(), thetas.max(), 1000)
    mean = omega * mle + (1 - omega) * np.sum(chances * thetas)
    return float(candidates[np.abs(candidates - mean).argmin()])


def _mixed_afterwards(thetas: Array, chances: Array, mle: float, omega: float) -> float:
    return omega * mle + (1 - omega) * balanced_entropy(thetas, chances, mle, 0)


def _weights_swapped(thetas: Array, chances: Array, mle: float, omega: float) -> float:
    return balanced_entropy(thetas, chances, mle, 1 - omega)


def _without_mle(thetas: Array, chances: Array, mle: float, omega: float) -> float:
    return balanced_entropy(thetas, chances, mle, 0)


def change_the_loss(rng: np.random.Generator) -> Code:
    thetas = rng.integers([10, 18, 30], [14, 24, 36]) / 10
    low, high = rng.integers([3, 1], [5, 3]).tolist()
    chances = np.array([low, 10 - low - high, high]) / 10
    mle, omega = int(rng.integers(25, 30)) / 10, int(rng.integers(2, 5)) / 10
    inverse, answer = np.sum(chances / thetas), balanced_entropy(thetas, chances, mle, omega)
    return Code(
        r"A factor is a ratio, so judge it by one: the **entropy loss** is $\ell(d, \theta) = "
        r"d/\theta - \log(d/\theta) - 1$. Put it into `balanced_estimate`, or set the derivative "
        rf"to zero on paper. The posterior gives $\beta$ the values {thetas.tolist()} with chances "
        rf"{chances.tolist()}. The MLE is {mle}, and $\omega = {omega}$. Find the estimate.",
        title="Change the loss",
        function=balanced_entropy,
        starter=_squared_search,
        arguments={"thetas": thetas, "chances": chances, "mle": mle, "omega": omega},
        mistakes=[
            (_squared_search, "That is the squared-loss answer. Using θ/d for d/θ also gives it."),
            (_mixed_afterwards, "Only squared loss mixes the two estimates. Mix the two losses."),
            (_weights_swapped, "ω is the weight on the MLE, not on the posterior."),
            (_without_mle, "That is the plain Bayes estimate. Now give the MLE its weight."),
        ],
        hint="The derivative of the loss in d is 1/θ − 1/d. Average it over both camps.",
        solution=r"The derivative of the loss is $1/\theta - 1/d$, so the balanced loss is least "
        r"when $1/d = \omega/\hat\theta + (1-\omega)E[1/\theta]$. Here $E[1/\theta] = "
        rf"{inverse:.4f}$, so $d = {answer:.4f}$. Like LINEX with $v \gt 0$ it is cautious, and it "
        "has no $v$ to choose.",
    )
