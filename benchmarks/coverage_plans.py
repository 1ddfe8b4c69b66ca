"""The rows of the coverage map: a plan of tests, and true parameters that give any wanted R."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq
from scipy.special import logit

import ssrel_edu as ss
from ssrel_edu.core.lifetimes.designs import Design

FIVE, TEN, TWENTY = ss.Complete(5), ss.Complete(10), ss.Complete(20)


@dataclass(frozen=True)
class Setting:
    """`build(margin)` gives a plan and its truth, in which R rises with the margin."""

    name: str
    build: Callable[[float], tuple]
    replicates: int = 8000
    margins: tuple[float, float] = (-5, 25)

    def at(self, reliability: float) -> tuple:
        def excess(margin: float) -> float:
            plan, truth = self.build(margin)
            return np.clip(logit(plan.reliability(truth)), -99, 99) - logit(reliability)

        return self.build(brentq(excess, *self.margins))


def timed(n: int, failures: float) -> Callable:
    """A Type-I test, stopped when so many of its units are expected to have failed."""
    return lambda law: ss.TypeI(n, law.quantile(failures / n))


def hybrid(law) -> ss.Hybrid:
    return ss.Hybrid([5] + [0] * 8 + [5], k=5, time=law.quantile(0.4))


@dataclass(frozen=True)
class Inspected(Design):
    """n units, looked at only when these shares of them are expected to have failed."""

    n: int
    shares: tuple[float, ...]

    def simulate(self, distribution, rng=None, size=None) -> ss.Sample:
        counts = np.random.default_rng(rng).multinomial(self.n, np.diff([0, *self.shares, 1]), size)
        times = distribution.quantile(self.shares)
        upper, lower = np.r_[times, times[-1]], np.r_[-np.inf, times]
        upper, lower = (np.broadcast_to(ends, counts.shape) for ends in (upper, lower))
        return ss.Sample.from_design(self, upper, counts * (lower < upper), counts, lower=lower)


@dataclass(frozen=True)
class RandomlyCensored(Design):
    """n units, each with a limit drawn from the distribution of the lifetimes."""

    n: int

    def simulate(self, distribution, rng=None, size=None) -> ss.Sample:
        times = np.sort(distribution.sample((size, self.n, 2), rng).min(axis=-1))
        failed = np.random.default_rng([1, rng]).random(times.shape) < 0.5
        return ss.Sample.from_design(self, times, failed, np.ones_like(times))


def common(name: str, kind: type, shape: float | None, *designs, upper: float = 1, **options):
    """A common shape. A third design is for an upper stress `upper` times as likely to be met."""

    def build(margin: float) -> tuple:
        ratio = np.exp(-margin if kind.exponentiated else margin)
        if len(designs) == 2:
            thetas = {"strength": 1 / ratio, "stress": 1.0}
        elif kind.exponentiated:
            thetas = {"strength": 1 / ratio, "stress": 1.0, "upper_stress": ratio**-2 / upper}
        else:
            thetas = {"strength": 1 / ratio, "stress": 1.0, "upper_stress": ratio**-2 * upper}
        if kind is ss.ToppLeone:  # with a tiny θ its lifetimes overflow
            thetas = {role: theta * ratio**2 for role, theta in thetas.items()}
        laws = [kind(shape).at(theta) for theta in thetas.values()]
        tests = [d(law) if callable(d) else d for d, law in zip(designs, laws, strict=True)]
        shared = {} if shape is None else {kind.shape_name: shape}
        return ss.StressStrength(kind(), *tests), thetas | shared

    return Setting(name, build, **options)


def step(name: str, strength, stress, factor: float, above_one: bool = False) -> Setting:
    """The step comes when half of the strengths have failed."""

    def build(margin: float) -> tuple:
        family = ss.Gompertz(shape=1)
        plan = ss.StepStress(family, strength, stress, family.at(1).quantile(0.5), above_one)
        return plan, {"strength": 1, "stress": np.exp(margin), "acceleration": factor}

    return Setting(name, build, 4000)


def constant(name: str, family, design, above_one: bool = False) -> Setting:
    plan = ss.ConstantStress(family, design, design, above_one)
    return Setting(name, lambda margin: (plan, {"use": 2, "acceleration": np.exp(margin)}), 2000)


def pair(name: str, strength: tuple, stress: object, truth: dict, replicates: int, **options):
    """The margin is the strength's mean, or minus its log θ; `truth` has the other parameters."""
    family, design = strength

    def build(margin: float) -> tuple:
        if isinstance(family, ss.Family):
            moved = truth | {"strength": np.exp(-margin)}
        else:
            moved = truth | {f"strength_{family.names[0]}": margin}
        test = design
        if callable(design):
            test = design(
                ss.IndependentPair((family, FIVE), stress).distributions(moved)["strength"]
            )
        return ss.IndependentPair((family, test), stress, **options), moved

    return Setting(name, build, replicates, margins=(-3, 40))


