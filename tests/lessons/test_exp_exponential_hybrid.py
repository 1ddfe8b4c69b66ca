"""Lesson 3's own helpers and exercises. Its prose is checked in the notebook's kernel."""

from itertools import combinations

import numpy as np
import pytest
from scipy import stats
from support.exercises import STUDENTS, assert_exercises_work

import ssrel_edu as ss
from ssrel_edu.lessons.exp_exponential_hybrid import EXERCISES, common_rate, endings, laboratory
from ssrel_edu.lessons.exp_exponential_hybrid.exercises import shortest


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
    assert laboratory.removals(scheme, 12, 4) == expected
    for n, m in combinations(range(40, 2, -1), 2):
        assert laboratory.hybrid(scheme, n, m, k=1).units == n


def test_the_chances_of_the_cases_are_binomial_when_no_unit_leaves_early():
    failed = stats.binom(25, (1 - np.exp(-1.5 * 1.5)) ** 5)
    expected = [failed.cdf(12), failed.cdf(15) - failed.cdf(12), failed.sf(15)]
    assert endings.case_chances("last", 25, 16, 13, 1.5) == pytest.approx(expected, abs=0.035)


def test_the_true_r_under_unequal_rates_is_the_share_of_ordered_triples():
    batch, truth = common_rate.unequal_rates(0.5, 100, 400, np.random.default_rng(0))
    shuffle = np.random.default_rng(1).permutation
    x, y, z = (shuffle(batch.samples[role].times.ravel()) for role in laboratory.LETTERS)
    assert np.mean((x < y) & (y < z)) == pytest.approx(truth, abs=0.007)
