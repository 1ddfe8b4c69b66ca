"""The exercises of lesson 4."""

import math
from typing import Any

import numpy as np

import ssrel_edu as ss
from ssrel_edu.lessons.gompertz_step_stress import rig
from ssrel_edu.widgets import Code, ExerciseSet, MultipleChoice, Numeric


def two_races(rng: np.random.Generator) -> Numeric:
    theta, alpha, factor, tau = rng.uniform([0.4, 1, 2, 0.3], [1, 2.5, 5, 0.6]).round(1)
    first, second = alpha / (theta + alpha), alpha / (theta * factor + alpha)
    q, by_the_clock = (math.exp(-(theta + alpha) * wear) for wear in (math.expm1(tau), tau))
    answer = float(rig.reliability(theta, alpha, factor, tau))
    return Numeric(
        rf"A seal has $\theta = {theta}$ and its job has $\alpha = {alpha}$. At $\tau = {tau}$ "
        rf"the seal's hazard is multiplied by $\lambda = {factor}$. Find $R$.",
        answer=answer,
        mistakes=[
            (first, "That is $R$ with no step. Some pairs reach the second race."),
            (second, "That is $R$ with the step at time zero. Many pairs are settled before it."),
            (q * first + (1 - q) * second, "The weights are swapped: $q$ goes with race 2."),
            (
                (1 - by_the_clock) * first + by_the_clock * second,
                r"The chance $q$ needs the wear $e^\tau - 1$, not the time $\tau$.",
            ),
        ],
        hint="Find the chance $q$ that both pass the step, then weight the two races.",
        solution=rf"The wear at the step is $e^{{{tau}}} - 1 = {math.expm1(tau):.4f}$, so both "
        f"pass it with chance $q = {q:.4f}$. The job ends first with chance {first:.4f} in the "
        f"first race and {second:.4f} in the second. "
        rf"So $R = {1 - q:.4f} \times {first:.4f} + {q:.4f} \times {second:.4f} = {answer:.4f}$.",
    )


def careful_report(rng: np.random.Generator) -> Numeric:
    mean, spread = rng.uniform([0.75, 0.07], [0.9, 0.11]).round(2)
    risk = math.hypot(1 - mean, spread)
    return Numeric(
        f"The posterior of $R$ has mean {mean} and standard deviation {spread}. A safety case "
        "must not understate the chance of failure, $1 - R$. Estimate that chance under "
        "precautionary loss.",
        answer=risk,
        mistakes=[
            (1 - mean, "That is the estimate under squared loss. The spread must come in."),
            (math.sqrt(1 - mean), "That is the root of the mean. Square before you average."),
            (
                1 - math.hypot(mean, spread),
                "You applied the loss to $R$, which makes failure look less likely.",
            ),
            (1 - mean + spread, "Mean and standard deviation add as squares, under a root."),
        ],
        hint="A mean square is the squared mean plus the variance.",
        solution=f"$1 - R$ has mean {1 - mean:.2f} and the same standard deviation as $R$. The "
        rf"estimate is $\sqrt{{{1 - mean:.2f}^2 + {spread}^2}} = {risk:.4f}$, above the mean.",
    )


def average_the_analysts(rng: np.random.Generator) -> Numeric:
    r, wear, c, w, v = map(int, rng.integers([3, 5, 8, 1, 3], [9, 12, 20, 3, 6]))
    shape, inverse = r + w / (w + v), math.log1p(c / wear) / c
    return Numeric(
        f"Before the step, $r = {r}$ seals fail in a total wear of $A = {wear}$. Find the E-Bayes "
        rf"estimate of $\theta$ under squared loss, for $S_1$ with "
        f"$W = {w}$, $V = {v}$ and $c = {c}$.",
        answer=shape * inverse,
        mistakes=[
            (r / wear, "That is the MLE. Each analyst reports $(r + a)/(A + b)$."),
            (shape / (wear + c / 2), "That uses the average $b$. Average $1/(A + b)$ instead."),
            ((r + v / (w + v)) * inverse, "The mean of $a$ is $W/(W + V)$, not $V/(W + V)$."),
        ],
        hint="Since $a$ and $b$ are independent, average $r + a$ and $1/(A + b)$ separately.",
        solution=f"The average of $r + a$ is ${r} + {w}/{w + v} = {shape:.4f}$. That of "
        rf"$1/(A + b)$ is $\ln(1 + {c}/{wear})/{c} = {inverse:.5f}$. Their product is "
        f"{shape * inverse:.4f}.",
    )


