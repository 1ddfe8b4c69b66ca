"""One model fitted to the data, and the tests of how well it fits."""

import math
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy.special import expit

import ssrel_edu as ss
from ssrel_edu.core.classical.separate_shapes import ShapeTest
from ssrel_edu.core.lifetimes.distributions import Distribution
from ssrel_edu.core.numerics import quiet
from ssrel_edu.report.candidates import COMMON, PAIR, Candidate, Data, samples_in, sharing
from ssrel_edu.report.held_shape import PROFILED, least_favourable
from ssrel_edu.report.methods import Prior, posterior_of
from ssrel_edu.report.results import Acceleration, Bound, Estimate, ModelFit
from ssrel_edu.report.settings import FAMILIES, bootstrap_size, shape_name
from ssrel_edu.report.wording import plain


class Alone(NamedTuple):
    """A family fitted to one sample, with the Kolmogorov-Smirnov distance and its p-value."""

    distribution: Distribution | None = None
    ks: float | None = None
    p_value: float | None = None


def by_likelihood(candidate: Candidate, data: Data) -> ModelFit:
    model = candidate.model(data)
    fit = ss.mle(model)
    if math.isnan(fit.value):
        raise ss.NoMaximumError("R cannot be computed at the maximum. Try another family.")
    return ModelFit(candidate, candidate.label(data), model, fit.value, fit.failure_chance, fit)


def by_prior(candidate: Candidate, data: Data, prior: Prior) -> ModelFit:
    model = candidate.model(data)
    found = posterior_of(model, prior)
    return ModelFit(candidate, candidate.label(data), model, found.value, found.failure_chance)


def lower_bound(fit: ModelFit, data: Data, level: float) -> Bound:
    """The confidence bound, which must allow for a shape that was estimated and then held."""
    candidate, source, remark = fit.candidate, None, ""
    if candidate.holds_an_estimate and not isinstance(fit.model, ss.IndependentPair):
        if (candidate.kind, candidate.family) == ("two-arm", "weibull"):
            # A faster clock only scales a Weibull, so the arms are two samples with one shape.
            source = replace(candidate, kind=COMMON).model(data), level
        else:
            at = partial(candidate.at_shape, data)
            source, remark = (
                least_favourable(at, fit.model.family.fixed, level),
                ", over the shape's profile",
            )
    model, at_level = source or (fit.model, level)
    found = (fit.fit if fit.fit and not source else ss.mle(model)).confidence_bound(at_level)
    said = tuple(map(plain, found.warnings)) + (PROFILED,) * bool(remark)
    return Bound(found.value, found.failure_chance, found.method + remark, said, source)


def strength_lacks_mle(candidate: Candidate, data: Data) -> bool:
    """Whether the strengths say too little for a maximum, so that a prior must say the rest."""
    strength = data["strength"]
    if not isinstance(strength, ss.Sample) or candidate.is_accelerated:
        return False
    if not strength.n_failures:
        return True
    if candidate.kind != PAIR:
        return False
    margin = ss.IndependentPair((FAMILIES[candidate.family](), strength), 1.0).margins["strength"]
    is_one_sided = not np.isfinite([margin.highest_floor, margin.lowest_ceiling]).all()
    may_be_tied = margin.family.free and margin.highest_floor <= margin.lowest_ceiling
    return bool(is_one_sided or may_be_tied)


def is_of_its_family(candidate: Candidate, role: str) -> bool:
    """A step changes the strength's form, and so does a faster clock in a family with no scale."""
    if candidate.kind == "step-stress":
        return role != "strength"
    return (candidate.kind, candidate.family, role) != ("two-arm", "topp-leone", "stress")


def test_fit(family: str, sample: ss.Sample) -> Alone:
    """The seed is fixed, so that a verdict never flickers."""
    for refits in (bootstrap_size(sample), 0):
        with suppress(ss.SsrelError):
            test = ss.goodness_of_fit(FAMILIES[family](), sample, bootstrap=refits, rng=0)
            p_value = test.ks_bootstrap_p_value if refits else test.ks_p_value
            return Alone(test.distribution, test.ks, p_value)
    return Alone()


def test_shape(candidate: Candidate, data: Data) -> ShapeTest | None:
    common, samples = sharing(candidate, data), samples_in(data).values()
    if common is None or not shape_name(common.family):
        return None
    few = min(sample.n_failures for sample in samples) < 10
    for refits in (min(map(bootstrap_size, samples)) * few, 0):
        with suppress(ss.SsrelError):
            return ss.common_shape_test(common.model(data), bootstrap=refits, rng=0)
    return None


@quiet
def acceleration(chosen: ModelFit, level: float) -> Acceleration | None:
    fit, model, without_step = chosen.fit, chosen.model, None
    if fit is None or not chosen.candidate.is_accelerated:
        return None
    if isinstance(model, ss.StepStress):
        with suppress(ss.SsrelError):  # a θ may be beyond floating point
            log_odds = model.log_odds(model.logs_of(fit.parameters | {"acceleration": 1.0}))
            without_step = Estimate(float(expit(log_odds)), float(expit(-log_odds)))
    interval = fit.interval(level, target="acceleration")
    return Acceleration(fit.parameters["acceleration"], interval, without_step)
