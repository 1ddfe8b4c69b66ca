"""An E-Bayes average over priors at whose edge the Bayes estimate has no limit."""

import math
import warnings

import pytest

import ssrel_edu as ss

CHINA = next(iter(ss.datasets.covid().values()))
ARMS = ss.ConstantStress(ss.ToppLeone(), CHINA[:27], CHINA[27:])


def doubts(model, hyperprior, *loss, target):
    result = ss.e_bayes(model, hyperprior, points=1024)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result.estimate(*loss, target=target)
    return [str(w.message) for w in caught if "may be infinite" in str(w.message)]


@pytest.mark.parametrize("b, diverges", [("decreasing", 1), ("uniform", 1), ("increasing", 0)])
def test_a_heavy_tailed_family_leaves_the_factor_growing_as_one_over_b(b, diverges):
    """The likelihood falls only as a power of log β, so the mean of β is of order 1/b."""
    given = dict.fromkeys(ARMS.names, ss.Hyperprior(c=0.5, b=b))
    assert len(doubts(ARMS, given, target="acceleration")) == diverges
    assert doubts(ARMS, given, target="use") == doubts(ARMS, given, target="R") == []
    assert doubts(ARMS, given, ss.Linex(2), target="acceleration") == []


def test_a_light_tailed_family_bounds_the_factor():
    model = ss.ConstantStress(ss.Exponential(), CHINA[:27], CHINA[27:])
    given = dict.fromkeys(model.names, ss.Hyperprior(c=0.5))
    assert doubts(model, given, target="acceleration") == []


def test_linex_that_is_infinite_only_below_the_smallest_b_used():
    """E[exp(c θ)] needs b + 6 > c, which fails for b up to 0.001 when c is 6.001."""
    model = ss.StressStrength(ss.Exponential(), [1, 2, 3], [1, 2, 4])
    assert doubts(model, ss.Hyperprior(c=1), ss.Linex(-6.001), target="strength")
    assert not doubts(model, ss.Hyperprior(c=1), ss.Linex(-5.9), target="strength")


def test_melo_stays_finite_where_its_two_expectations_do_not():
    """With two failures it is a / (b + exposure), although E[1/θ²] grows as 1/a."""
    model, hyperprior = ss.StressStrength(ss.Exponential(), [3, 4], [1, 2, 4]), ss.Hyperprior(c=2)
    assert not doubts(model, hyperprior, ss.Melo(), target="strength")
    found = ss.e_bayes(model, hyperprior).estimate(ss.Melo(), target="strength")
    assert found == pytest.approx(math.log(9 / 7) / 4, 0.005)
