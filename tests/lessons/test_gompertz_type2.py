"""Lesson 1's closed forms, its chain, its tables for the steel data, and its exercises."""

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, stats
from support.exercises import assert_exercises_work

import ssrel_edu as ss
from ssrel_edu.core.errors import SettingError
from ssrel_edu.lessons import gompertz_type2 as lesson
from ssrel_edu.lessons.gompertz_type2 import formulas
from ssrel_edu.lessons.gompertz_type2.comparison import six_intervals
from ssrel_edu.lessons.gompertz_type2.steel import steel_model

STRENGTH, STRESS = formulas.Evidence(5, 7.0), formulas.Evidence(9, 4.0)


def density(r):
    return formulas.reliability_density(r, STRENGTH, STRESS)


@pytest.fixture(scope="module")
def held():
    return ss.mle(steel_model(18)).hold_shape()


def test_exposure_counts_the_survivors_on_the_wear_clock():
    x, y = ss.TypeII(4, 2).apply([1, 2, 5, 9]), ss.Sample([1.0])
    found = formulas.evidence(ss.StressStrength(ss.Gompertz(shape=np.log(2)), x, y))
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
    low, high = formulas.reliability_density(ends, *formulas.evidence(held))
    assert low == approx(high, rel=0.01)


def test_the_exercises_work():
    assert_exercises_work(lesson.EXERCISES)


def test_the_code_exercise_agrees_with_the_core():
    problem = lesson.EXERCISES.problem(5, student=7)
    x, y, n, gamma = problem.arguments.values()
    samples = (ss.TypeII(n, t.size).apply([*t, *[99] * (n - t.size)]) for t in (x, y))
    model = ss.StressStrength(ss.Gompertz(shape=gamma), *samples)
    assert problem.answer == approx(ss.mle(model).value)
