"""The exercises of lesson 4 in which the student writes or changes a method."""

import math

import numpy as np

import ssrel_edu as ss
from ssrel_edu.lessons.gompertz_step_stress import seals
from ssrel_edu.lessons.gompertz_step_stress.formulas import Totals
from ssrel_edu.widgets import Code


def acceleration(times: np.ndarray, tau: float) -> float:
    times = np.asarray(times)
    early_wear = np.expm1(np.minimum(times, tau))
    late_wear = np.expm1(times) - early_wear
    early_rate = np.sum(times <= tau) / early_wear.sum()
    late_rate = np.sum(times > tau) / late_wear.sum()
    return float(late_rate / early_rate)


def _totals(times: np.ndarray, tau: float) -> Totals:
    return Totals.of(ss.Sample(times), tau)


def _late_rate(times: np.ndarray, tau: float) -> float:
    totals = _totals(times, tau)
    return float(totals.late / totals.late_wear)


def _without_survivors(times: np.ndarray, tau: float) -> float:
    return _late_rate(times, tau) * float(np.expm1(times[times <= tau]).mean())


def _by_the_clock(times: np.ndarray, tau: float) -> float:
    return acceleration(np.log1p(times), math.log1p(tau))


def estimate_the_factor(rng: np.random.Generator) -> Code:
    while True:
        lives = seals.simulate(int(rng.integers(2**32)), n=8).samples["strength"].times
        times = np.maximum(lives.round(2), 0.01)
        totals = _totals(times, seals.TAU)
        if min(totals.early, totals.late) >= 2 and seals.TAU not in times:
            break
    r, s, early_wear, late_wear = totals
    return Code(
        rf"Eight seals, with a step at $\tau = {seals.TAU}$, fail at the times {times.tolist()}. "
        r"Find the MLE of $\lambda$.",
        title="Estimate the acceleration",
        function=acceleration,
        arguments={"times": times, "tau": seals.TAU},
        mistakes=[
            (_late_rate, r"That is the rate after the step, $\theta\lambda$. Divide by $\theta$."),
            (_without_survivors, "Seals that pass the step also wore before it. Add that to $A$."),
            (_by_the_clock, "You added up times. Add up wear, $e^t - 1$."),
            (lambda *data: 1 / acceleration(*data), "Put the rate after the step on top."),
        ],
        hint="Split each seal's wear at the step. Then compare failures per wear on the two sides.",
        solution=f"Before the step, $r = {r:.0f}$ and $A = {early_wear:.4f}$; after it, "
        rf"$s = {s:.0f}$ and $B = {late_wear:.4f}$. So $\hat\lambda = (s/B)/(r/A) = "
        f"{acceleration(times, seals.TAU):.4f}$. In code, after `import numpy as np`:",
    )


def e_bayes_s2(r: int, A: float, W: float, V: float, c: float) -> float:
    b = c * (np.arange(1000) + 0.5) / 1000
    votes = c - b
    return float(np.average((r + W / (W + V)) / (A + b), weights=votes))


def _uniform(r: int, A: float, W: float, V: float, c: float) -> float:
    b = c * (np.arange(1000) + 0.5) / 1000
    return float(np.mean((r + W / (W + V)) / (A + b)))


def _increasing(*numbers: int) -> float:
    return 2 * _uniform(*numbers) - e_bayes_s2(*numbers)  # opposite slopes average to flat


def _at_the_mean_b(r: int, A: float, W: float, V: float, c: float) -> float:
    return (r + W / (W + V)) / (A + c / 3)


def change_the_room(rng: np.random.Generator) -> Code:
    r, wear, c, w, v = map(int, rng.integers([4, 4, 15, 1, 2], [12, 10, 30, 4, 6]))
    return Code(
        "Under $S_2$ the density of $b$ is $2(c - b)/c^2$. Change the one line of "
        r"`e_bayes_theta` that this affects, or do the integral. Find the E-Bayes estimate of "
        rf"$\theta$ for $r = {r}$, $A = {wear}$, $W = {w}$, $V = {v}$ and $c = {c}$.",
        title="Change the room",
        function=e_bayes_s2,
        starter=_uniform,
        arguments={"r": r, "A": wear, "W": w, "V": v, "c": c},
        mistakes=[
            (_uniform, "That is the answer under $S_1$. Should every $b$ still get the same vote?"),
            (_increasing, "Your votes grow with $b$. Under $S_2$ they fall to zero at $c$."),
            (_at_the_mean_b, "That uses the average $b$, $c/3$. Average the answers instead."),
            (
                lambda *numbers: e_bayes_s2(*numbers) / 2,
                "That is half the answer. Do your weights add up to 1?",
            ),
        ],
        hint="Give each analyst a vote in proportion to the density at their $b$. For the "
        "integral, write $c - b$ as $(A + c) - (A + b)$.",
        solution="The votes become $c - b$; the constant $2/c^2$ cancels in a weighted average. By "
        r"integration, the average of $1/(A + b)$ is $2[(A + c)\ln(1 + c/A) - c]/c^2$. Times "
        f"$r + W/(W + V)$, that gives {e_bayes_s2(r, wear, w, v, c):.4f}. It is above the "
        f"{_uniform(r, wear, w, v, c):.4f} of $S_1$, since $S_2$ imagines less wear.",
    )
