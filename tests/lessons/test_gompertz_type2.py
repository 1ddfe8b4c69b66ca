"""Lesson 1's closed forms, its chain, its tables for the steel data, and its exercises."""

import re

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, stats
from support.exercises import assert_exercises_work
from support.readouts import shown

import ssrel_edu as ss
from ssrel_edu.core.errors import SettingError
from ssrel_edu.lessons import gompertz_type2 as lesson
from ssrel_edu.lessons.gompertz_type2 import formulas
from ssrel_edu.lessons.gompertz_type2.estimators import six_intervals
from ssrel_edu.lessons.gompertz_type2.many_tests import Type2Tests
from ssrel_edu.lessons.gompertz_type2.steel import steel_model

STRENGTH, STRESS = formulas.SufficientStatistics(5, 7.0), formulas.SufficientStatistics(9, 4.0)


def density(r):
    return formulas.reliability_density(r, STRENGTH, STRESS)


@pytest.fixture(scope="module")
def held():
    return ss.mle(steel_model(18)).hold_shape()


def test_exposure_counts_the_survivors_on_the_wear_clock():
    x, y = ss.TypeII(4, 2).apply([1, 2, 5, 9]), ss.Sample([1.0])
    found = formulas.sufficient_statistics(ss.StressStrength(ss.Gompertz(shape=np.log(2)), x, y))
    assert np.ravel(found) == approx([2, (1 + 3 * 3) / np.log(2), 1, 1 / np.log(2)])


@pytest.mark.parametrize(
    "panel", [lesson.prior_panel, lesson.monte_carlo_panel, lesson.chain_panel]
)
def test_a_panel_that_needs_gamma_says_so(panel):
    with pytest.raises(SettingError, match="known γ"):
        panel(steel_model(18))


def test_the_densities_are_scipys():
    assert formulas.gamma_density(1.3, 4.5, 2) == approx(stats.gamma.pdf(1.3, 4.5, scale=0.5))
    odds = stats.betaprime(9, 5, scale=7 / 4)
    assert integrate.quad(density, 0, 0.7)[0] == approx(odds.cdf(0.7 / 0.3))


@pytest.mark.parametrize(("estimate", "r"), [(0.8, 1), (0.6, 5), (0.95, 20)])
def test_the_lindley_panel_agrees_with_the_core(estimate, r):
    times = np.arange(1.0, r + 1)
    model = ss.StressStrength(ss.Exponential(), times * estimate, times * (1 - estimate))
    expected = ss.lindley(model).value, ss.posterior(model).value
    assert formulas.posterior_means(estimate, r) == approx(expected, abs=1e-5)


def test_the_folded_lindley_formula_holds_for_unequal_samples_and_priors():
    x, y = ss.TypeII(9, 5).apply(np.arange(1, 10) / 7), np.arange(1, 9) / 11
    model = ss.StressStrength(ss.Gompertz(shape=1), x, y)
    fit = ss.mle(model)
    r, p1, p2 = fit.value, 2 - 3 * fit.parameters["strength"], 1.5 - fit.parameters["stress"]
    found = ss.lindley(model, {"strength": ss.Gamma(2, 3), "stress": ss.Gamma(1.5, 1)})
    assert found.value == approx(r + r * (1 - r) * ((1 - r - p1) / 5 - (r - p2) / 8))


def test_the_chain_visits_the_posterior():
    walk = formulas.metropolis(density, 0.25, 0.2, 20_000, np.random.default_rng(1))
    odds = stats.betaprime(9, 5, scale=7 / 4).ppf([0.1, 0.5, 0.9])
    found = np.quantile(walk.positions[200:], [0.1, 0.5, 0.9])
    assert found == approx(odds / (1 + odds), abs=0.01)


def test_a_rejection_repeats_the_value_and_a_longer_chain_keeps_its_past():
    short, long = (
        formulas.metropolis(density, 0.25, 0.5, steps, np.random.default_rng(2))
        for steps in (40, 140)
    )
    assert np.array_equal(long.positions[:41], short.positions)
    assert np.array_equal(np.diff(long.positions) != 0, long.accepted)
    outside = (long.proposals <= 0) | (long.proposals >= 1)
    assert outside.any() and not long.accepted[outside].any()


def test_the_chain_panel_takes_one_step_or_a_hundred(held):
    panel = lesson.chain_panel(held)
    first = panel.values["steps"]
    panel.buttons["1 step"].click()
    assert f"Step {first + 1}:" in panel.readout
    panel.buttons["100 steps"].click()
    assert f"Step {first + 101}:" in panel.readout
    assert "rejected proposal" in panel.picture.html
    panel.set(steps=2950)
    panel.buttons["100 steps"].click()
    assert "Step 3,000:" in panel.readout and "Press Reset" in panel.readout


