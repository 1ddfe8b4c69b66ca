"""The exercises of lesson 4."""

import math

import numpy as np

import ssrel_edu as ss
from ssrel_edu.lessons.analysis import spaced
from ssrel_edu.lessons.gompertz_step_stress import seals
from ssrel_edu.lessons.gompertz_step_stress.code_exercises import (
    change_the_room,
    estimate_the_factor,
)
from ssrel_edu.lessons.gompertz_step_stress.formulas import (
    counts_and_wear,
    fitted_rates,
    normal_pressure_mle,
    reliability,
)
from ssrel_edu.lessons.gompertz_step_stress.predictions import PREDICTIONS
from ssrel_edu.widgets import ExerciseSet, MultipleChoice, Numeric, Written


def two_races(rng: np.random.Generator) -> Numeric:
    theta, alpha, factor, tau = rng.uniform([0.4, 1, 2, 0.3], [1, 2.5, 5, 0.6]).round(1)
    first, second = alpha / (theta + alpha), alpha / (theta * factor + alpha)
    q, by_the_clock = (math.exp(-(theta + alpha) * wear) for wear in (math.expm1(tau), tau))
    answer = float(reliability(theta, alpha, factor, tau))
    return Numeric(
        rf"A seal has $\theta = {theta}$ and its job has $\alpha = {alpha}$. At $\tau = {tau}$ "
        rf"the seal's hazard is multiplied by $\lambda = {factor}$. Find $R$.",
        title="Two races",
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
        title="A careful report",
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
        title="Average the analysts",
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


def a_step_too_soon(rng: np.random.Generator) -> MultipleChoice:
    n, step, first = map(int, rng.integers([20, 5, 40], [60, 30, 90]))
    return MultipleChoice(
        f"A colleague raises the pressure on {n} seals at hour {step}. The first fails at hour "
        f"{first}, and in the end all do. Which of these can the test estimate well?",
        title="A step too soon",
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


def advise_the_buyer(rng: np.random.Generator) -> Written:
    n, tau = int(rng.integers(20, 25)), 0.3
    truth = seals.parameters(rng.uniform(0.8, 1.1), rng.uniform(2, 4), rng.uniform(6, 9))
    samples = seals.plan(n, tau).simulate(truth, rng).samples.values()
    x, y = (np.ceil(100 * np.sort(sample.times)) / 100 for sample in samples)
    model = ss.StepStress(seals.FAMILY, x, y, tau=tau)
    (r, s, _), _ = counts_and_wear(model)
    if min(r, s) < 5 or tau in x:
        raise ss.DataError("Too few seals failed on one side of the step.")
    rates, (value, (low, high)) = fitted_rates(model), normal_pressure_mle(model)
    clear = [t for t in (0.5, 0.7, 0.9) if min(abs(low - t), abs(high - t)) > 0.03]
    if value - rates.reliability(tau) < 0.07 or not clear:
        # The two reliabilities must differ, and the verdict must not hang on the method.
        raise ss.DataError("This test has no clear conclusion.")
    target = rng.choice(clear)
    finding = "lies above the target, so the test supports the seal"
    if high < target:
        finding = "lies below the target, so the test rejects the seal"
    elif low < target:
        finding = "contains the target, so the test leaves the question open"
    return Written(
        f"A buyer will run your seals at normal pressure, and wants at least {target:.0%} of them "
        f"to outlast the job. You test {n}, with a step at $\\tau = {tau}$. In thousands of hours "
        f"they last {spaced(x)}, and {n} jobs take {spaced(y)}. Write four sentences to the buyer: "
        "which reliability answers their question and why, its estimate and interval, whether "
        "the target is met, and one assumption that could be wrong.",
        title="Your conclusion",
        data={"x": x, "y": y, "tau": tau},
        solution="The buyer's seals never meet the step, so the answer is the first race alone, "
        f"$\\alpha/(\\theta + \\alpha)$, and not the {rates.reliability(tau):.2f} of a stepped "
        f"seal. Its estimate is {value:.2f}, with a 95% interval from {low:.2f} to {high:.2f}. "
        f"That {finding}. Only the {r:.0f} failures before the step tell us $\\theta$, and we "
        "assume that at normal pressure the hazard would go on growing as $e^t$, though no seal "
        "stayed at that pressure beyond the step.",
    )


EXERCISES = ExerciseSet(
    "gompertz-step-stress",
    [
        two_races,
        a_step_too_soon,
        careful_report,
        average_the_analysts,
        estimate_the_factor,
        change_the_room,
        advise_the_buyer,
    ],
    predictions=PREDICTIONS,
)
