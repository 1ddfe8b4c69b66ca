import dataclasses

import numpy as np
import pytest
from scipy import stats

import ssrel_edu as ss

X, Y = [1.0, 2.5, 3.0, 7.0, 4.2], [0.4, 1.1, 2.0, 0.9]
BAYES = (ss.lindley, ss.posterior, ss.mcmc)
WEIBULL = ss.StressStrength(ss.Weibull(), X, Y)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ([1, 0, 2], "value 2 is 0"),
        ([1, 2, -3], "value 3 is -3"),
        ([np.nan, 1], "value 1 is nan"),
        ([1, np.inf], "value 2 is inf"),
        (np.ma.array([1, 2], mask=[0, 1]), "value 2 is nan"),
        ([], "no values"),
        ([2, 2, 2], "Every value"),
        (["a", "b"], "plain numbers"),
        (np.array([1, 2], dtype="m8[D]"), "plain numbers"),
        ([[1, 2], [3, 4]], "one list"),
        (
            stats.CensoredData([1, 2], left=[0.5]),
            "1 left-censored values, and this model",
        ),
    ],
)
def test_a_bad_sample_is_named(data, cause):
    with pytest.raises(ss.DataError, match=cause) as raised:
        ss.StressStrength(ss.Weibull(), X, Y, upper_stress=data)
    assert "upper stress sample" in str(raised.value)


@pytest.mark.parametrize(
    ("mistake", "cause"),
    [
        (lambda: ss.Sample(X, failed=[1, 0]), "2 entries for 5"),
        (lambda: ss.Sample([1, 2], failed=[1, 2]), "0 or 1"),
        (lambda: ss.Sample([1, 2], removed=[0.5, 0]), "whole number"),
        (lambda: ss.TypeII(5, 6), "from 1 to 5"),
        (lambda: ss.Progressive([1, -1]), "Each removal"),
        (lambda: ss.Progressive([1, 1]).apply(X), "add up"),
        (lambda: ss.Hybrid([1, 1], 3, 1.0), "from 1 to 2"),
        (lambda: ss.TypeI(5, 0), "above zero"),
        (lambda: ss.Records(5).apply(X), "hold 4 records"),
        (lambda: ss.Weibull(shape=-1), "above zero"),
        (lambda: ss.Weibull().at(1), "Give the shape"),
        (lambda: ss.Exponential(2), "no shape"),
        (lambda: ss.StressStrength(ss.Weibull, X, Y), "must be a family"),
        (lambda: ss.StepStress(ss.Weibull(), X, Y, tau=2), "as known"),
        (lambda: ss.mle(ss.StressStrength(ss.Weibull(), ss.Complete(5), Y)), "holds a design"),
        (lambda: WEIBULL.reliability({"strength": 1, "stress": 1}), "exactly the parameters"),
        (lambda: ss.mle(WEIBULL).interval(95), "between 0 and 1"),
        (lambda: ss.mle(WEIBULL).interval(method="hpd"), "must be one of"),
        (lambda: ss.mle(WEIBULL).estimate(target="scale"), "must be one of"),
        (
            lambda: ss.mle(ss.StressStrength(ss.Weibull(), X, Y, X)).interval(method="exact"),
            "one stress",
        ),
        (
            lambda: ss.mle(ss.StressStrength(ss.Weibull(), ss.TypeI(5, 4).apply(X), Y)).interval(
                method="exact"
            ),
            "Type-II",
        ),
        (lambda: ss.Gamma(-1, 1), "zero or more"),
        (lambda: ss.Gamma.matching(["a", "b"]), "finite estimates"),
        (lambda: ss.mcmc(WEIBULL, rng=-1), "rng must be"),
        (lambda: ss.Exponential().at(1).sample(3, rng="seed"), "rng must be"),
        (lambda: ss.Exponential().at(1).sample(-3), "whole number"),
        (lambda: ss.Complete(5).simulate(ss.Exponential()), "Give a distribution"),
        (lambda: ss.Progressive([[1], [1, 2]]), "Each removal"),
        (lambda: ss.mle(WEIBULL).interval("0.95"), "finite number"),
        (lambda: ss.mle(WEIBULL).interval([0.9, 0.95]), "one number"),
        (lambda: ss.posterior(WEIBULL).interval(target=["R"]), "must be one of"),
        (lambda: ss.Linex([1, 2]), "one number"),
        (lambda: ss.TypeI(2, [1, 2]), "one number"),
        (lambda: ss.StepStress(ss.Exponential(), X, Y, tau=[1, 2]), "one number"),
        (lambda: ss.ConstantStress(ss.Exponential(), X, Y, above_one="no"), "True or False"),
        (lambda: ss.mle(X), "Give a model"),
        (lambda: ss.posterior(X), "Give a model"),
        (lambda: ss.nonparametric(X), "Give a model"),
        (lambda: ss.study(WEIBULL, dict.fromkeys(WEIBULL.names, 1), ss.mle, 5), "return a dict"),
        (lambda: ss.posterior(WEIBULL, {"scale": ss.Jeffreys()}), "must be one of"),
        (lambda: ss.posterior(WEIBULL, ss.Hyperprior()), "must be a Gamma"),
        (lambda: ss.posterior(WEIBULL).estimate("shape"), "target="),
        (lambda: ss.e_bayes(WEIBULL, ss.Gamma(1, 1)), "needs a Hyperprior"),
        (lambda: ss.e_bayes(WEIBULL, method="lindley").interval(), "no interval"),
        (lambda: ss.BalancedSquared(1.2), "from 0 to 1"),
        (
            lambda: ss.nonparametric(ss.StressStrength(ss.Weibull(), ss.Records().apply(X), Y)),
            "complete",
        ),
        (
            lambda: ss.separate_shapes(ss.StressStrength(ss.Exponential(), X, Y)),
            "shape to estimate",
        ),
    ],
)
def test_a_bad_setting_says_what_to_do(mistake, cause):
    with pytest.raises(ss.SsrelError, match=cause):
        mistake()


