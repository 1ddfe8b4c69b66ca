"""The lower confidence bound, against exact results and in simulation."""

import numpy as np
import pytest
from scipy import integrate, stats
from scipy.special import expit, logit

import ssrel_edu as ss

STRENGTH = np.array([61.0, 83.0, 95.0, 104.0, 131.0])
STRESS = np.array([12.0, 19.0, 22.0, 30.0, 33.0, 41.0])


def bound_of(family, *samples, level=0.95):
    return ss.mle(ss.StressStrength(family, *samples)).lower_bound(level)


def binomial_r_star(p):
    """For 12 successes in 16 trials, in closed form."""
    root = np.sqrt(2 * (stats.binom.logpmf(12, 16, 0.75) - stats.binom.logpmf(12, 16, p)))
    wald = (logit(0.75) - logit(p)) * np.sqrt(12 * 4 / 16)
    return root + np.log(wald / root) / root


@pytest.mark.parametrize("level", [0.05, 0.5, 0.9, 0.975, 0.999])
@pytest.mark.parametrize("removed", [0, 7])
def test_with_a_known_shape_it_is_the_f_bound(level, removed):
    removals = np.array([0, removed, 0, 0, removed])
    sample = ss.Sample(STRENGTH, removed=removals)
    odds = np.mean((1 + removals) * STRENGTH**3) / np.mean(STRESS**3)
    bound = bound_of(ss.Weibull(shape=3), sample, STRESS, level=level)
    achieved = stats.f.cdf(odds * (1 - bound) / bound, 2 * 5, 2 * 6)
    assert stats.norm.ppf(achieved) == pytest.approx(stats.norm.ppf(level), abs=0.005)


def test_with_an_estimated_shape_it_is_near_the_exact_conditional_bound():
    # Log lifetimes are a location-scale family, in which the prior 1/shape gives exact
    # conditional bounds (Lawless, Statistical Models and Methods for Lifetime Data).
    def below(log_odds):
        def weight(k, tail):
            x, y = ((sample / 50) ** k for sample in (STRENGTH, STRESS))
            density = k**8 * x.prod() * y.prod() / x.sum() ** 5 / y.sum() ** 6
            share = stats.beta.cdf(expit(log_odds + np.log(y.sum() / x.sum())), 6, 5)
            return density * (share if tail else 1)

        part, whole = (integrate.quad(weight, 0, 30, (t,), epsabs=0)[0] for t in (True, False))
        return part / whole

    assert below(logit(bound_of(ss.Weibull(), STRENGTH, STRESS, level=0.975))) == pytest.approx(
        0.025, abs=0.002
    )


def test_tests_stopped_at_a_set_time_give_the_binomial_bound():
    # With few failures among very many units, the stress's share of them is binomial with
    # chance R. Taking the tests as stopped at a failure would give 0.519.
    def stopped(failures):
        times = [*np.linspace(0.1, 0.9, failures), 1.0]
        return ss.Sample(times, failed=np.less(times, 1), counts=[1] * failures + [10**6])

    bound = bound_of(ss.Exponential(), stopped(4), stopped(12), level=0.975)
    assert binomial_r_star(bound) == pytest.approx(stats.norm.ppf(0.975), abs=0.002)


