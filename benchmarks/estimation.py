"""The core beside other packages. Each pair must agree on the answer before its times count."""

import logging
import time
import tracemalloc
from collections.abc import Callable, Iterator

import numpy as np
from scipy import optimize
from timing import Row, faster, seconds, shown

import ssrel_edu as ss
from ssrel_edu.core.bayes.diagnostics import effective_size

JUTE = ss.datasets.jute_fibre()
X, Y = np.array(JUTE["10 mm"]), np.array(JUTE["20 mm"])
# The peers sample log θ for data scaled to about 1, which spares them a narrow ridge.
SCALED = [values / np.exp(np.log(np.r_[X, Y]).mean()) for values in (X, Y)]


def jute() -> ss.StressStrength:
    return ss.StressStrength(ss.Weibull(), X, Y)


def against_reliability() -> Row:
    from reliability.Fitters import Fit_Weibull_2P
    from reliability.Other_functions import stress_strength

    def theirs() -> float:
        strength, stress = (
            Fit_Weibull_2P(
                failures=v, show_probability_plot=False, print_results=False
            ).distribution
            for v in (X, Y)
        )
        return 1 - stress_strength(
            stress, strength, show_plot=False, print_results=False, warn=False
        )

    assert abs(theirs() - ss.separate_shapes(jute()).value) < 0.002
    ours = seconds(lambda: ss.mle(jute()).interval(), 200)
    return faster(
        "Jute: Weibull MLE with its interval", ours, "`reliability`", seconds(theirs, 7), 100
    )


def pymc_sampler() -> Callable[[], np.ndarray]:
    """Four chains of NUTS, 1,000 draws after 1,000 of tuning, compiled once."""
    import pymc as pm

    logging.getLogger("pymc").setLevel(logging.ERROR)
    with pm.Model() as model:
        log_rates, log_shape = pm.Flat("log_rates", shape=2), pm.Flat("log_shape")
        shape = pm.math.exp(log_shape)
        for i, values in enumerate(SCALED):
            pm.Weibull(f"sample {i}", shape, pm.math.exp(-log_rates[i] / shape), observed=values)
        step = pm.NUTS()

    def sample() -> np.ndarray:
        options = {"progressbar": False, "compute_convergence_checks": False, "random_seed": 1}
        trace = pm.sample(1000, tune=1000, chains=4, cores=1, step=step, model=model, **options)
        rates = np.exp(trace.posterior["log_rates"].values)
        return rates[..., 1] / rates.sum(axis=-1)

    return sample


def emcee_draws() -> np.ndarray:
    """32 walkers, vectorised, 2,000 steps after 200."""
    import emcee

    def log_density(points: np.ndarray) -> np.ndarray:
        shape = np.exp(points[:, 2:])
        terms = (
            points[:, [i]] + points[:, 2:] + shape * np.log(v) - np.exp(points[:, [i]]) * v**shape
            for i, v in enumerate(SCALED)
        )
        return sum(term.sum(axis=1) for term in terms)

    sampler = emcee.EnsembleSampler(32, 3, log_density, vectorize=True)
    sampler.run_mcmc(np.random.default_rng(1).normal([-0.5, -0.5, 0.4], 0.1, (32, 3)), 2200)
    rates = np.exp(sampler.get_chain(discard=200)[..., :2])
    return (rates[..., 1] / rates.sum(axis=-1)).T


def against_samplers() -> Iterator[Row]:
    def exact() -> tuple[float, ss.Interval]:
        posterior = ss.posterior(jute())
        return posterior.value, posterior.interval()

    samplers = {
        "ours": lambda: ss.mcmc(jute(), rng=1).draws["R"],
        "PyMC": pymc_sampler(),
        "emcee": emcee_draws,
    }
    times, rates = {}, {}
    for name, sample in samplers.items():
        draws, times[name] = sample(), seconds(sample, 3)
        assert abs(draws.mean() - exact()[0]) < 0.01, name
        rates[name] = float(effective_size(draws)) / times[name]
    yield faster(
        "Jute: exact posterior mean and interval", seconds(exact, 50), "PyMC", times["PyMC"], 300
    )
    ratio = rates["ours"] / max(rates["PyMC"], rates["emcee"])
    peers = f"PyMC: {rates['PyMC']:,.0f}; emcee: {rates['emcee']:,.0f}"
    work = "Jute: effective MCMC draws of R a second"
    yield Row(work, f"{rates['ours']:,.0f}", peers, f"{ratio:.1f}×", "20×", ratio >= 20)


def against_a_loop(replicates: int = 5000) -> Row:
    sizes = [(20, 15, 12, 1.6), (25, 18, 16, 2.0), (15, 12, 10, 2.5)]  # Yousef et al., case II
    stress, strength, upper = (ss.Hybrid([n - m] + [0] * (m - 1), k, t) for n, m, k, t in sizes)
    truth = {"strength": 5.0, "stress": 0.8, "upper_stress": 12.0, "rate": 1.5}
    batch = ss.StressStrength(ss.ExpExponential(), strength, stress, upper).simulate(
        truth, 1, replicates
    )
    samples = list(batch.samples.values())
    group = np.concatenate([np.full(s.times.shape[1], i) for i, s in enumerate(samples)])
    times, failures, leaving = (
        np.hstack([getattr(s, part) for s in samples]) for part in ("times", "failures", "leaving")
    )

    def deviance(logs: np.ndarray, t: np.ndarray, d: np.ndarray, c: np.ndarray) -> float:
        power, rate = np.exp(logs[group]), np.exp(logs[3])
        log_base = np.log(-np.expm1(-rate * t))
        log_density = logs[group] + logs[3] - rate * t + (power - 1) * log_base
        return -(d @ log_density + (c - d) @ np.log(-np.expm1(power * log_base)))

    start, began = np.log(list(truth.values())), time.perf_counter()
    with np.errstate(all="ignore"):
        rows = zip(times, failures, leaving, strict=True)
        found = np.exp([optimize.minimize(deviance, start, row).x for row in rows])
    theirs = time.perf_counter() - began
    looped = batch.reliability(dict(zip(truth, found.T, strict=True)))
    assert np.median(np.abs(looped - ss.mle(batch).value)) < 1e-4
    ours = seconds(lambda: ss.mle(batch).value, 5)
    return faster(
        f"{replicates:,} MLEs under hybrid censoring", ours, "`minimize` in a loop", theirs, 50
    )


def comparisons() -> Iterator[Row]:
    yield against_reliability()
    yield from against_samplers()
    yield against_a_loop()


def growth() -> Iterator[list[str]]:
    """The time of each estimator, and the memory of all of them, as the data grow."""
    estimators = [
        lambda model: ss.mle(model).interval(),
        lambda model: ss.posterior(model).interval(),
        lambda model: ss.mcmc(model, rng=1).value,
        lambda model: ss.nonparametric(model).interval(),
    ]
    for n in (30, 300, 3000, 30_000):
        plan = ss.StressStrength(ss.Weibull(), ss.Complete(n), ss.Complete(n))
        model = plan.simulate(ss.mle(jute()).parameters, 1)
        times = [
            shown(seconds(lambda f=f, m=model: f(m), 3 if n < 10_000 else 1)) for f in estimators
        ]
        tracemalloc.start()
        for estimator in estimators:
            estimator(model)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        yield [f"{2 * n:,}", *times, f"{peak / 1e6:.1f} MB"]
