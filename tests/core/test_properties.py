"""What must hold for any data: no dependence on the unit, and no silent wrong number."""

import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import optimize, special
from support.oracles import FAMILIES, dataset

import ssrel_edu as ss

seeded = settings(derandomize=True, deadline=None, max_examples=40, database=None)


def every_estimate(model):
    fit, posterior = ss.mle(model), ss.posterior(model)
    chains = ss.mcmc(model, chains=4, draws=30, warmup=10, rng=1)
    bayes = [ss.lindley(model), posterior, chains, ss.e_bayes(model, points=1024)]
    return [fit.value, *fit.interval(), *posterior.interval(), *(b.value for b in bayes)]


@seeded
@given(
    family=st.sampled_from([name for name in FAMILIES if name != "topp-leone"]),
    design=st.sampled_from(["complete", "type-1", "hybrid"]),
    kind=st.sampled_from(["two", "three", "step", "constant"]),
    power=st.sampled_from([-9, 9]) | st.floats(-9, 9),
)
def test_no_estimate_depends_on_the_unit(family, design, kind, power):
    data, unit, case = dataset(family, design, kind)[0], 10.0**power, FAMILIES[family]
    samples = [ss.Sample(s.times * unit, s.failures, s.leaving - 1) for s in data.samples.values()]
    in_unit = data.family
    if kind in ("step", "constant") and case.kind.shape_is_rate:
        in_unit = case.kind(case.shape / unit)
    scaled = type(data)(in_unit, *samples, **({"tau": data.tau * unit} if kind == "step" else {}))
    assert every_estimate(scaled) == pytest.approx(every_estimate(data), abs=2e-5)


@seeded
@given(
    shape=st.sampled_from([0.2, 50]) | st.floats(0.2, 50),
    power=st.sampled_from([-9, 9]) | st.floats(-9, 9),
    failures=st.integers(3, 40),
    censored=st.sampled_from([0, 5, 2000]),
    tied=st.booleans(),
    seed=st.integers(0, 1000),
)
def test_weibull_at_any_shape_with_ties_and_heavy_censoring(
    shape, power, failures, censored, tied, seed
):
    design, rng = ss.TypeII(failures + censored, failures), np.random.default_rng(seed)
    plain = [np.sort(rng.exponential(mean, design.n)) for mean in (2, 1)]
    for values in plain:
        values[1] = values[0] if tied else values[1]
    # A power of Weibull data is Weibull, with the same R.
    raised = [design.apply(10.0**power * v ** (1 / shape)) for v in plain]
    model = ss.StressStrength(ss.Weibull(), *raised)
    logs = [np.log(np.minimum(v, v[failures - 1])) for v in plain]

    def score(k):  # the textbook equation for the shape
        return sum(1 / k + v[:failures].mean() - special.softmax(k * v) @ v for v in logs)

    k = optimize.brentq(score, 1e-3, 1e4)
    r = special.expit(special.logsumexp(k * logs[0]) - special.logsumexp(k * logs[1]))
    fit = ss.mle(model)
    assert fit.value == pytest.approx(r, abs=1e-6)
    assert fit.parameters["shape"] == pytest.approx(k * shape, rel=1e-5)
    reference = ss.StressStrength(ss.Weibull(), *map(design.apply, plain))
    assert every_estimate(model) == pytest.approx(every_estimate(reference), abs=1e-4)


@settings(seeded, max_examples=150)
@given(
    family=st.sampled_from(list(FAMILIES)),
    rows=st.lists(
        st.lists(
            st.tuples(
                st.sampled_from([1e-6, 0.5, 1, 1.001, 2, 3, 40, 1e6]),
                st.booleans(),
                st.sampled_from([0, 0, 3, 500]),
            ),
            min_size=1,
            max_size=6,
        ),
        min_size=2,
        max_size=3,
    ),
)
def test_awkward_data_give_a_probability_or_a_named_error(family, rows):
    try:
        model = ss.StressStrength(
            FAMILIES[family].kind(), *(ss.Sample(*zip(*r, strict=True)) for r in rows)
        )
    except ss.DataError:
        return
    for method in (ss.mle, ss.posterior, ss.e_bayes):
        try:
            result = method(model)
            (low, high), value = result.interval(), result.value
        except ss.SsrelError:
            continue
        assert 0 <= low <= high <= 1
        assert 0 <= value <= 1


def test_a_large_sample_is_fitted_in_pieces_with_the_same_result():
    data, _ = dataset("weibull", ss.Complete(30_000), "two")
    fit = ss.mle(data)
    assert list(ss.posterior(data).interval()) == pytest.approx(list(fit.interval()), abs=1e-4)


def test_importing_the_package_loads_only_numpy_and_scipy():
    code = "import sys, ssrel_edu; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"matplotlib", "ipywidgets", "pandas", "openpyxl", "scipy.stats"} & set(loaded)