FIVE, EIGHT_OF_20 = ss.Complete(5), ss.TypeII(20, 8)
PLANS = {
    "weibull, six nines": (
        ss.StressStrength(ss.Weibull(), FIVE, FIVE),
        {"strength": 1e-6, "stress": 1, "shape": 2},
    ),
    "gompertz near its boundary": (
        ss.StressStrength(ss.Gompertz(), EIGHT_OF_20, EIGHT_OF_20),
        {"strength": 0.05, "stress": 1, "shape": 0.01},
    ),
    "records, two stresses": (
        ss.StressStrength(ss.Weibull(), *[ss.Records(5)] * 3),
        {"strength": 1, "stress": 100, "upper_stress": 0.01, "shape": 2},
    ),
    "step stress": (
        ss.StepStress(ss.Exponential(), ss.Complete(10), FIVE, tau=0.7),
        {"strength": 1, "stress": 1, "acceleration": 3},
    ),
    "separate shapes": (
        ss.IndependentPair((ss.Weibull(), FIVE), (ss.Weibull(), FIVE)),
        {"strength": 1e-4, "stress": 1, "strength_shape": 2, "stress_shape": 6},
    ),
    "held above one": (
        ss.ConstantStress(ss.Exponential(), FIVE, FIVE, above_one=True),
        {"use": 1, "acceleration": 1.2},
    ),
}


@pytest.mark.parametrize("name", PLANS)
def test_it_is_too_high_about_as_often_as_it_says(name):
    plan, truth = PLANS[name]
    fit = ss.mle(plan.simulate(truth, rng=1, size=800))
    fitted = ~np.isnan(fit.value)
    bounds = fit.lower_bound(0.9)
    assert np.array_equal(bounds > 0, fitted)
    # Three standard errors.
    assert np.mean(bounds[fitted] > plan.reliability(truth)) == pytest.approx(0.1, abs=0.032)


def test_a_batch_gives_the_bounds_of_its_members():
    plan = ss.StressStrength(ss.Weibull(), ss.TypeI(12, 1.0), ss.Hybrid([2, 0, 0, 0, 3], 3, 0.5))
    batch = plan.simulate({"strength": 1, "stress": 3, "shape": 2}, rng=1, size=4)
    for i, bound in enumerate(ss.mle(batch).lower_bound()):
        alone = [
            ss.Sample.from_design(s.design, s.times[i], s.failures[i], s.leaving[i])
            for s in batch.samples.values()
        ]
        assert bound_of(ss.Weibull(), *alone) == pytest.approx(bound, abs=1e-4)


@pytest.mark.parametrize("family", [ss.Weibull(), ss.Gompertz(), ss.ExpExponential()])
def test_it_depends_on_no_unit_and_no_seed(family):
    fit = ss.mle(ss.StressStrength(family, STRENGTH, STRESS))
    assert type(fit.lower_bound()) is float
    assert fit.lower_bound(0.99) < fit.lower_bound(0.95, rng=1) == fit.lower_bound() < fit.value
    assert bound_of(family, 1e9 * STRENGTH, 1e9 * STRESS) == pytest.approx(fit.lower_bound())


def test_the_failure_chance_keeps_its_digits():
    near, far = (
        ss.mle(ss.StressStrength(ss.Exponential(), scale * STRENGTH, STRESS)) for scale in (1, 1e20)
    )
    bound = far.confidence_bound(0.9)
    assert (bound.value, bound.level) == (1, 0.9)
    assert 1e20 * bound.failure_chance == pytest.approx(1 / near.lower_bound(0.9) - 1)
    assert 1e20 * far.failure_chance == pytest.approx(STRESS.mean() / STRENGTH.mean())
    for method in ("logit", "exact", "bootstrap"):
        low, high = near.interval(method=method, rng=1)
        ends = 1e20 * np.array(list(far.failure_interval(method=method, rng=1)))
        assert ends == pytest.approx([1 / high - 1, 1 / low - 1], rel=1e-3)


@pytest.mark.parametrize("counts", [None, np.full(20_000, 40_000)])
def test_in_a_large_sample_it_is_the_end_of_the_logit_interval(counts):
    strength, stress, limit = np.random.default_rng(1).weibull(2, (3, 20_000)) * [[3], [1], [4]]
    censored = ss.Sample(np.minimum(strength, limit), failed=strength < limit, counts=counts)
    fit = ss.mle(ss.StressStrength(ss.Weibull(), censored, stress))
    assert abs(fit.lower_bound(0.975) - fit.interval().low) < 0.03 * fit.standard_error()