NORMAL, WEIBULL, GOMPERTZ = ss.Normal(), ss.Weibull(), ss.Gompertz()
SD, SHAPE = {"strength_sd": 1}, {"strength_shape": 6}
NORMALS = SD | {"stress_mean": 0, "stress_sd": 1}
WEIBULLS = SHAPE | {"stress": 1, "stress_shape": 10}
GOMPERTZES = {"strength_shape": 1, "stress": 1, "stress_shape": 2}
W, G, E = (ss.Weibull, 2), (ss.Gompertz, 1), (ss.ExpExponential, 1)
ALL = {"0.5": 0.5, "0.9": 0.9, "0.999": 0.999, "1 − 1e-6": 1 - 1e-6}
THREE = {"0.55": 0.55, "0.99": 0.99, "1 − 1e-6": 1 - 1e-6}
SECTIONS = {
    "Common shape": (
        ALL,
        [
            common("Exponential, 5", ss.Exponential, None, FIVE, FIVE),
            common("Exponential, 5 and 20", ss.Exponential, None, FIVE, TWENTY),
            common("Exponential, Type-I, 5 of 20", ss.Exponential, None, *[timed(20, 5)] * 2),
            common("Weibull, 3", *W, *[ss.Complete(3)] * 2),
            common("Weibull, 5", *W, FIVE, FIVE),
            common("Weibull, 10", *W, TEN, TEN),
            common("Weibull, 20", *W, TWENTY, TWENTY),
            common("Weibull, 50", *W, *[ss.Complete(50)] * 2, replicates=4000),
            common("Weibull, 5 and 20", *W, FIVE, TWENTY),
            common("Weibull, 5 records", *W, *[ss.Records(5)] * 2),
            common("Weibull, Type-I, 5 of 20", *W, *[timed(20, 5)] * 2, replicates=4000),
            common("Weibull, random censoring, 5 of 10", *W, *[RandomlyCensored(10)] * 2),
            common("Weibull, progressive, 5 of 15", *W, *[ss.Progressive([2] * 5)] * 2),
            common("Gompertz, 5", *G, FIVE, FIVE),
            common("Gompertz, 20", *G, TWENTY, TWENTY),
            common("Gompertz, Type-II, 8 of 20", *G, *[ss.TypeII(20, 8)] * 2),
            common("Gompertz, shape 0, 10", ss.Gompertz, 0, TEN, TEN),
            common("Exp. exponential, 5", *E, FIVE, FIVE),
            common("Exp. exponential, 5 records", *E, *[ss.Records(5)] * 2, replicates=4000),
            common("Exp. exponential, hybrid, 5 to 10 of 20", *E, hybrid, hybrid, replicates=2000),
        ],
    ),
    "Two stresses": (
        THREE,
        [
            common(
                "Topp-Leone, 5, two stresses",
                ss.ToppLeone,
                None,
                *[FIVE] * 3,
                upper=0.1,
                replicates=4000,
                margins=(0, 15),
            ),
            common("Weibull, 5 records, two stresses", *W, *[ss.Records(5)] * 3, replicates=4000),
            common("Exp. exponential, 5, two stresses", *E, *[FIVE] * 3, replicates=2000),
        ],
    ),
    "Accelerated tests": (
        THREE,
        [
            step("Step, factor 3, 10 and 5", TEN, FIVE, 3),
            step("Step, factor 1.2, above one, 20", TWENTY, TWENTY, 1.2, above_one=True),
            constant("Constant, Topp-Leone, 5", ss.ToppLeone(), FIVE),
            constant("Constant, Topp-Leone, above one, 10", ss.ToppLeone(), TEN, True),
            constant("Constant, Topp-Leone, 30", ss.ToppLeone(), ss.Complete(30)),
        ],
    ),
    "Independent pair": (
        {"0.5": 0.5, "0.99": 0.99, "1 − 1e-6": 1 - 1e-6},
        [
            pair("Normal, 5; fixed load", (NORMAL, FIVE), 0, SD, 8000),
            pair("Normal, 20; fixed load", (NORMAL, TWENTY), 0, SD, 6000),
            pair(
                "Lognormal, Type-I, 5 of 20; fixed load",
                (ss.Lognormal(), timed(20, 5)),
                1,
                {"strength_sigma": 0.5},
                4000,
            ),
            pair(
                "Weibull, 20 inspected 4 times; fixed load",
                (WEIBULL, Inspected(20, (0.2, 0.4, 0.6, 0.8))),
                1,
                SHAPE,
                4000,
            ),
            pair("Weibull, 5; known normal load", (WEIBULL, FIVE), ss.Normal(1, 0.1), SHAPE, 4000),
            pair("Normal, 5; normal, 5", (NORMAL, FIVE), (NORMAL, FIVE), NORMALS, 4000),
            pair("Normal, 20; normal, 20", (NORMAL, TWENTY), (NORMAL, TWENTY), NORMALS, 2000),
            pair(
                "Normal, 5; normal, 5; 100 loads",
                (NORMAL, FIVE),
                (NORMAL, FIVE),
                NORMALS,
                1000,
                loads=100,
            ),
            pair("Weibull, 5; Weibull, 5", (WEIBULL, FIVE), (WEIBULL, FIVE), WEIBULLS, 4000),
            pair("Weibull, 20; Weibull, 20", (WEIBULL, TWENTY), (WEIBULL, TWENTY), WEIBULLS, 2000),
            pair(
                "Normal, 5; Weibull, 5",
                (NORMAL, FIVE),
                (WEIBULL, FIVE),
                {"strength_sd": 0.3, "stress": 1, "stress_shape": 3},
                1000,
            ),
            pair("Gompertz, 10; Gompertz, 10", (GOMPERTZ, TEN), (GOMPERTZ, TEN), GOMPERTZES, 1000),
        ],
    ),
}
