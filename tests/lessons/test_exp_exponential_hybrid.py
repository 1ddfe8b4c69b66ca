"""Lesson 3's own helpers and exercises. Its prose is checked in the notebook's kernel."""

from itertools import combinations

import numpy as np
import pytest
from scipy import stats
from support.exercises import STUDENTS, assert_exercises_work
from support.readouts import shown

import ssrel_edu as ss
from ssrel_edu.lessons.exp_exponential_hybrid import (
    EXERCISES,
    analysis_panel,
    endings,
    plans,
    wrong_model,
)
from ssrel_edu.lessons.exp_exponential_hybrid.code_exercises import shortest
from ssrel_edu.lessons.exp_exponential_hybrid.observed import ending, hybrid_sample
from ssrel_edu.lessons.independence import IndependenceSampler


def test_exercises_work():
    assert_exercises_work(EXERCISES)


@pytest.mark.parametrize("student", STUDENTS)
def test_the_overtime_answer_is_what_a_real_test_leaves_running(student):
    problem = EXERCISES.problem(2, student)
    text = problem.question
    plan = [int(count) for count in text[text.index("(") + 1 : text.index(")")].split(",")]
    k = int(text.split("$k = ")[1].split("$")[0])
    in_time = int(text.split("arrives, ")[1].split()[0])
    lives = [*range(1, in_time + 1), *range(1000, 1000 + len(plan) + sum(plan) - in_time)]
    # Removal is at random, so wait for a seed that spares the lives before the deadline.
    tests = (ss.Hybrid(plan, k, 100).apply(lives, rng=seed) for seed in range(50))
    sample = next(s for s in tests if np.sum(s.times < 100) == in_time)
    assert sample.case == 1 and sample.leaving[-1] - 1 == problem.answer


def test_the_shortest_window_agrees_with_trying_every_subset():
    draws = np.random.default_rng(0).gamma(2, 4, 9)
    assert shortest(draws, 6) == pytest.approx(min(map(np.ptp, combinations(draws, 6))))


@pytest.mark.parametrize(
    ("scheme", "expected"),
    [("first", [8, 0, 0, 0]), ("even", [2, 2, 2, 2]), ("last", [0, 0, 0, 8])],
)
def test_each_scheme_removes_when_it_says_and_accounts_for_every_unit(scheme, expected):
    assert plans.removals(scheme, 12, 4) == expected
    for n, m in combinations(range(40, 2, -1), 2):
        assert plans.hybrid(scheme, n, m, k=1).units == n


def test_the_chances_of_the_cases_are_binomial_when_no_unit_leaves_early():
    failed = stats.binom(25, (1 - np.exp(-1.5 * 1.5)) ** 5)
    expected = [failed.cdf(12), failed.cdf(15) - failed.cdf(12), failed.sf(15)]
    assert endings.case_chances("last", 25, 16, 13, 1.5) == pytest.approx(expected, abs=0.035)


def test_the_true_r_under_unequal_rates_is_the_share_of_ordered_triples():
    batch, truth = wrong_model.unequal_rates(0.5, 100, 400, np.random.default_rng(0))
    shuffle = np.random.default_rng(1).permutation
    x, y, z = (shuffle(batch.samples[role].times.ravel()) for role in plans.LETTERS)
    assert np.mean((x < y) & (y < z)) == pytest.approx(truth, abs=0.007)


@pytest.mark.parametrize("student", STUDENTS)
def test_the_likelihood_with_units_found_failed_is_scipys(student):
    problem = EXERCISES.problem(5, student)
    failed, withdrawn, alpha, rate, found, t0 = problem.arguments.values()
    law = stats.exponweib(alpha, 1, scale=1 / rate)
    expected = law.logpdf(failed).sum() + law.logsf(withdrawn).sum() + found * law.logcdf(t0)
    assert problem.answer == pytest.approx(expected)


@pytest.mark.parametrize(("deadline", "case"), [(0.2, 1), (0.9, 1), (1.7, 2), (9, 3)])
def test_failure_times_and_a_plan_give_back_the_whole_test(deadline, case):
    def withdrawals(sample):
        return np.repeat(sample.times, (sample.leaving - sample.failures).astype(int)).tolist()

    design = plans.hybrid(deadline=deadline)
    test = design.simulate(ss.ExpExponential(1.5).at(5), rng=2)
    failures = test.times[test.failures > 0][::-1]
    assert ending(failures, design) == test.case == case
    assert withdrawals(hybrid_sample(failures, design, "X")) == withdrawals(test)


def test_the_closing_panel_agrees_with_the_solution_and_names_what_is_wrong():
    panel = analysis_panel()
    panel.buttons["Load my test"].click()
    solution, loaded = EXERCISES.problem(6).solution, panel.values
    (statistic,) = shown(panel, "Test of one λ: W")
    estimate, low, high = shown(panel, "MLE, three λs" if statistic > 5.99 else "MLE, one λ")
    assert f"W = {statistic:.2f}" in solution and "ss." not in solution
    assert f"{estimate:.2f}, and the 95% interval is {low:.2f} to {high:.2f}" in solution
    for change, cause in [
        ({"y": "5 6 7"}, "Y had 3 failures by the deadline"),
        ({"x": loaded["x"] + " 1 1 1 1 1"}, "the removals plan for only 12"),
        ({"z": "0 " + loaded["z"]}, "time of Z must be above zero"),
        ({"removals": "1 0.5"}, "give whole numbers"),
        ({"k": "13"}, "k is 13"),
        ({"deadline": "90 100"}, "give one number above zero"),
    ]:
        panel.set(**loaded | change)
        assert cause in panel.readout


def test_independence_chains_match_the_exact_posterior_or_say_that_they_have_not_mixed():
    model = plans.same_for_all(plans.hybrid()).simulate(plans.TRUTH, rng=3)
    sampler = IndependenceSampler(model, [plans.gamma_priors(1, 0.05), plans.gamma_priors(1, 1)])
    prior = plans.gamma_priors(2, 0.4)
    chains, exact = sampler.run(prior), ss.posterior(model, prior, points=4096)
    assert chains.value == pytest.approx(exact.value, abs=0.004)
    assert list(chains.interval()) == pytest.approx(list(exact.interval()), abs=0.01)
    for name in model.names:
        assert chains.estimate(target=name) == pytest.approx(exact.estimate(target=name), rel=0.02)
    with pytest.warns(ss.SsrelWarning, match="not mixed"):
        sampler.run(plans.gamma_priors(50, 50))
