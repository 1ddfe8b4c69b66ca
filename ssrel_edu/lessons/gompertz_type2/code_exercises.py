"""The exercises of lesson 1 in which the student writes or changes a method."""

import numpy as np

import ssrel_edu as ss
from ssrel_edu.widgets import Code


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
        f"Two tests of {n} units each were stopped at their last listed "
        f"failure. The strengths `x` are {x.tolist()} and the stresses `y` are {y.tolist()}. "
        f"Find the MLE of $R$, given that $\\gamma = {gamma:g}$.",
        title="Write the estimator",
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


def lindley_with_prior(beta1: float, beta2: float, r: int, alpha: float, eta: float) -> float:
    R = beta2 / (beta1 + beta2)
    slope = R * (1 - R)
    bend = slope * (1 - 2 * R)
    mean_d, mean_d_squared = -(alpha - eta * beta1) / r, 2 / r
    return R + slope * mean_d + bend * mean_d_squared / 2


def _without_prior(beta1: float, beta2: float, r: int, alpha: float, eta: float) -> float:
    return lindley_with_prior(beta1, beta2, r, 0, 0)


def _wrong_sign(beta1: float, beta2: float, r: int, alpha: float, eta: float) -> float:
    return lindley_with_prior(beta1, beta2, r, -alpha, -eta)


def _wrong_beta(beta1: float, beta2: float, r: int, alpha: float, eta: float) -> float:
    return lindley_with_prior(beta1, beta2, r, alpha, eta * beta2 / beta1)


def give_lindley_a_prior(rng: np.random.Generator) -> Code:
    beta1, beta2 = (float(value) for value in rng.integers([4, 15], [10, 30]) / 10)
    r, alpha, eta = (int(value) for value in rng.integers([12, 3, 1], [21, 6, 3]))
    numbers = {"beta1": beta1, "beta2": beta2, "r": r, "alpha": alpha, "eta": eta}
    mean_d, answer = -(alpha - eta * beta1) / r, lindley_with_prior(beta1, beta2, r, alpha, eta)
    return Code(
        "A Gamma$(\\alpha, \\eta)$ prior on $\\beta_1$, in place of Jeffreys', adds "
        "$(\\alpha - \\eta\\hat\\beta_1)/r$ to the posterior mean of $\\log\\beta_1$. "
        "Change the one term of `lindley` that this affects. Find the estimate of $R$ for "
        f"$\\hat\\beta_1 = {beta1:g}$, $\\hat\\beta_2 = {beta2:g}$, $r = {r}$, "
        f"$\\alpha = {alpha}$ and $\\eta = {eta}$.",
        title="Give Lindley a prior",
        function=lindley_with_prior,
        starter=_without_prior,
        arguments=numbers,
        mistakes=[
            (_without_prior, "That is Jeffreys' answer. With this prior, is E[d] still zero?"),
            (_wrong_sign, "Mind the sign: u = log β₂ − log β₁. Does a larger β₁ raise R?"),
            (_wrong_beta, "The prior is on β₁, so it is the estimate of β₁ that η multiplies."),
        ],
        hint="Since u = log β₂ − log β₁, what does the prior do to E[d]?",
        solution="Since $u = \\log\\beta_2 - \\log\\beta_1$, the shift enters with a minus: "
        f"$E[d] = -(\\alpha - \\eta\\hat\\beta_1)/r = {mean_d:.4f}$. Its square is of order "
        f"$1/r^2$, so $E[d^2]$ stays $2/r$, and the estimate is {answer:.4f}. The prior expects a "
        "larger $\\beta_1$ than the data show, so it lowers $R$.",
    )
