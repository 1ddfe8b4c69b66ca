"""R for known distributions, against closed forms, SciPy's quadrature and simulation."""

import subprocess
import sys
from math import comb

import numpy as np
import pytest
from scipy import integrate, special, stats

import ssrel_edu as ss

Pair = ss.IndependentPair


def weibull(shape, scale):
    return ss.Weibull(shape).at(np.asarray(scale, float) ** -shape)


def close(value, rel=1e-6):
    return pytest.approx(value, rel=rel, abs=0)


def test_the_textbook_normal_pair():
    for strength in (ss.Normal(8000, 800), stats.norm(8000, 800), stats.Normal(mu=8000, sigma=800)):
        for stress in (ss.Normal(5000, 700), stats.norm(5000, 700)):
            assert round(Pair(strength, stress).reliability(), 6) == 0.997615


def test_the_axial_beam_of_openturns():
    beam = Pair(ss.Lognormal(mean=300, sd=30), ss.Normal(750 / np.pi, 50 / np.pi))
    assert beam.failure_chance() == pytest.approx(0.0291981946, abs=1e-10)


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (ss.Normal(-3, 2), stats.norm(-3, 2)),
        (ss.Lognormal(mu=1, sigma=0.5), stats.lognorm(0.5, scale=np.e)),
    ],
    ids=["normal", "lognormal"],
)
def test_the_normal_families_against_scipy(ours, theirs):
    x, p = np.array([-60, -4, 0, 0.01, 3, 40]), np.array([0, 1e-200, 0.3, 1 - 1e-12, 1])
    for name in ("pdf", "cdf", "sf"):
        assert getattr(ours, name)(x) == close(getattr(theirs, name)(x), 1e-9)
    assert ours.hazard(x) == close(np.exp(theirs.logpdf(x) - theirs.logsf(x)), 1e-9)
    assert ours.quantile(p) == close(theirs.ppf(p))
    assert (ours.mean, ours.sd) == close((theirs.mean(), theirs.std()))
    assert stats.kstest(ours.sample(2000, rng=1), theirs.cdf).pvalue > 0.01


@pytest.mark.parametrize("ratio", [0.001, 0.3, 1, 5, 300])
@pytest.mark.parametrize("index", [-7, 0.5, 7, 12, 30])
def test_quadrature_keeps_the_digits_of_either_tail(index, ratio):
    mean = index * np.hypot(1, ratio)
    found = Pair(stats.norm(mean, 1), stats.norm(0, ratio))
    assert (found.reliability(), found.failure_chance()) == close(
        special.ndtr([index, -index]), 1e-4
    )


def test_many_weibull_pairs_at_once_against_closed_forms():
    scales = 10 ** np.linspace(-6, 25, 200)
    same = Pair(weibull(8, scales), weibull(8, 1))
    assert same.failure_chance() == close(special.expit(-8 * np.log(scales)))
    # For an exponential strength against a Rayleigh stress, R = 1 - √π a erfcx(a).
    a = 10 ** np.linspace(-14, 1, 200)
    mixed = Pair(ss.Exponential().at(2 * a), weibull(2, 1))
    assert mixed.failure_chance() == close(np.sqrt(np.pi) * a * special.erfcx(a))


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (
            (weibull(20, 900), ss.Normal(200, 30)),
            (stats.weibull_min(20, 0, 900), stats.norm(200, 30)),
        ),
        ((ss.Normal(3, 2), weibull(0.7, 1)), (stats.norm(3, 2), stats.weibull_min(0.7))),
        (
            (ss.Normal(900, 20), stats.gumbel_r(200, 25)),
            (stats.norm(900, 20), stats.gumbel_r(200, 25)),
        ),
        ((stats.uniform(5, 3), stats.triang(0.3, 0, 6)),) * 2,
    ],
)
def test_mixed_families_against_scipy(ours, theirs):
    strength, stress = theirs
    edges = np.unique([law.ppf([1e-30, 0.01, 0.3, 0.99, 1 - 1e-16]) for law in theirs])
    pieces = integrate.tanhsinh(
        lambda x: strength.pdf(x) * stress.sf(x), edges[:-1], edges[1:], rtol=1e-9
    )
    assert Pair(*ours).failure_chance() == close(pieces.integral.sum(), 1e-5)


def test_numbers_and_two_stresses():
    strength, law = ss.Normal(10, 1), stats.norm(10, 1)
    assert Pair(strength, 2).failure_chance() == close(law.cdf(2))
    assert Pair(18, strength).failure_chance() == close(law.sf(18))
    assert Pair(strength, 3, 17.2).failure_chance() == close(law.cdf(3) + law.sf(17.2))
    assert Pair(9, strength, ss.Normal(11, 2)).reliability() == close(law.cdf(9) * law.sf(9))
    assert [Pair(*sides).reliability() for sides in [(2, 1), (1, 2), (weibull(2, 1), -1)]] == [
        1,
        0,
        1,
    ]
    # Three exponentials, and the same with the lower one fixed.
    x, y, z = (ss.Exponential().at(rate) for rate in (1, 1e13, 1e-13))
    assert Pair(x, y, z).failure_chance() == close(2e-13)
    assert Pair(x, 0.5, ss.Exponential().at(2)).reliability() == close(np.exp(-1.5) / 3)


