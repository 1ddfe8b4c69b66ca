"""The papers' data against values from a separate NumPy, SciPy and SymPy implementation.

Values given to six digits must agree to those digits. Posterior summaries came from millions of
draws: their means are good to 2e-4, and the ends of their intervals to 1e-3.
"""

from decimal import Decimal

import numpy as np
import pytest

import ssrel_edu as ss


def digits(text):
    """Equal to a printed value, within one unit of its last digit."""
    return pytest.approx(float(text), abs=10.0 ** Decimal(text).as_tuple().exponent)


def drawn(text, error=2e-4):
    """Equal to a simulated value, within its error and its rounding."""
    return pytest.approx(float(text), abs=error + 10.0 ** Decimal(text).as_tuple().exponent / 2)


def ends(low, high):
    return (drawn(low, 1e-3), drawn(high, 1e-3))


def values(fit):
    return list(fit.parameters.values())


class TestSteel:
    """Karimi Ezmareh & Yari (2022), doi:10.1155/2022/2129677."""

    def fit(self, r=18):
        samples = (ss.TypeII(20, r).apply(x) for x in ss.datasets.steel_fatigue().values())
        return ss.mle(ss.StressStrength(ss.Gompertz(), *samples))

    def test_mle(self):
        fit = self.fit()
        assert values(fit) == [digits("0.00147663"), digits("0.00127106"), digits("0.00363748")]
        assert fit.log_likelihood == digits("-238.753743")
        assert fit.value == digits("0.462593")
        assert fit.standard_error() == digits("0.08294")

    def test_complete(self):
        fit = self.fit(20)
        assert (fit.parameters["shape"], fit.value) == (digits("0.00162267"), digits("0.443714"))

    def test_intervals_with_the_shape_held(self):
        held = ss.mle(self.fit().hold_shape())
        assert tuple(held.interval(method="wald")) == (digits("0.300177"), digits("0.625009"))
        exact = held.interval(method="exact-spacings")
        assert tuple(exact) == (digits("0.296168"), digits("0.622861"))

    @pytest.mark.parametrize(
        ("prior", "mean", "low", "high"),
        [
            (ss.EmpiricalBayes(), "0.463547", "0.311001", "0.621431"),
            (ss.Jeffreys(), "0.463599", "0.307105", "0.625713"),
        ],
    )
    def test_bayes_with_the_shape_held(self, prior, mean, low, high):
        held = self.fit().hold_shape()
        assert ss.lindley(held, prior).value == digits("0.463626")
        posterior = ss.posterior(held, prior)
        assert posterior.value == digits(mean)
        assert tuple(posterior.interval()) == (digits(low), digits(high))


class TestJute:
    """Hassan, Nagy & Abdel-Maseh, doi:10.19139/soic-2310-5070-2746."""

    def samples(self):
        jute = ss.datasets.jute_fibre()
        return jute["10 mm"], jute["20 mm"], jute["5 mm"]

    def test_records(self):
        records = [ss.Records().apply(x) for x in self.samples()]
        assert [r.n_failures for r in records] == [3, 6, 2]
        model = ss.StressStrength(ss.Weibull(), *records)
        fit, posterior = ss.mle(model), ss.posterior(model)
        assert fit.parameters["shape"] == digits("2.787911")
        assert fit.log_likelihood == digits("-64.580660")
        assert (fit.value, fit.standard_error()) == (digits("0.364121"), digits("0.14957"))
        assert posterior.value == drawn("0.3580")
        assert posterior.estimate(ss.Linex(1.5)) == drawn("0.3430")
        assert tuple(posterior.interval()) == ends("0.107", "0.653")
        test = ss.common_shape_test(model)
        assert (test.statistic, test.p_value) == (digits("6.9577"), digits("0.031"))

    def test_three_complete_samples(self):
        model = ss.StressStrength(ss.Weibull(), *self.samples())
        fit = ss.mle(model)
        assert (fit.parameters["shape"], fit.value) == (digits("1.672933"), digits("0.174786"))
        assert ss.posterior(model).value == drawn("0.1747")
        assert ss.separate_shapes(model).value == digits("0.215800")
        assert ss.nonparametric(model).value == digits("0.209185")

    def test_two_complete_samples(self):
        model = ss.StressStrength(ss.Weibull(), *self.samples()[:2])
        fit, posterior = ss.mle(model), ss.posterior(model)
        assert (fit.parameters["shape"], fit.value) == (digits("1.480981"), digits("0.516857"))
        assert fit.standard_error() == digits("0.06448")
        assert posterior.value == drawn("0.5165")
        assert tuple(posterior.interval()) == ends("0.391", "0.641")
        assert ss.separate_shapes(model).value == digits("0.546692")
        assert ss.nonparametric(model).value == digits("0.548889")


