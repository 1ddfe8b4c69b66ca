import numpy as np
import pytest
from arviz_stats.base import array_stats
from support.oracles import DESIGNS, FAMILIES, MODELS, dataset

import ssrel_edu as ss
from ssrel_edu.core.bayes.diagnostics import effective_size, split_r_hat


def assert_agrees(chains, exact):
    assert not [w for w in chains.warnings if "mixed" in w]
    for target in ("R", *chains.model.names):
        error = chains.estimate(target=target) - exact.estimate(target=target)
        assert abs(error) < 4.5 * chains.mc_error(target), target
    assert list(chains.interval(0.8)) == pytest.approx(list(exact.interval(0.8)), abs=0.02)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("design", DESIGNS)
@pytest.mark.parametrize("family", FAMILIES)
def test_chains_agree_with_the_exact_posterior(family, design, model):
    data, _ = dataset(family, design, model)
    prior = dict.fromkeys(data.names, ss.Gamma(3, 2))
    assert_agrees(
        ss.mcmc(data, prior, chains=24, draws=300, warmup=60, rng=1), ss.posterior(data, prior)
    )


@pytest.mark.parametrize("family", ["weibull", "exp-exponential"])
def test_metropolis_alone_with_an_empirical_prior(family):
    data, _ = dataset(family, "type-2", "two")
    chains = ss.mcmc(data, ss.EmpiricalBayes(3), gibbs=False, rng=1)
    assert_agrees(chains, ss.posterior(data, ss.EmpiricalBayes(3)))
    assert list(chains.acceptance.values()) == pytest.approx([0.44] * 3, abs=0.05)


def test_a_factor_held_above_one_stays_there():
    data, _ = dataset("gompertz", "complete", "step")
    held = ss.StepStress(data.family, *data.samples.values(), tau=data.tau, above_one=True)
    chains = ss.mcmc(held, rng=1)
    assert chains.draws["acceleration"].min() > 1
    free = ss.posterior(data).sample(200_000, rng=2)
    kept = free["R"][free["acceleration"] > 1]
    assert chains.value == pytest.approx(kept.mean(), abs=4 * chains.mc_error())
    assert ss.posterior(held).value == pytest.approx(kept.mean(), abs=1e-3)


def test_a_rejected_proposal_leaves_the_chain_where_it_was():
    data, _ = dataset("weibull", "complete", "two")
    chains = ss.mcmc(data, chains=2, draws=200, step=0.5, rng=1)
    shape, proposed, accepted = (
        part["shape"] for part in (chains.draws, chains.proposals, chains.accepted)
    )
    assert shape[:, 1:] == pytest.approx(np.where(accepted[:, 1:], proposed[:, 1:], shape[:, :-1]))
    assert np.log(proposed[:, 1:] / shape[:, :-1]).std() == pytest.approx(0.5, rel=0.15)
    assert chains.acceptance["strength"] == 1


def test_a_chain_that_never_leaves_its_start_is_flagged():
    data, truth = dataset("topp-leone", "type-2", "constant")
    with pytest.warns(ss.SsrelWarning, match="not mixed"):
        chains = ss.mcmc(data, chains=4, start=truth, step=2e-5, gibbs=False, rng=1)
    assert chains.estimate(target="acceleration") == pytest.approx(2, abs=0.01)


@pytest.mark.parametrize("memory", [0.0, 0.5, 0.95])
@pytest.mark.parametrize("length", [500, 1001])
def test_diagnostics_against_arviz(memory, length):
    draws = np.random.default_rng(1).standard_normal((4, length))
    for i in range(1, length):
        draws[:, i] += memory * draws[:, i - 1]
    assert split_r_hat(draws) == pytest.approx(array_stats.rhat(draws, method="split"))
    assert effective_size(draws) == pytest.approx(array_stats.ess(draws, method="mean"), rel=0.03)


def test_arviz_takes_the_draws():
    chains = ss.mcmc(dataset("weibull", "type-2", "two")[0], chains=4, rng=1)
    for name, draws in chains.draws.items():
        assert chains.r_hat(name) == pytest.approx(array_stats.rhat(draws, method="split"))
        assert chains.mc_error(name) == pytest.approx(
            array_stats.mcse(draws, method="mean"), rel=0.03
        )
    shortest = np.ptp(array_stats.hdi(chains.draws["R"].ravel(), 0.9))
    assert chains.interval(0.9, "hpd").length == pytest.approx(shortest, rel=0.01)