@pytest.mark.parametrize("loads", [2, 50, 10**9])
def test_repeated_loads(loads):
    assert Pair(weibull(3, 1), weibull(3, 1), loads=loads).reliability() == close(1 / (loads + 1))
    # With a common shape and θ in the ratio q, R = Π j / (j + q).
    harmonic = special.digamma(loads + 1) + np.euler_gamma
    rare = Pair(weibull(3, 1e5), weibull(3, 1), loads=loads)
    assert rare.failure_chance() == close(1e-15 * harmonic)
    fixed = Pair(8, ss.Normal(0, 1), loads=loads)
    assert fixed.failure_chance() == close(-np.expm1(loads * special.log_ndtr(8)))


@pytest.mark.parametrize(("needed", "parts"), [(1, 3), (2, 3), (3, 3), (4, 9)])
def test_s_of_k_parts(needed, parts):
    def chance(strength, stress):
        return Pair(strength, stress, parts=parts, needed=needed).failure_chance()

    # Among equals, the stress is as likely to have one rank as another.
    assert chance(ss.Normal(0, 1), stats.norm()) == close(needed / (parts + 1))
    assert chance(ss.Normal(0, 1), -5) == close(
        stats.binom.sf(parts - needed, parts, special.ndtr(-5))
    )
    # A part fails with chance q y under the exponential stress y, and E[y^m] = m!.
    lost = parts - needed + 1
    rare = chance(ss.Exponential().at(1e-9), ss.Exponential().at(1))
    assert rare == close(comb(parts, lost) * special.factorial(lost) * 1e-9**lost)


def test_parts_under_repeated_loads_against_simulation():
    strength, stress = ss.Lognormal(mean=10, sd=2), weibull(3, 6)
    held = strength.sample((100_000, 4), 1) > stress.sample((100_000, 20), 2).max(1, keepdims=True)
    found = Pair(strength, stress, loads=20, parts=4, needed=3).reliability()
    assert found == pytest.approx(np.mean(held.sum(axis=1) >= 3), abs=0.005)


@pytest.mark.parametrize(
    ("mistake", "cause"),
    [
        (lambda: ss.Normal(5), "Give the sd too"),
        (lambda: ss.Normal(5, 0), "above zero"),
        (lambda: ss.Normal().cdf(1), "is a family"),
        (lambda: ss.Lognormal(mean=3, sigma=1), "either its own mean and sd"),
        (lambda: Pair([1, 2, 3], 1), "family with its data"),
        (lambda: Pair(ss.Normal(), 1), "family with no data"),
        (lambda: Pair(([1, 2], ss.Normal()), 1), "needs a family"),
        (lambda: Pair((ss.Normal(0, 1), [1, 2]), 1), "needs a family"),
        (lambda: Pair(stats.poisson(3), 1), "must be continuous"),
        (lambda: Pair(stats.norm(0, -1), 1), "must be continuous"),
        (lambda: Pair(stats.gamma, 1), "must be continuous"),
        (lambda: Pair(2, np.nan), "finite number"),
        (lambda: Pair(2, 1, loads=0), "whole number"),
        (lambda: Pair(2, 1, parts=2, needed=3), "from 1 to 2"),
        (lambda: Pair(2, 1, 3, loads=2), "Leave out the upper stress"),
        (lambda: Pair((ss.Normal(), [1, 2]), 1).reliability(), "strength_mean, strength_sd"),
        (lambda: ss.mle(Pair(ss.Normal(0, 1), 1)), "nothing to estimate"),
        (lambda: ss.posterior(Pair(ss.Normal(0, 1), 1)), "nothing to estimate"),
        (lambda: ss.StressStrength(ss.Normal(), [1, 2], [2, 3]), "IndependentPair"),
    ],
)
def test_a_bad_pair_says_what_to_do(mistake, cause):
    with pytest.raises(ss.SettingError, match=cause):
        mistake()


def test_a_fit_does_not_import_scipy_stats():
    code = (
        "import sys, ssrel_edu as ss\n"
        "ss.mle(ss.IndependentPair((ss.Normal(), [5, 6, 8]), ss.Lognormal(mu=0, sigma=1))).value\n"
        "sys.exit('scipy.stats' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_a_scipy_family_is_not_taken_for_its_standard_member():
    with pytest.raises(ss.SettingError, match=r"for each parameter.*got scipy.stats.norm\.$"):
        ss.IndependentPair(ss.Normal(5, 1), stats.norm)
    uniform = stats.rv_histogram(([1], [0, 4]))  # which needs no parameters
    assert ss.IndependentPair(np.array(3.0), uniform).reliability() == pytest.approx(0.75)


def test_fixed_stresses_in_the_wrong_order_are_refused():
    with pytest.raises(ss.SettingError, match="upper stress, 90, must be above the stress, 110"):
        ss.IndependentPair(ss.Normal(100, 5), 110, 90)