def acceleration(times: np.ndarray, tau: float) -> float:
    times = np.asarray(times)
    early_wear = np.expm1(np.minimum(times, tau))
    late_wear = np.expm1(times) - early_wear
    early_rate = np.sum(times <= tau) / early_wear.sum()
    late_rate = np.sum(times > tau) / late_wear.sum()
    return float(late_rate / early_rate)


def _totals(times: Any, tau: float) -> rig.Totals:
    return rig.Totals.of(ss.Sample(times), tau)


def _late_rate(times: Any, tau: float) -> float:
    totals = _totals(times, tau)
    return totals.late / totals.late_wear


def _without_survivors(times: Any, tau: float) -> float:
    return _late_rate(times, tau) * float(np.expm1(times[times <= tau]).mean())


def _by_the_clock(times: Any, tau: float) -> float:
    return acceleration(np.log1p(times), math.log1p(tau))


def estimate_the_factor(rng: np.random.Generator) -> Code:
    while True:
        lives = rig.simulate(int(rng.integers(2**32)), n=8).samples["strength"].times
        times = np.maximum(lives.round(2), 0.01)
        totals = _totals(times, rig.TAU)
        if min(totals.early, totals.late) >= 2 and rig.TAU not in times:
            break
    r, s, early_wear, late_wear = totals
    return Code(
        rf"Eight seals, with a step at $\tau = {rig.TAU}$, fail at the times {times.tolist()}. "
        r"Find the MLE of $\lambda$.",
        function=acceleration,
        arguments={"times": times, "tau": rig.TAU},
        mistakes=[
            (_late_rate, r"That is the rate after the step, $\theta\lambda$. Divide by $\theta$."),
            (_without_survivors, "Seals that pass the step also wore before it. Add that to $A$."),
            (_by_the_clock, "You added up times. Add up wear, $e^t - 1$."),
            (lambda *data: 1 / acceleration(*data), "Put the rate after the step on top."),
        ],
        hint="Split each seal's wear at the step. Then compare failures per wear on the two sides.",
        solution=f"Before the step, $r = {r}$ and $A = {early_wear:.4f}$; after it, $s = {s}$ and "
        rf"$B = {late_wear:.4f}$. So $\hat\lambda = (s/B)/(r/A) = "
        f"{acceleration(times, rig.TAU):.4f}$. In code, after `import numpy as np`:",
    )


def a_step_too_soon(rng: np.random.Generator) -> MultipleChoice:
    n, step, first = map(int, rng.integers([20, 5, 40], [60, 30, 90]))
    return MultipleChoice(
        f"A colleague raises the pressure on {n} seals at hour {step}. The first fails at hour "
        f"{first}, and in the end all do. Which of these can the test estimate well?",
        answer="The product θλ",
        mistakes=[
            ("θ alone", "How many failures happened at the normal pressure?"),
            ("λ alone", "λ compares two rates. Were both of them seen?"),
            ("Both θ and λ", "Halve θ and double λ. Would the failures look any different?"),
            ("None of them", f"There are {n} failures after the step. What rate do they measure?"),
        ],
        solution=rf"With $r = 0$ the likelihood is $(\theta\lambda)^{{{n}}} "
        r"e^{-\theta\lambda B}\, e^{-\theta A}$. The first two factors pin down $\theta\lambda$. "
        r"The last says only that $\theta$ is not huge, and rises as $\theta$ falls to zero.",
    )


EXERCISES = ExerciseSet(
    "gompertz-step-stress",
    [two_races, a_step_too_soon, careful_report, average_the_analysts, estimate_the_factor],
)
