"""Five exercises, each with the student's own numbers."""

from typing import Any

import numpy as np

import ssrel_edu as ss
from ssrel_edu.widgets import Code, ExerciseSet, MultipleChoice, Numeric


def the_window(rng: Any) -> Numeric:
    x, y, z = (round(float(rng.uniform(*ends)), 1) for ends in ((2, 6), (8, 20), (0.5, 2)))
    first, second = y / (x + y + z), x / (x + z)
    return Numeric(
        "A weak link must hold its working load, but break below the load that damages the "
        f"machine. Its strength has the Weibull rate $\\lambda_1 = {x}$, the working load "
        f"$\\lambda_2 = {y}$ and the damaging load $\\lambda_3 = {z}$. All three have shape 3. "
        "Find $R$.",
        answer=first * second,
        mistakes=[
            (y / (x + y), "That is only P(Y < X). The link must also break below Z."),
            (
                y / (x + y) * second,
                "You multiplied P(Y < X) by P(X < Z), but both events involve X, so they are not "
                "independent. Y must be the smallest of all three.",
            ),
            (z / (x + y + z) * x / (x + y), "The two stresses have changed places."),
        ],
        solution=f"$Y$ is the smallest with probability ${y}/{x + y + z:.1f} = {first:.4f}$. Then "
        f"$X$ comes before $Z$ with probability ${x}/{x + z:.1f} = {second:.4f}$. The product is "
        f"**{first * second:.4f}**, and the shape plays no part.",
    )


def _records(values: Any) -> np.ndarray:
    return np.unique(np.maximum.accumulate(values))


def shape_from_records(values: np.ndarray) -> float:
    records = np.unique(np.maximum.accumulate(values))
    return len(records) / np.log(records[-1] / records).sum()


def a_shape(rng: Any) -> Code:
    values = np.zeros(1)
    while not 3 <= _records(values).size <= 5:
        values = np.round(20 + ss.Weibull(shape=2).at(1e-5).sample(10, rng))
    records = _records(values)
    spread = np.log(records[-1] / records).sum()

    def counting(extra: int) -> Any:
        return lambda v: shape_from_records(v) * (1 + extra / _records(v).size)

    return Code(
        f"Ten fibres broke, in this order, at {values.astype(int).tolist()}. Keep only the upper "
        "records, and find the MLE of the Weibull shape from that one list.",
        function=shape_from_records,
        arguments={"values": values},
        mistakes=[
            (counting(1), "One record too many. The numerator is the number of records."),
            (counting(-1), "One record too few. The first value is a record, and so is the last."),
            (lambda v: shape_from_records(np.sort(v)), "Do not sort: records depend on the order."),
            (lambda v: shape_from_records(v) * np.log(10), "Use natural logarithms."),
        ],
        solution=f"The records are {records.astype(int).tolist()}, so $N = {records.size}$, "
        f"$S = \\sum \\log({records[-1]:.0f}/r_i) = {spread:.4f}$ and $\\hat\\alpha = N/S$ = "
        f"**{records.size / spread:.3f}**.",
    )


def a_gibbs_step(rng: Any) -> Numeric:
    mean, deviation = int(rng.integers(3, 8)), float(rng.choice([1.5, 2, 2.5]))
    count, last = int(rng.integers(4, 9)), round(float(rng.uniform(1.2, 1.9)), 1)
    a, b = mean**2 / deviation**2, mean / deviation**2
    answer = (a + count) / (b + last**2)
    return Numeric(
        f"Earlier estimates of $\\lambda_1$ have mean {mean} and standard deviation {deviation:g}. "
        f"Match a gamma prior to them. You then see {count} records, the last of which is {last}. "
        "A Gibbs sampler stands at $\\alpha = 2$. What is the mean of the gamma distribution "
        "from which it draws the next $\\lambda_1$?",
        answer=answer,
        mistakes=[
            (
                count / last**2,
                "That leaves out the prior: add a to the count and b to the exposure.",
            ),
            ((a + count) / (b + last), "The exposure is the last record to the power α."),
            ((a + count + 1) / (b + last**2), "One record too many: add the number that you saw."),
            (
                (mean**2 / deviation + count) / (mean / deviation + last**2),
                "Match the variance, which is the square of the standard deviation.",
            ),
        ],
        solution=f"$b = {mean}/{deviation:g}^2 = {b:.4f}$ and $a = {mean}b = {a:.4f}$. The "
        f"conditional is Gamma$(a + {count},\\ b + {last}^2)$, whose mean is "
        f"${a + count:.4f}/{b + last**2:.4f}$ = **{answer:.3f}**.",
    )


def linex_estimate(draws: np.ndarray, c: float) -> float:
    return -np.log(np.mean(np.exp(-c * draws))) / c


def a_cautious_estimate(rng: Any) -> Code:
    draws, c = rng.beta(5, 3, 5).round(2), int(rng.integers(5, 11))
    average = np.mean(np.exp(-c * draws))
    return Code(
        f"A very short chain gave these draws of $R$: {draws.tolist()}. Find the LINEX estimate "
        f"with $c = {c}$.",
        function=linex_estimate,
        arguments={"draws": draws, "c": c},
        mistakes=[
            (
                lambda r, c: float(np.mean(r)),
                "That is the mean. Average exp(−cR) first, then take the log.",
            ),
            (
                lambda r, c: linex_estimate(r, -c),
                "Check the signs: a positive c must give an estimate below the mean.",
            ),
        ],
        solution=f"The average of $e^{{-{c}R}}$ is {average:.5f}, and $-\\log({average:.5f})/{c}$ "
        f"= **{linex_estimate(draws, c):.4f}**. That is below the mean, {draws.mean():.3f}, "
        "because overestimates cost more.",
    )


def a_fair_contest(rng: Any) -> MultipleChoice:
    return MultipleChoice(
        "A colleague elicits a prior from MLEs simulated at the true parameters, and reports that "
        f"the posterior mean has only 1/{rng.integers(4, 10)} of the MLE's MSE. Which "
        "further run would show whether to use that prior on real fibres?",
        answer="Keep the prior, and move the true parameters away from it",
        mistakes=[
            (
                "The same study with ten times the replicates",
                "That measures the same advantage more precisely. Where did it come from?",
            ),
            (
                "Move the true parameters, and elicit the prior again at each",
                "Then the prior knows the answer every time, which it will not in practice.",
            ),
            (
                "The same study with longer chains",
                "Longer chains approximate the same posterior, built on the same prior.",
            ),
        ],
        solution="With real fibres the truth is unknown, so the prior will be off by some amount. "
        "Only a study that holds the prior still while the truth moves shows what that costs.",
    )


EXERCISES = ExerciseSet(
    "weibull-records", [the_window, a_shape, a_gibbs_step, a_cautious_estimate, a_fair_contest]
)
