"""Lesson 2's own computations: its exercises, its sampler and its closing analysis."""

import re

import numpy as np
import pytest
from scipy import integrate, stats
from support.exercises import assert_exercises_work
from support.readouts import shown

import ssrel_edu as ss
from ssrel_edu.lessons.weibull_records import (
    EXERCISES,
    analysis_panel,
    code_exercises,
    exercises,
    gibbs,
    models,
)


def test_exercises():
    assert_exercises_work(EXERCISES)


def test_the_worked_shape_is_the_mle():
    values = np.array([120.0, 95, 260, 180, 310, 305, 420])
    fit = ss.goodness_of_fit(ss.Weibull(), ss.Records().apply(values))
    assert code_exercises.shape_from_records(values) == pytest.approx(fit.parameters["shape"])


def test_the_worked_linex_estimate_minimises_the_loss():
    draws, c = np.array([0.2, 0.5, 0.55, 0.8]), 7
    candidates = np.linspace(0, 1, 10_001)
    errors = candidates[:, None] - draws
    best = candidates[(np.exp(c * errors) - c * errors).mean(axis=1).argmin()]
    assert code_exercises.linex_estimate(draws, c) == pytest.approx(best, abs=1e-4)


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
    rates = dict(zip(models.ROLES, drawn.T, strict=True))
    assert model.reliability({**rates, "shape": 1}).mean() == pytest.approx(0.358, abs=0.004)


def test_more_sweeps_extend_the_same_chain():
    model = gibbs.model_of("Simulated records")
    short, long = (gibbs.walk(model, 1, n, np.random.default_rng(1)) for n in (20, 50))
    assert short[0] == pytest.approx(long[0][:20])
    assert short[1].draws == pytest.approx(long[1].draws[:20])


def test_more_records_extend_the_same_lists():
    few, many = models.simulated(5, 1), models.simulated(9, 1)
    for role in models.ROLES:
        assert few.samples[role].times == pytest.approx(many.samples[role].times[:5])


@pytest.mark.parametrize("seed", range(3))
def test_the_worked_correction_is_hastings_rule_for_a_lognormal_proposal(seed):
    problem = code_exercises.a_lopsided_proposal(np.random.default_rng(seed))
    old, new, count, spread = problem.arguments.values()

    def flow(start, end):
        return stats.gamma.pdf(start, count, scale=1 / spread) * stats.lognorm.pdf(
            end, 0.4, scale=start
        )

    assert problem.answer == pytest.approx(flow(new, old) / flow(old, new))
    assert problem.answer < 1


@pytest.fixture(scope="module")
def own():
    return analysis_panel()


@pytest.mark.parametrize("student", [0, 1, 2, 3])
def test_the_closing_panel_reaches_the_model_answer(own, student):
    problem = EXERCISES.problem(7, student)
    own.set(**{name: " ".join(map(str, values)) for name, values in problem.data.items()})
    quoted = [float(number) for number in re.findall(r"\d\.\d\d", problem.solution)]
    labels = "MCMC", "LINEX, c = 5", "MCMC, 95% interval"
    found = [number for label in labels for number in shown(own, label)]
    assert found == pytest.approx(quoted, abs=0.025)
    assert ("support the claim" in problem.solution) == (found[2] > 0.5)


@pytest.mark.parametrize(
    ("lists", "words"),
    [
        (("5 3 7", "1 2 2", "9 8"), "2 of 3 for X, 2 of 3 for Y, 1 of 2 for Z"),
        (("7 5", "2 1", "9 8"), "in the order of testing"),
        (("5 7", "1 -2 3", "9 12"), "Lower stresses Y: a Weibull value must be above zero"),
    ],
)
def test_the_closing_panel_says_what_it_made_of_the_lists(own, lists, words):
    own.set(**dict(zip("xyz", lists, strict=True)))
    assert words in own.readout