class TestInsulation:
    """Yousef et al. (2022), doi:10.3390/axioms11090455. Its α2 is the strength's."""

    def samples(self):
        data = ss.datasets.transformer_insulation()
        return data["46.7 kV"], data["42.4 kV"], data["35.4 kV"]

    def posterior(self, model):
        prior = dict.fromkeys(model.samples, ss.Gamma(1, 0.1)) | {"rate": ss.Gamma(1, 1)}
        return ss.posterior(model, prior)

    def test_all_ten_values(self):
        model = ss.StressStrength(ss.ExpExponential(), *self.samples())
        fit, posterior = ss.mle(model), self.posterior(model)
        assert values(fit) == [digits(v) for v in ("0.534489", "0.615457", "3.61223", "0.0133685")]
        assert fit.log_likelihood == digits("-135.258859")
        assert (fit.value, fit.standard_error()) == (digits("0.352559"), digits("0.09706"))
        assert ss.common_shape_test(model).statistic == digits("22.3753")
        assert ss.separate_shapes(model).value == digits("0.365562")
        assert ss.nonparametric(model).value == digits("0.277778")
        assert posterior.value == drawn("0.3517")
        assert tuple(posterior.interval()) == ends("0.187", "0.539")

    def test_nine_values(self):
        strength, *stresses = self.samples()
        model = ss.StressStrength(ss.ExpExponential(), strength[:9], *stresses)
        assert ss.mle(model).value == digits("0.341814")

    def test_type_two(self):
        pairs = zip(self.samples(), (7, 8, 7), strict=True)
        censored = (ss.TypeII(len(x), r).apply(x) for x, r in pairs)
        model = ss.StressStrength(ss.ExpExponential(), *censored)
        fit, posterior = ss.mle(model), self.posterior(model)
        assert (fit.log_likelihood, fit.value) == (digits("-110.860530"), digits("0.362304"))
        assert posterior.value == drawn("0.3616")
        assert tuple(posterior.interval()) == ends("0.195", "0.548")


