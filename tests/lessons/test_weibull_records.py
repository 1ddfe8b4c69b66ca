"""Lesson 2's own computations: its exercises, and the sampler that it shows step by step."""

import numpy as np
import pytest
from scipy import integrate, stats
from support.exercises import assert_exercises_work

import ssrel_edu as ss
from ssrel_edu.lessons.weibull_records import EXERCISES, bench, exercises, gibbs


def test_exercises():
    assert_exercises_work(EXERCISES)


def test_the_worked_shape_is_the_mle():
    values = np.array([120.0, 95, 260, 180, 310, 305, 420])
    fit = ss.goodness_of_fit(ss.Weibull(), ss.Records().apply(values))
    assert exercises.shape_from_records(values) == pytest.approx(fit.parameters["shape"])


def test_the_worked_linex_estimate_minimises_the_loss():
    draws, c = np.array([0.2, 0.5, 0.55, 0.8]), 7
    candidates = np.linspace(0, 1, 10_001)
    errors = candidates[:, None] - draws
    best = candidates[(np.exp(c * errors) - c * errors).mean(axis=1).argmin()]
    assert exercises.linex_estimate(draws, c) == pytest.approx(best, abs=1e-4)


def test_the_window_answer_is_the_integral():
    problem = exercises.the_window(np.random.default_rng(5))
    rates = [float(text.split("$")[0]) for text in problem.question.split(" = ")[1:]]
    x, y, z = (stats.weibull_min(3, scale=rate ** (-1 / 3)) for rate in rates)
    integral = integrate.quad(lambda t: y.cdf(t) * z.sf(t) * x.pdf(t), 0, 5)[0]
    assert problem.answer == pytest.approx(integral)


def test_the_plain_sampler_finds_the_shape_s_gamma_posterior():
    model = gibbs.model_of("Jute records ÷ 700")
    spread = sum(np.log(s.times[-1] / s.times).sum() for s in model.samples.values())
    drawn, path = gibbs.walk(model, 1.5, 30_000, np.random.default_rng(1))
    assert stats.kstest(path.draws[100::20], stats.gamma(11, scale=1 / spread).cdf).pvalue > 0.01
    rates = dict(zip(bench.ROLES, drawn.T, strict=True))
    assert model.reliability({**rates, "shape": 1}).mean() == pytest.approx(0.358, abs=0.004)


def test_more_records_extend_the_same_lists():
    few, many = bench.simulated(5, 1), bench.simulated(9, 1)
    for role in bench.ROLES:
        assert few.samples[role].times == pytest.approx(many.samples[role].times[:5])
