"""The families and models written again, the slow way, from SciPy's distributions."""

from dataclasses import dataclass
from types import SimpleNamespace

import numpy as np
from scipy import stats

import ssrel_edu as ss


def _topp_leone(theta, _):
    def logsf(t):
        return theta * (np.log1p(2 * t) - 2 * np.log1p(t))

    def logpdf(t):
        return np.log(2 * theta * t) - (2 * theta + 1) * np.log1p(t) + (theta - 1) * np.log1p(2 * t)

    def isf(survival):
        share = survival ** (1 / theta)
        return (1 - share + np.sqrt(1 - share)) / share

    return SimpleNamespace(logsf=logsf, logpdf=logpdf, isf=isf)


@dataclass(frozen=True)
class Case:
    kind: type
    law: object  # (θ, shape) -> an object with logpdf, logsf and isf
    shape: float | None

    @property
    def shared(self):
        return {} if self.shape is None else {self.kind.shape_name: self.shape}

    @property
    def known(self):
        return self.kind(self.shape)


FAMILIES = {
    "exponential": Case(ss.Exponential, lambda theta, _: stats.expon(scale=1 / theta), None),
    "weibull": Case(
        ss.Weibull, lambda theta, s: stats.weibull_min(s, scale=theta ** (-1 / s)), 1.7
    ),
    "gompertz": Case(ss.Gompertz, lambda theta, s: stats.gompertz(theta / s, scale=1 / s), 1.5),
    "exp-exponential": Case(
        ss.ExpExponential, lambda theta, s: stats.exponweib(theta, 1, scale=1 / s), 1.3
    ),
    "topp-leone": Case(ss.ToppLeone, _topp_leone, None),
}
DESIGNS = {
    "complete": ss.Complete(25),
    "type-1": ss.TypeI(30, 1.4),
    "type-2": ss.TypeII(30, 22),
    "progressive": ss.Progressive([3] + [0] * 10 + [2] + [0] * 10 + [1]),
    "hybrid": ss.Hybrid([2] + [0] * 20 + [3, 1], 18, 1.2),
    "records": ss.Records(8),
}
MODELS = ("two", "three", "step", "constant")
TAU = 0.6


def plan(family, design, model):
    """A model of designs, and true parameters for it."""
    case, design = FAMILIES[family], DESIGNS.get(design, design)
    truth = {"strength": 0.8, "stress": 1.4}
    if model == "two":
        return ss.StressStrength(case.kind(), design, design), truth | case.shared
    if model == "three":
        three = ss.StressStrength(case.kind(), design, design, design)
        return three, truth | {"upper_stress": 0.6} | case.shared
    if model == "step":
        return ss.StepStress(case.known, design, design, TAU), truth | {"acceleration": 2.0}
    return ss.ConstantStress(case.known, design, design), {"use": 1.2, "acceleration": 2.0}


def dataset(family, design, model):
    """The first simulated data set that can be fitted with its maximum off the boundary."""
    designs, truth = plan(family, design, model)
    for seed in range(500):
        try:
            data = designs.simulate(truth, seed)
            if not ss.lindley(data).warnings:
                return data, truth
        except ss.SsrelError:
            continue
    raise AssertionError("no regular data set")


def laws(family, model, parameters):
    """Each sample's distribution, by role."""
    case = FAMILIES[family]
    shape = parameters.get(case.kind.shape_name, case.shape)
    each = {n: case.law(v, shape) for n, v in parameters.items() if n not in case.shared}
    factor = parameters.get("acceleration")
    each.pop("acceleration", None)
    if model == "constant":
        use = each["use"]
        each["accelerated"] = SimpleNamespace(
            logsf=lambda t: use.logsf(factor * t),
            logpdf=lambda t: np.log(factor) + use.logpdf(factor * t),
            isf=lambda p: use.isf(p) / factor,
        )
    if model == "step":
        each["strength"] = _tampered(each["strength"], factor)
    return each


def _tampered(law, factor):
    at_tau = law.logsf(TAU)

    def logsf(t):
        return np.where(t <= TAU, law.logsf(t), at_tau + factor * (law.logsf(t) - at_tau))

    def logpdf(t):
        return law.logpdf(t) - law.logsf(t) + np.log(factor) * (t > TAU) + logsf(t)

    def isf(p):
        late = np.exp(at_tau + (np.log(p) - at_tau) / factor)
        return law.isf(np.where(np.log(p) >= at_tau, p, late))

    return SimpleNamespace(logsf=logsf, logpdf=logpdf, isf=isf)


def log_likelihood(family, model, data, parameters):
    """The textbook form: a density for each failure, a survival for each withdrawn unit."""
    total = 0.0
    for role, law in laws(family, model, parameters).items():
        s = data.samples[role]
        terms = s.failures * law.logpdf(s.times) + (s.leaving - s.failures) * law.logsf(s.times)
        total += terms.sum(axis=-1)
    return total
