"""The paper's letters and the roles that they play. Its strength is Y."""

from collections.abc import Mapping
from functools import cache

import ssrel_edu as ss
from ssrel_edu.core.lifetimes.designs import Design
from ssrel_edu.core.lifetimes.intake import Data
from ssrel_edu.papers.printed import Number, read_numbers

PARAMETERS = {"alpha1": "stress", "alpha2": "strength", "alpha3": "upper_stress", "lambda": "rate"}
TARGETS = {**PARAMETERS, "R": "R"}


def model_of(x: Data | Design, y: Data | Design, z: Data | Design) -> ss.StressStrength:
    """The model of P(X < Y < Z), from three samples or three designs."""
    return ss.StressStrength(ss.ExpExponential(), stress=x, strength=y, upper_stress=z)


def reliability(values: Mapping[str, float]) -> float:
    """R at parameters that carry the paper's names."""
    plan = model_of(*[ss.Complete(2)] * 3)
    return float(plan.reliability({role: values[name] for name, role in PARAMETERS.items()}))


def printed_beside(number: Number, **changes: str) -> str:
    """The digits of the number whose place differs from this one's by `changes`."""
    return _digits()[number.beside(printed="", **changes)]


@cache
def _digits() -> dict[Number, str]:
    return {n.beside(printed=""): n.printed for n in read_numbers(str(__package__))}


def true_value(number: Number) -> float:
    """What a simulated number's estimator aims at."""
    if number.target == "R":
        return reliability({name: float(number[name]) for name in PARAMETERS})
    return float(number[number.target])