def test_a_family_of_ones_own_may_end_on_its_boundary():
    class Own(ss.Gompertz):
        pass

    strength, stress = np.random.default_rng(1).exponential([[3], [1]], (2, 200))
    with pytest.warns(ss.SsrelWarning, match="boundary"):
        own, built_in = (bound_of(family, strength, stress) for family in (Own(), ss.Gompertz()))
    assert own == pytest.approx(built_in, abs=0.002)


@pytest.mark.parametrize("ratio", [0.2, 5])
def test_it_stays_below_an_estimate_that_is_pressed_against_the_boundary(ratio):
    strength, stress = np.random.default_rng(1).weibull(0.4, (2, 3000)) * [[ratio], [1]]
    fit = ss.mle(ss.StressStrength(ss.Gompertz(), strength, stress))
    assert fit.parameters["shape"] == 0
    assert 0.1 < fit.lower_bound() < fit.value - fit.standard_error()


def test_a_factor_held_above_one_has_an_interval_on_its_boundary():
    with pytest.warns(ss.SsrelWarning, match="boundary"):
        fit = ss.mle(ss.ConstantStress(ss.Exponential(), STRESS, STRENGTH, above_one=True))
    reach = stats.norm.ppf(0.975) * np.sqrt(1 / 5 + 1 / 6)  # of the log of the factor
    assert list(fit.interval(target="acceleration")) == pytest.approx([1, np.exp(reach)], rel=1e-3)
    assert list(fit.interval()) == pytest.approx([0.5, expit(reach)], rel=1e-3)
    assert list(fit.failure_interval()) == pytest.approx([expit(-reach), 0.5], rel=1e-3)
    assert fit.lower_bound() == 0.5


@pytest.mark.parametrize(
    ("plan", "truth"),
    [
        (ss.ConstantStress(ss.ToppLeone(), *[ss.Complete(10)] * 2, above_one=True), {"use": 2}),
        (
            ss.StepStress(ss.Exponential(), *[ss.Complete(20)] * 2, tau=0.7, above_one=True),
            {"strength": 1, "stress": 1},
        ),
    ],
)
def test_intervals_cover_with_a_factor_held_above_one(plan, truth):
    truth = {**truth, "acceleration": 1.2}
    fit = ss.mle(plan.simulate(truth, rng=1, size=1000))
    assert np.mean(fit.interval().covers(plan.reliability(truth))) > 0.93
    assert np.mean(fit.interval(target="acceleration").covers(1.2)) > 0.93


@pytest.mark.parametrize("arguments", [{"level": 95}, {"level": 1}, {"level": "a"}, {"rng": -1}])
def test_a_bad_setting_is_named(arguments):
    with pytest.raises(ss.SettingError, match=next(iter(arguments))):
        ss.mle(ss.StressStrength(ss.Weibull(), STRENGTH, STRESS)).lower_bound(**arguments)


BOLTS = [845, 926, 695, 938, 817, 764, 764, 744, 804, 878]
BOLTS += [861, 865, 701, 710, 929, 888, 973, 905, 748, 910]


@pytest.mark.parametrize(("n", "load"), [(20, 740), (5, 740), (5, 400), (10, -200)])
def test_a_normal_strength_against_a_fixed_load_gives_the_noncentral_t_bound(n, load):
    strength = np.array(BOLTS[:n])
    t = np.sqrt(n) * (strength.mean() - load) / strength.std(ddof=1)

    def achieved(*slots):
        bound = ss.mle(ss.IndependentPair(*slots)).confidence_bound(0.95)
        return stats.nct.cdf(t, n - 1, np.sqrt(n) * stats.norm.isf(bound.failure_chance))

    assert achieved((ss.Normal(), strength), load) == pytest.approx(0.95, abs=1e-6)
    assert achieved(-load, (ss.Normal(), -strength)) == pytest.approx(0.95, abs=1e-6)
    # A load with a trace of scatter has no exact bound, and is left to r*.
    nearly_fixed = ss.Normal(load, 1e-6)
    assert achieved((ss.Normal(), strength), nearly_fixed) == pytest.approx(0.95, abs=0.03 / n)


