from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from distributed import Client
from scipy import stats
from support.oracles import DESIGNS, FAMILIES, plan

import ssrel_edu as ss

PLAN, TRUTH = plan("exponential", ss.TypeII(12, 8), "two")


def analyse(model):
    fit = ss.mle(model)
    return {
        "MLE": fit.value,
        ("MLE", "stress"): fit.estimate(target="stress"),
        "exact": fit.interval(0.9, "exact"),
    }


def test_statistics_against_their_closed_forms():
    result = ss.study(PLAN, TRUTH, analyse, 20_000, rng=1, chunk=3000)
    law = stats.invgamma(8, scale=8 * 1.4)  # of the stress's estimated rate
    found, mse = result["MLE", "stress"], law.var() + (law.mean() - 1.4) ** 2
    for measured, expected in [
        (found.mean, law.mean()),
        (found.bias, law.mean() - 1.4),
        (found.mae, law.expect(lambda x: abs(x - 1.4))),
        (found.mse, mse),
        (result["exact"].coverage, 0.9),
    ]:
        assert measured.value == pytest.approx(expected, abs=3.5 * measured.error)
    assert found.mean.error == pytest.approx(law.std() / np.sqrt(20_000), rel=0.05)
    assert result["exact"].coverage.error == pytest.approx(np.sqrt(0.09 / 20_000), rel=0.05)


def test_failed_replicates_are_counted():
    designs, truth = plan("exponential", ss.TypeI(3, 0.5), "two")
    found = ss.study(designs, truth, lambda m: {"MLE": ss.mle(m).value}, 4000, rng=1)["MLE"]
    both_have_failures = np.expm1(-1.5 * 0.8) * np.expm1(-1.5 * 1.4)
    assert found.used + found.failed == 4000
    assert found.used / 4000 == pytest.approx(both_have_failures, abs=0.03)


def test_the_same_seed_gives_the_same_answer_however_it_is_spread():
    def run(executor=None, rng=7):
        result = ss.study(
            PLAN,
            TRUTH,
            lambda m: {"R": ss.mle(m).value},
            1100,
            rng=rng,
            chunk=100,
            executor=executor,
        )
        return result["R"].mean, result["R"].mse

    with ThreadPoolExecutor(3) as threads:
        assert run(threads) == run() != run(rng=8)
    with Client(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    ) as client:
        assert run(client.get_executor()) == run()


def test_progress_and_partial_results():
    seen = []
    ss.study(PLAN, TRUTH, analyse, 250, rng=1, chunk=100, progress=lambda *done: seen.append(done))
    assert seen == [(100, 250), (200, 250), (250, 250)]
    assert next(ss.iter_study(PLAN, TRUTH, analyse, 10**9, chunk=10))["MLE"].used == 10


@pytest.mark.parametrize("design", DESIGNS)
@pytest.mark.parametrize("family", FAMILIES)
def test_intervals_cover_about_as_often_as_they_say(family, design):
    def intervals(model):
        found = {
            "logit": ss.mle(model).interval(),
            "credible": ss.posterior(model, points=256).interval(),
        }
        if design == "complete":
            found["nonparametric"] = ss.nonparametric(model).interval()
        if (
            design != "type-1"
            and design != "hybrid"
            and (design == "complete" or family != "exp-exponential")
        ):
            known = ss.StressStrength(FAMILIES[family].known, *model.samples.values())
            found |= {m: ss.mle(known).interval(method=m) for m in ("exact", "exact-spacings")}
        return found

    result = ss.study(*plan(family, design, "two"), intervals, 1000, rng=1)
    for label, performance in result.items():
        # Four Monte Carlo errors; eight records are too few for more than rough coverage.
        slack = 0.06 if design == "records" and "exact" not in label else 0.028
        if (family, design, label) == ("exp-exponential", "records", "logit"):
            # Late records say nothing of this family's power. The manual states this limit.
            assert 0.8 < performance.coverage.value < 0.9
        else:
            assert performance.coverage.value == pytest.approx(0.95, abs=slack), label
        assert performance.failed == 0


@pytest.mark.parametrize("model", ["three", "step", "constant"])
@pytest.mark.parametrize("family", FAMILIES)
def test_logit_interval_covers_in_the_other_models(family, model):
    designs, truth = plan(family, ss.TypeII(60, 50), model)
    result = ss.study(designs, truth, lambda m: {"logit": ss.mle(m).interval()}, 1000, rng=1)
    assert result["logit"].coverage.value == pytest.approx(0.95, abs=0.028)


def test_common_shape_test_holds_its_level():
    designs, truth = plan("weibull", ss.Complete(100), "three")
    p_values = ss.common_shape_test(designs.simulate(truth, 1, size=1000)).p_value
    assert stats.kstest(p_values, "uniform").pvalue > 0.001
