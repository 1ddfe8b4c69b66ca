"""Lesson 2's exercises, each with the student's own numbers."""

import numpy as np
from numpy.random import Generator

import ssrel_edu as ss
from ssrel_edu.lessons.analysis import spaced
from ssrel_edu.lessons.weibull_records.code_exercises import (
    a_cautious_estimate,
    a_lopsided_proposal,
    a_shape,
)
from ssrel_edu.lessons.weibull_records.models import ROLES, plan, records_of
from ssrel_edu.lessons.weibull_records.predictions import PREDICTIONS
from ssrel_edu.widgets import ExerciseSet, MultipleChoice, Numeric, Written

CAUTIOUS = ss.Linex(5)  # the closing exercise's loss


def the_window(rng: Generator) -> Numeric:
    x, y, z = (round(float(rng.uniform(*ends)), 1) for ends in ((2, 6), (8, 20), (0.5, 2)))
    first, second = y / (x + y + z), x / (x + z)
    return Numeric(
        "A weak link must hold its working load, but break below the load that damages the "
        f"machine. Its strength has the Weibull rate $\\lambda_1 = {x}$, the working load "
        f"$\\lambda_2 = {y}$ and the damaging load $\\lambda_3 = {z}$. All three have shape 3. "
        "Find $R$.",
        title="A weak link",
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


def a_gibbs_step(rng: Generator) -> Numeric:
    mean, deviation = int(rng.integers(3, 8)), float(rng.choice([1.5, 2, 2.5]))
    count, last = int(rng.integers(4, 9)), round(float(rng.uniform(1.2, 1.9)), 1)
    a, b = mean**2 / deviation**2, mean / deviation**2
    answer = (a + count) / (b + last**2)
    return Numeric(
        f"Earlier estimates of $\\lambda_1$ have mean {mean} and standard deviation {deviation:g}. "
        f"Match a gamma prior to them. You then see {count} records, the last of which is {last}. "
        "A Gibbs sampler stands at $\\alpha = 2$. What is the mean of the gamma distribution "
        "from which it draws the next $\\lambda_1$?",
        title="One Gibbs draw",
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


def a_fair_contest(rng: Generator) -> MultipleChoice:
    return MultipleChoice(
        "A colleague elicits a prior from MLEs simulated at the true parameters, and reports that "
        f"the posterior mean has only 1/{rng.integers(4, 10)} of the MLE's MSE. Which "
        "further run would show whether to use that prior on real fibres?",
        title="A fair contest",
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


def shear_pins(rng: Generator) -> Written:
    scales = 100, rng.uniform(35, 75), rng.uniform(140, 260)  # in newtons, at a shape of 3
    truth = {role: scale**-3.0 for role, scale in zip(ROLES, scales, strict=True)}
    counts = [int(count) for count in rng.integers(6, 10, 3)]
    boards = plan(*counts).simulate({**truth, "shape": 3}, rng).samples.values()
    x, y, z = (np.unique(np.ceil(board.times)) for board in boards)
    posterior = ss.posterior(records_of((x, y, z)), points=1024)
    low, high = posterior.interval()
    if high < 0.6 or abs(low - 0.5) < 0.06:
        # With an end near one half, the four estimators might disagree.
        raise ss.DataError("This test has no clear conclusion.")
    finding = "lies above one half, so the records support the claim"
    if low < 0.5:
        finding = "contains one half, so the records leave the claim open"
    return Written(
        "A shear pin ($X$) must outlast the working load ($Y$) and break before the gearbox ($Z$). "
        "Its maker claims that most pins do both. The records, in newtons, are "
        f"{spaced(x)} for $X$; {spaced(y)} for $Y$; and {spaced(z)} for $Z$. Write four sentences "
        "to a buyer who fears an overstated $R$: your estimate and the loss behind it, an "
        "interval, whether the claim stands, and one assumption that could be wrong.",
        title="Your conclusion",
        data={"x": x, "y": y, "z": z},
        solution=f"The posterior mean of $R$ is {posterior.value:.2f}, but overstating is the "
        f"dearer error, so report less: LINEX with $c = 5$ gives "
        f"{posterior.estimate(CAUTIOUS):.2f}. The 95% interval, about {low:.2f} to {high:.2f}, "
        f"{finding}; with so few records its lower end is, if anything, too hopeful. All of this "
        "assumes one Weibull shape, though records say little about the weakest pins.",
    )


EXERCISES = ExerciseSet(
    "weibull-records",
    [
        the_window,
        a_shape,
        a_gibbs_step,
        a_cautious_estimate,
        a_fair_contest,
        a_lopsided_proposal,
        shear_pins,
    ],
    predictions=PREDICTIONS,
)