def test_the_six_intervals_match_the_reference_values(held):
    found = {name: list(interval) for name, (_, interval) in six_intervals(held, 0.95).items()}
    assert found["Wald"] == approx([0.300177, 0.625009], abs=1e-6)
    assert found["Exact (F)"] == approx([0.296168, 0.622861], abs=1e-6)
    assert found["Equal-tailed, conjugate"] == approx([0.311001, 0.621431], abs=1e-6)
    assert found["Equal-tailed, Jeffreys"] == approx([0.307105, 0.625713], abs=1e-6)
    ends = np.array(found["HPD, Jeffreys"])
    low, high = formulas.reliability_density(ends, *formulas.sufficient_statistics(held))
    assert low == approx(high, rel=0.01)


def test_the_exercises_work():
    assert_exercises_work(lesson.EXERCISES)


def test_the_code_exercise_agrees_with_the_core():
    problem = lesson.EXERCISES.problem(5, student=7)
    x, y, n, gamma = problem.arguments.values()
    samples = (ss.TypeII(n, t.size).apply([*t, *[99] * (n - t.size)]) for t in (x, y))
    model = ss.StressStrength(ss.Gompertz(shape=gamma), *samples)
    assert problem.answer == approx(ss.mle(model).value)


@pytest.mark.parametrize("student", [0, 7, "s4417"])
def test_lindley_with_a_prior_agrees_with_the_core(student):
    problem = lesson.EXERCISES.problem(6, student)
    beta1, beta2, r, alpha, eta = problem.arguments.values()
    mean_one = np.linspace(0.5, 1.5, r)
    model = ss.StressStrength(ss.Exponential(), mean_one / beta1, mean_one / beta2)
    found = ss.lindley(model, {"strength": ss.Gamma(alpha, eta), "stress": ss.Jeffreys()})
    assert problem.answer == approx(found.value)
    assert problem.answer < problem.run(problem.starter)  # as its solution says


@pytest.fixture(scope="module")
def analysis():
    return lesson.analysis_panel()


def test_the_analysis_loads_the_student_s_test_and_bears_out_the_solution(analysis):
    assert "Load my test" in analysis.readout and "MLE" not in analysis.readout
    analysis.buttons["Load my test"].click()
    problem = lesson.EXERCISES.problem(7)
    assert analysis.values["x"] in problem.question and analysis.values["y"] in problem.question
    value, low, high = shown(analysis, "MLE")
    quoted = [float(number) for number in re.findall(r"0\.\d\d", problem.solution)]
    assert quoted == approx([value, low, high], abs=0.006)
    for name in ("MCMC", "E-Bayes"):
        assert (shown(analysis, name)[1] > 0.5) == (low > 0.5)


def test_pasted_steel_lives_give_the_reference_estimate_in_any_order(analysis):
    x, y = (np.sort(lives)[17::-1] for lives in ss.datasets.steel_fatigue().values())
    assert shown(analysis, "MLE", x=str(x.tolist()), y="; ".join(map(str, y)), n="20")[0] == 0.463


@pytest.mark.parametrize(
    ("boxes", "message"),
    [
        ({"x": "1,5 2,5"}, "“1,5” is not a number"),
        ({"y": "3 <b> 4"}, "Failure times of Y: “&lt;b&gt;” is not a number"),
        ({"x": "1 nan"}, "“nan” is not a number"),
        ({"x": "1 " * 1001}, "not 1,001"),
        ({"x": "-1 2"}, "above zero"),
        ({"n": "2"}, "A test of 2 units cannot have 3 failures"),
        ({"x": "5", "y": "7", "n": "1"}, "too few failures"),
        ({"n": "5.5"}, "one whole number"),
        ({"n": " "}, "fill in: Units in each test"),
    ],
)
def test_the_analysis_names_what_is_wrong_with_a_box(analysis, boxes, message):
    analysis.set(**{"x": "1 2 3", "y": "2 3 4", "n": "5"} | boxes)
    assert message in analysis.readout and "MLE" not in analysis.readout


def test_students_reach_different_conclusions():
    solutions = [lesson.EXERCISES.problem(7, student).solution for student in range(20)]
    assert 4 <= sum("supports the claim" in solution for solution in solutions) <= 16


@pytest.mark.parametrize(
    ("n", "r", "beta2"), [(10, 10, 2), (5, 3, 0.2), (50, 3, 5), (50, 50, 5), (20, 12, 1)]
)
def test_the_coverage_panel_has_the_intervals_of_the_library(n, r, beta2):
    tests = formulas.plan(n, r).simulate({"strength": 1, "stress": beta2, "shape": 1}, 3, 300)
    fit = ss.mle(tests)
    known = ss.mle(ss.StressStrength(ss.Gompertz(shape=1), **tests.samples))
    wanted = known.interval(0.9, "exact"), fit.interval(0.9, "logit"), fit.interval(0.9, "exact")
    for ours, theirs in zip(Type2Tests(tests).intervals(1.0, 0.9), wanted, strict=True):
        np.testing.assert_allclose(list(ours), list(theirs), atol=1e-4, equal_nan=False)