def test_the_bound_names_its_method():
    normal, lognormal, weibull = (
        ss.mle(ss.IndependentPair(*slots)).confidence_bound()
        for slots in (
            ((ss.Normal(), BOLTS), 740),
            ((ss.Lognormal(), np.exp(np.divide(BOLTS, 100))), np.exp(7.4)),
            ((ss.Weibull(), BOLTS), 740),
        )
    )
    assert [normal.value, lognormal.value] == pytest.approx([0.724322] * 2, abs=1e-6)
    assert (normal.method, weibull.method) == ("exact (noncentral t)", "modified signed root (r*)")


def test_it_warns_with_two_failures():
    with pytest.warns(ss.SsrelWarning, match="fewer than three"):
        bound_of(ss.Weibull(), STRENGTH[:2], STRESS)


def test_with_known_spreads_a_pair_gives_the_normal_bound():
    strength, stress = np.log(STRENGTH), np.log(STRESS)
    margin = strength.mean() - stress.mean() - stats.norm.ppf(0.9) * np.sqrt(0.09 / 5 + 0.16 / 6)
    pair = ss.IndependentPair(
        (ss.Lognormal(sigma=0.3), STRENGTH), (ss.Lognormal(sigma=0.4), STRESS)
    )
    bound = ss.mle(pair).confidence_bound(0.9)
    assert bound.failure_chance == pytest.approx(stats.norm.sf(margin / 0.5), rel=1e-3)


def test_one_inspection_gives_the_binomial_bound():
    # 4 of 16 had failed by the time of the load, so R is a binomial chance in any family.
    sample = ss.Sample.between([0, 7], [7, np.inf], counts=[4, 12])
    bound = ss.mle(ss.IndependentPair((ss.Weibull(shape=2), sample), 7)).lower_bound(0.975)
    assert binomial_r_star(bound) == pytest.approx(stats.norm.ppf(0.975), abs=0.002)


def test_it_finds_the_way_of_failing_that_the_data_leave_open():
    # At the estimate the stress, which is well known, decides R. But the upper stress was seen
    # three times only, and a part between both is no safer than one that meets it alone.
    stress = (ss.Normal(sd=1), stats.norm.ppf((np.arange(400) + 0.5) / 400, -3))
    upper = [5.0, 6.0, 7.0]
    both = ss.mle(ss.IndependentPair(0, stress, (ss.Normal(), upper)))
    alone = ss.mle(ss.IndependentPair((ss.Normal(), upper), ss.Normal(0, 1e-6)))
    assert both.failure_chance > 1e6 * alone.failure_chance
    assert both.lower_bound() == pytest.approx(alone.lower_bound(), abs=0.005)
    assert both.lower_bound() < 0.95


def test_it_goes_beyond_the_reach_of_the_integral():
    def fit(scale):
        model = ss.StressStrength(ss.Weibull(), scale * STRENGTH, STRESS)
        return ss.separate_shapes(model).confidence_bound()

    assert fit(1e250).failure_chance == pytest.approx(1e-300)
    assert 1e-250 < fit(1e80).failure_chance < 1e-50


def test_near_a_gompertz_shape_of_zero_the_bound_falls_as_the_level_rises():
    plan = ss.IndependentPair((ss.Gompertz(), ss.Complete(6)), 0.05)
    fit = ss.mle(plan.simulate({"strength": 1, "strength_shape": 0.01}, rng=1, size=40))
    bounds = [fit.lower_bound(level) for level in (0.5, 0.8, 0.9, 0.95, 0.975, 0.999)]
    assert np.all(np.diff(bounds, axis=0) < 0)