@pytest.mark.parametrize("method", [ss.mle, *BAYES, ss.e_bayes])
@pytest.mark.parametrize(("tau", "side"), [(0.5, "before"), (7.0, "after")])
def test_no_failure_on_one_side_of_tau(method, tau, side):
    with pytest.raises(ss.DataError, match=f"No strength failed {side}"):
        method(ss.StepStress(ss.Exponential(), X, Y, tau=tau))


@pytest.mark.parametrize("family", [ss.Weibull(), ss.Gompertz(), ss.ExpExponential()], ids=repr)
@pytest.mark.parametrize("strength", [[3.0], ss.Sample([1.0, 3.0], failed=[0, 1])], ids=repr)
def test_a_likelihood_that_rises_for_ever(family, strength):
    model = ss.StressStrength(family, strength, [2.0])
    with pytest.raises(ss.NoMaximumError, match="no finite maximum"):
        ss.mle(model)
    with pytest.raises(ss.ImproperPosteriorError):
        ss.posterior(model)


@pytest.mark.parametrize("method", BAYES)
@pytest.mark.parametrize("copies", [1, 100])
def test_one_over_gamma_is_improper_however_many_data(method, copies):
    model = ss.StressStrength(ss.Gompertz(), X * copies, Y * copies)
    with pytest.raises(ss.ImproperPosteriorError, match="proper prior"):
        method(model, {"shape": ss.Jeffreys()})


@pytest.mark.parametrize("method", BAYES)
def test_expectations_that_do_not_exist(method):
    def exponential(stress):
        return method(ss.StressStrength(ss.Exponential(), X, stress))

    with pytest.raises(ss.NoExpectationError, match=r"E\[R\^-2\]"):
        exponential(Y[:2]).estimate(ss.Melo())
    assert 0 < exponential(Y[:3]).estimate(ss.Melo()) < 1
    with pytest.raises(ss.NoExpectationError):  # the posterior rate is sum(Y) = 4.4
        exponential(Y).estimate(ss.Linex(-4.5), target="stress")
    assert exponential(Y).estimate(ss.Linex(-4.3), target="stress") > 0
    china = ss.datasets.covid()["China survival time"]
    arms = ss.ConstantStress(ss.ToppLeone(), china[:27], china[27:])
    with pytest.raises(ss.NoExpectationError, match="exp"):
        method(arms, {"acceleration": ss.Gamma(1, 1.9)}).estimate(
            ss.Linex(-2), target="acceleration"
        )
    assert (
        method(arms, {"acceleration": ss.Gamma(1, 4)}).estimate(ss.Linex(-2), target="acceleration")
        > 0
    )
    one_early = ss.StepStress(ss.Exponential(), X, Y, tau=2)  # the factor's tail is 1 / λ²
    with pytest.raises(ss.NoExpectationError):
        method(one_early).estimate(target="acceleration")


def test_lindley_outside_the_unit_interval_is_flagged():
    with pytest.warns(ss.SsrelWarning, match=r"outside \(0, 1\)"):
        result = ss.lindley(ss.StressStrength(ss.Exponential(), X, Y), {"stress": ss.Gamma(1, 40)})
    assert result.value < 0
    assert "outside" in result.warnings[0]


def test_results_are_frozen_and_show_themselves():
    results = [
        f(WEIBULL) for f in (ss.mle, *BAYES, ss.e_bayes, ss.nonparametric, ss.separate_shapes)
    ]
    for result in results:
        assert f"R={result.value:.6g}" in repr(result)
        assert f"{result.value:.6g}" in result._repr_html_()
        with pytest.raises(dataclasses.FrozenInstanceError):
            result.value = 1
