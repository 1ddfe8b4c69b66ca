import numpy as np
import pytest
from scipy import stats
from support.engineering import BOLTS

import ssrel_edu as ss
from ssrel_edu.report.analysis import Analysis
from ssrel_edu.report.judgement import Judgement
from ssrel_edu.report.settings import Settings
from ssrel_edu.report.wording import chance

pytestmark = pytest.mark.filterwarnings("error")

EVEN = (np.arange(80) + 0.5) / 80
JUTE = ss.datasets.jute_fibre()


def analysis(strength, stress):
    return Analysis({"strength": ("x", strength), "stress": ("y", stress)})


def weibull(shape, scale):
    return stats.weibull_min(shape, scale=scale).ppf(EVEN)


def warnings(strength, stress, **settings):
    return " ".join(analysis(strength, stress).report(Settings(**settings)).warnings)


def test_well_behaved_data_raise_no_warning():
    report = analysis(weibull(3, 2), weibull(3, 1.5)).report(Settings())
    assert report.warnings == ()
    assert report.ranking[0].family == "weibull"


def test_a_poor_fit_names_the_sample():
    two_humps = np.r_[weibull(20, 1), weibull(20, 3)]
    said = warnings(two_humps, weibull(2, 2))
    assert "Poor fit" in said and "the strength sample" in said
    assert "the stress sample" not in said


def test_a_rejected_shape_is_reported_until_the_shapes_are_separate():
    strength, stress = weibull(8, 2), weibull(1.5, 1.5)
    assert "common shape is rejected" in warnings(strength, stress)
    assert "rejected" not in warnings(strength, stress, separate_shapes=True)


def test_a_clearly_better_family_is_suggested():
    said = warnings(weibull(3, 2), weibull(3, 1.5), family="exponential")
    assert "fits clearly better: Weibull, common shape" in said


def test_extrapolation_swapped_roles_few_failures_and_units():
    assert "tails" in warnings(weibull(9, 10), weibull(9, 1))
    assert "too small to compute" in warnings(weibull(90, 9), weibull(90, 1), family="normal")
    assert "Check the roles" in warnings(weibull(9, 1), weibull(9, 10))
    assert "only 3 failures" in warnings([1, 2, 4], weibull(2, 2))
    assert "changes with the unit" in warnings(weibull(1, 2), weibull(1, 1), family="topp-leone")


def test_the_ranking_is_by_aic():
    x, y = JUTE["10 mm"], JUTE["20 mm"]
    ranking = analysis(x, y).report(Settings()).ranking
    log_likelihood = sum(stats.expon(scale=v.mean()).logpdf(v).sum() for v in (x, y))
    aic = {fit.family: fit.aic for fit in ranking}
    assert aic["exponential"] == pytest.approx(4 - 2 * log_likelihood)
    assert len(aic) == 7 and list(aic.values()) == sorted(aic.values())


def test_a_shorter_test():
    steel = ss.datasets.steel_fatigue()
    study = analysis(steel["level 35.5"], steel["level 35"])
    # 18 failures of 20; the value is from a separate implementation.
    report = study.report(Settings("gompertz", "type-2", share=0.9))
    assert report.estimates["mle"].value == pytest.approx(0.462593, abs=1e-6)
    stopped = study.report(Settings("gompertz", "type-1", share=0.5)).samples.values()
    assert sum(fit.used.n_failures for fit in stopped) == 20


def test_a_loss_without_an_estimate_drops_only_its_methods():
    report = analysis([3.0], [1.0, 2.0]).report(Settings("exponential", loss=ss.Melo()))
    assert "posterior" not in report.estimates and "mle" in report.estimates
    assert any("Exact posterior" in w and "infinite" in w for w in report.warnings)


def test_remembered_fits_never_answer_for_other_settings():
    study = analysis(JUTE["10 mm"], JUTE["20 mm"])
    for settings in (
        Settings(),
        Settings(prior=ss.Gamma(9, 9)),
        Settings(prior=ss.EmpiricalBayes(9)),
        Settings(design="type-2", share=0.5),
        Settings(design="type-2", share=0.7, loss=ss.Linex(5), level=0.9),
    ):
        fresh = analysis(JUTE["10 mm"], JUTE["20 mm"]).report(settings)
        assert study.report(settings).estimates == fresh.estimates


def test_a_shape_test_that_passes_does_not_hide_a_rival_that_disagrees():
    even = (np.arange(20) + 0.5) / 20
    x, y = stats.weibull_min(6, scale=300).ppf(even), stats.weibull_min(9, scale=100).ppf(even)
    report = analysis(x, y).report(Settings())
    assert report.shape_test.p_value > 0.05
    apart = next(fit for fit in report.models if fit.label == "Weibull, separate shapes")
    strength, stress = (stats.weibull_min(*stats.weibull_min.fit(v, floc=0)) for v in (x, y))
    assert apart.failure_chance == pytest.approx(stress.expect(strength.cdf), rel=1e-3)
    assert "disagree" in report.cautions[0] and "Quote the more cautious" in report.cautions[0]


def test_a_prior_is_warned_of_only_when_it_moves_the_answer():
    study = analysis(*BOLTS)
    moved = study.report(Settings(prior=ss.Gamma(1, 1)))
    assert "R is 0.83" in moved.prior_warning and "and 0.96" in moved.prior_warning
    assert moved.prior_warning in moved.warnings
    assert not study.report(Settings(prior=ss.EmpiricalBayes(1))).prior_warning
    assert not study.report(Settings("normal", prior=Judgement((300, 900)))).prior_warning
    assert study.report(Settings("normal", prior=Judgement((440, 450)))).prior_warning


@pytest.mark.parametrize("family", ["weibull", "normal", "lognormal"])
def test_a_judgement_means_the_same_in_each_family(family):
    priors = Judgement((800, 1250), (0.05, 0.2)).priors(family).values()
    centre, spread = (prior.quantile([0.05, 0.95]) for prior in priors)
    laws = {
        "weibull": lambda: stats.weibull_min(spread[::-1]),
        "normal": lambda: stats.norm(1000, spread),
        "lognormal": lambda: stats.lognorm(spread),
    }[family]()
    assert (np.exp(centre) if family == "lognormal" else centre) == pytest.approx([800, 1250])
    assert laws.std() / laws.mean() == pytest.approx([0.05, 0.2])


def test_a_proper_gamma_prior_answers_where_nothing_failed():
    study = analysis(ss.Sample([9, 9], failed=[0, 0]), [1.0, 2.0, 4.0])
    report = study.report(Settings("exponential", prior=ss.Gamma(1, 2), level=0.9))
    # The rates are Gamma(1, 2 + 18) and Gamma(4, 2 + 7), so the odds of failure are a scaled F.
    odds = stats.f(2, 8).ppf(0.9) * (1 / 20) / (4 / 9)
    assert report.bound.value == pytest.approx(1 / (1 + odds), abs=1e-4)
    assert "mle" not in report.estimates and "rests on the prior" in report.prior_warning


def test_large_samples_keep_every_method():
    rng = np.random.default_rng(1)
    report = analysis(3 * rng.weibull(2, 11_000), 2 * rng.weibull(2, 11_000)).report(Settings())
    assert [e.value for e in report.estimates.values()] == pytest.approx([9 / 13] * 6, abs=0.012)


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0.51686, "0.5169"),
        (0.99999973, "0.99999973"),
        (0.00042, "0.00042"),
        (3.1e-9, "3.10e-09"),
        (1.0, ">0.999999999999"),
    ],
)
def test_a_chance_keeps_the_digits_that_matter(value, text):
    assert chance(value) == text
