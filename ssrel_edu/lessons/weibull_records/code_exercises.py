"""The exercises of lesson 2 in which the student writes or changes a method."""

from collections.abc import Callable

import numpy as np
from numpy.random import Generator

import ssrel_edu as ss
from ssrel_edu.core.numerics.arrays import Array
from ssrel_edu.widgets import Code


def _records(values: Array) -> Array:
    return np.unique(np.maximum.accumulate(values))


def shape_from_records(values: Array) -> float:
    records = np.unique(np.maximum.accumulate(values))
    return len(records) / np.log(records[-1] / records).sum()


def a_shape(rng: Generator) -> Code:
    values = np.zeros(1)
    while not 3 <= _records(values).size <= 5:
        values = np.round(20 + ss.Weibull(shape=2).at(1e-5).sample(10, rng))
    records = _records(values)
    spread = np.log(records[-1] / records).sum()

    def counting(extra: int) -> Callable[[Array], float]:
        return lambda v: shape_from_records(v) * (1 + extra / _records(v).size)

    return Code(
        f"Ten fibres broke, in this order, at {values.astype(int).tolist()}. Keep only the upper "
        "records, and find the MLE of the Weibull shape from that one list.",
        title="The shape from one list",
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


def linex_estimate(draws: Array, c: float) -> float:
    return -np.log(np.mean(np.exp(-c * draws))) / c


def a_cautious_estimate(rng: Generator) -> Code:
    draws, c = rng.beta(5, 3, 5).round(2), int(rng.integers(5, 11))
    average = np.mean(np.exp(-c * draws))
    return Code(
        f"A very short chain gave these draws of $R$: {draws.tolist()}. Find the LINEX estimate "
        f"with $c = {c}$.",
        title="A cautious estimate",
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


def hastings_chance(old: float, new: float, N: int, S: float) -> float:
    log_ratio = (N - 1) * np.log(new / old) - S * (new - old)
    return min(1, np.exp(log_ratio) * new / old)


def _as_if_symmetric(old: float, new: float, N: int, S: float) -> float:
    return hastings_chance(old, new, N - 1, S)


def _upside_down(old: float, new: float, N: int, S: float) -> float:
    return hastings_chance(old, new, N - 2, S)


def a_lopsided_proposal(rng: Generator) -> Code:
    N, S = int(rng.integers(9, 16)), int(rng.integers(35, 56)) / 10
    old = round(N / S * rng.uniform(1, 1.15), 1)
    new = round(old * rng.uniform(1.25, 1.5), 1)
    plain, answer = _as_if_symmetric(old, new, N, S), hastings_chance(old, new, N, S)
    return Code(
        "To keep $\\alpha$ positive, take the normal step in $\\log\\alpha$ instead. Then "
        "$q(\\alpha^* \\mid \\alpha)$ is a symmetric bell divided by $\\alpha^*$, and no longer "
        f"cancels. Correct the rule, and find the chance of a move from {old:g} to {new:g} when "
        f"$N = {N}$ and $S = {S:g}$.",
        title="Hastings' correction",
        function=hastings_chance,
        starter=_as_if_symmetric,
        arguments={"old": old, "new": new, "N": N, "S": S},
        mistakes=[
            (_as_if_symmetric, "That is the rule for a symmetric proposal. What is left of q?"),
            (_upside_down, "The correction is upside down: q of the move back goes on top."),
        ],
        hint="Multiply p(new)/p(old) by q(old | new)/q(new | old), in which the bells cancel.",
        solution="The bells cancel, and leave $(1/\\alpha)/(1/\\alpha^*) = \\alpha^*/\\alpha$. The "
        f"ratio of heights is {plain:.4f}, and times ${new:g}/{old:g}$ it is **{answer:.4f}**. "
        "Without this factor the chain looks healthy but samples Gamma$(N - 1, S)$, whose mean is "
        "too low.",
    )