class TestHeadAndNeck:
    """Hassan & Abd Elghaffar (2025), doi:10.21608/cjmss.2025.353923.1107."""

    prior = ss.Gamma(0.0001, 0.0001)

    def model(self, **options):
        samples = (days / 20000 for days in ss.datasets.head_neck_cancer().values())
        return ss.StepStress(ss.Gompertz(shape=1), *samples, tau=0.01, **options)

    def test_mle(self):
        model = self.model()
        with pytest.warns(ss.SsrelWarning, match="below 1"):
            fit = ss.mle(model)
        assert np.sum(model.samples["strength"].times <= 0.01) == 41
        assert values(fit) == [digits("106.153457"), digits("88.076624"), digits("0.574268")]
        assert fit.value == digits("0.472989")
        assert tuple(fit.interval(method="wald")) == (digits("0.37309"), digits("0.57289"))

    def test_held_above_one(self):
        model = self.model(above_one=True)
        assert ss.mle(model).value == digits("0.502487")
        assert ss.posterior(model, self.prior).value == drawn("0.508")

    def test_bayes(self):
        lindley, exact = (
            ss.lindley(self.model(), self.prior),
            ss.posterior(self.model(), self.prior),
        )
        assert lindley.value == digits("0.473558")
        assert lindley.estimate(ss.Precautionary()) == digits("0.476292")
        assert (exact.value, exact.estimate(ss.Precautionary())) == (
            drawn("0.4736"),
            drawn("0.4763"),
        )
        assert tuple(exact.interval()) == ends("0.375", "0.573")

    @pytest.mark.parametrize(
        ("b", "lindley", "exact"),
        [("uniform", "0.480590", "0.4788"), ("decreasing", "0.478178", "0.4773")],
    )
    def test_e_bayes(self, b, lindley, exact):
        hyperprior = ss.Hyperprior(0.1, a=(0.2, 0.3), b=b)
        assert ss.e_bayes(self.model(), hyperprior, method="lindley").value == digits(lindley)
        assert ss.e_bayes(self.model(), hyperprior).value == drawn(exact)

    @pytest.mark.parametrize(("stress", "true_r"), [(0.6, "0.209346"), (3.5, "0.643934")])
    def test_true_r(self, stress, true_r):
        plan = ss.StepStress(ss.Gompertz(shape=1), ss.Complete(50), ss.Complete(50), tau=0.4)
        truth = {"strength": 1.8, "stress": stress, "acceleration": 2.5}
        assert plan.reliability(truth) == digits(true_r)


class TestCovid:
    """Al Mutairi et al. (2023), doi:10.1515/phys-2023-0126; 27 values in use, 26 accelerated."""

    def arms(self):
        china = ss.datasets.covid()["China survival time"]
        return china[:27], china[27:]

    def both(self, result, loss):
        return [result.estimate(loss, target=name) for name in ("use", "acceleration")]

    def test_mle(self):
        fit = ss.mle(ss.ConstantStress(ss.ToppLeone(), *self.arms()))
        assert values(fit) == [digits("1.061323"), digits("1.297420")]
        assert fit.log_likelihood == digits("-139.267803")

    def test_type_two(self):
        arms = (ss.TypeII(len(x), 10).apply(x) for x in self.arms())
        fit = ss.mle(ss.ConstantStress(ss.ToppLeone(), *arms))
        assert values(fit) == [digits("1.738871"), digits("1.054596")]

    @pytest.mark.parametrize(
        ("above_one", "loss", "expected"),
        [
            (False, ss.BalancedSquared(0.3), [1.0586, 1.4015]),
            (False, ss.BalancedLinex(0.3, 2), [1.0366, 1.2558]),
            (True, ss.BalancedSquared(0.3), [1.0324, 1.5053]),
        ],
    )
    def test_balanced_losses(self, above_one, loss, expected):
        model = ss.ConstantStress(ss.ToppLeone(), *self.arms(), above_one=above_one)
        posterior = ss.posterior(model, dict.fromkeys(model.names, ss.Gamma(0.5, 0.25)))
        assert self.both(posterior, loss) == pytest.approx(expected, abs=2e-4)

    @pytest.mark.parametrize(
        ("b", "expected"),
        [
            ("decreasing", [1.0571, 1.4189]),
            ("uniform", [1.0584, 1.4045]),
            ("increasing", [1.0598, 1.3898]),
        ],
    )
    def test_e_bayes(self, b, expected):
        model = ss.ConstantStress(ss.ToppLeone(), *self.arms())
        result = ss.e_bayes(model, dict.fromkeys(model.names, ss.Hyperprior(0.5, b=b)))
        assert self.both(result, ss.BalancedSquared(0.3)) == pytest.approx(expected, abs=1e-3)

    def test_chance_that_the_accelerated_life_is_shorter(self):
        plan = ss.ConstantStress(ss.ToppLeone(), ss.Complete(10), ss.Complete(10))
        assert plan.reliability({"use": 0.5, "acceleration": 1.5}) == digits("0.556585")
