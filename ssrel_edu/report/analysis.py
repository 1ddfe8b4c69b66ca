"""Run every estimator and every check on one set of samples."""

import math
import warnings
from collections.abc import Callable, Hashable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

import ssrel_edu as ss
from ssrel_edu.core.classical.mle import Fit
from ssrel_edu.core.classical.separate_shapes import ShapeTest
from ssrel_edu.core.lifetimes.intake import as_lifetimes
from ssrel_edu.report.cautions import cautions
from ssrel_edu.report.results import METHODS, Estimate, FamilyFit, Findings, SampleFit, spoken
from ssrel_edu.report.settings import (
    FAMILIES,
    Settings,
    bootstrap_size,
    chain_options,
    designs_for,
)

_REMEMBERED = 40
# With censoring this family has no conjugate form, and these methods revisit every censored time.
_MOST_CENSORED_TIMES = {"e_bayes": 2_000, "mcmc": 10_000}

T = TypeVar("T")


class Analysis:
    """Samples by role, each with its name. A new loss or level reuses the fits made so far."""

    def __init__(
        self, named: Mapping[str, tuple[str, ss.Sample]], doubts: Sequence[str] = ()
    ) -> None:
        self.doubts = tuple(doubts)
        self.names = {role: name for role, (name, _) in named.items()}
        self.read = {role: as_lifetimes(data, spoken(role)) for role, (_, data) in named.items()}
        self._memory: dict[Hashable, Any] = {}

    def report(self, settings: Settings) -> Findings:
        """Raises an `SsrelError` if there is no MLE. Other methods drop out with a warning."""
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", ss.SsrelWarning)  # each result keeps its own
            return self._report(settings)

    def _report(self, settings: Settings) -> Findings:
        designs = designs_for(self.read, settings)
        samples = self.read | {role: d.apply(self.read[role].times) for role, d in designs.items()}
        model = ss.StressStrength(FAMILIES[settings.family](), **samples)
        doubts = []
        if settings.separate_shapes and model.shared is None:
            doubts.append(
                "This family has no shape, so asking for separate shapes changes nothing."
            )
            settings = replace(settings, separate_shapes=False)
        data_key = (*designs.values(),)
        key = (data_key, settings.family)
        fit = _maximise(model, settings.separate_shapes)
        doubts += fit.warnings
        estimates = {"mle": _with_error(fit, settings.level)}
        results = self._other_methods(model, settings, key, estimates, doubts)
        doubts += [
            f"{METHODS[method]}: no interval could be computed from these data."
            for method, found in estimates.items()
            if found.interval is None and method != "lindley"
        ]
        fits = {
            role: SampleFit(
                self.names[role],
                self.read[role],
                sample,
                fit.distributions[role],
                *self._recall((key, role), partial(_test_fit, model.family, sample)),
            )
            for role, sample in samples.items()
        }
        report = Findings(
            settings,
            fits,
            estimates,
            fit.parameters,
            fit.log_likelihood,
            self._recall((key, "shape test"), partial(_test_shape, model)),
            self._recall(
                (data_key, settings.separate_shapes),
                partial(_rank, samples, settings.separate_shapes),
            ),
            results.get("posterior"),
            warnings=(),
            doubts=self.doubts,
        )
        return replace(report, warnings=tuple(dict.fromkeys([*cautions(report), *doubts])))

    def _other_methods(
        self,
        model: ss.StressStrength,
        settings: Settings,
        key: Hashable,
        estimates: dict[str, Estimate],
        doubts: list[str],
    ) -> dict[str, Any]:
        """Add each method's estimate, or the reason why it has none. Returns their results."""
        prior, chains = settings.prior, chain_options(model.samples, settings.seed)
        methods: dict[str, Callable[[], Any]] = {
            "lindley": lambda: ss.lindley(model, prior),
            "posterior": lambda: ss.posterior(model, prior),
            "mcmc": lambda: ss.mcmc(model, prior, **chains),  # type: ignore[arg-type]
            "e_bayes": lambda: ss.e_bayes(model),
            "nonparametric": lambda: ss.nonparametric(model),
        }
        results: dict[str, Any] = {}
        left_out: dict[str, list[str]] = {}
        for method, compute in methods.items():
            try:
                _require_applicable(method, model, settings)
                result = self._recall((key, method, prior, settings.seed), compute)
                estimates[method] = _estimate(method, result, settings)
            except ss.SsrelError as error:
                left_out.setdefault(str(error), []).append(METHODS[method])
                continue
            results[method] = result
            doubts += getattr(result, "warnings", ())
        doubts += [f"Left out: {', '.join(names)}. {why}" for why, names in left_out.items()]
        return results

    def _recall(self, key: Hashable, compute: Callable[[], T]) -> T:
        value = self._memory.pop(key) if key in self._memory else compute()
        self._memory[key] = value
        if len(self._memory) > _REMEMBERED:
            del self._memory[next(iter(self._memory))]
        return value


def _maximise(model: ss.StressStrength, separate_shapes: bool) -> Fit:
    return ss.separate_shapes(model) if separate_shapes and model.shared else ss.mle(model)


def _require_applicable(method: str, model: ss.StressStrength, settings: Settings) -> None:
    samples = model.samples.values()
    if method == "nonparametric":
        if not all(sample.is_complete for sample in samples):
            kind = "records" if settings.design == "records" else "censored"
            raise ss.DataError(
                f"The nonparametric estimate needs complete samples, and these are {kind}."
            )
        return
    if settings.separate_shapes:
        raise ss.SettingError("The Bayes methods need a common shape, not separate shapes.")
    censored = sum(int((s.rows.leaving != s.rows.failures).sum()) for s in samples)
    if model.family.exponentiated and censored > _MOST_CENSORED_TIMES.get(method, math.inf):
        raise ss.SettingError(
            f"With this family and {censored:,} censoring times, that would be too slow. With so "
            "much data, the exact posterior gives nearly the same answer."
        )


def _with_error(result: Any, level: float) -> Estimate:
    error = float(result.standard_error())
    known = error if math.isfinite(error) else None
    return Estimate(float(result.value), _interval(result, level), known)


def _interval(result: Any, level: float) -> ss.Interval | None:
    interval = result.interval(level)
    return interval if all(map(math.isfinite, interval)) else None


def _estimate(method: str, result: Any, settings: Settings) -> Estimate:
    if method == "nonparametric":
        return _with_error(result, settings.level)
    value = float(result.estimate(settings.loss))
    if not 0 <= value <= 1 + 1e-12:
        raise ss.DataError(f"It gives {value:.4g}, which is no probability: the data are too few.")
    interval = None if method == "lindley" else _interval(result, settings.level)
    return Estimate(min(value, 1.0), interval)


def _test_fit(family: ss.Family, sample: ss.Sample) -> tuple[float | None, float | None]:
    """The KS distance and its p-value. The seed is fixed, so that a verdict never flickers."""
    for refits in (bootstrap_size(sample), 0):
        with suppress(ss.SsrelError):
            test = ss.goodness_of_fit(family, sample, bootstrap=refits, rng=0)
            return test.ks, test.ks_bootstrap_p_value if refits else test.ks_p_value
    return None, None


def _test_shape(model: ss.StressStrength) -> ShapeTest | None:
    few = min(sample.n_failures for sample in model.samples.values()) < 10
    for refits in (min(map(bootstrap_size, model.samples.values())) * few, 0):
        with suppress(ss.SsrelError):
            return ss.common_shape_test(model, bootstrap=refits, rng=0)
    return None


def _rank(samples: Mapping[str, ss.Sample], separate_shapes: bool) -> list[FamilyFit]:
    """The families that have a maximum, by AIC."""
    fits = []
    for name, family in FAMILIES.items():
        with suppress(ss.SsrelError):
            fit = _maximise(ss.StressStrength(family(), **samples), separate_shapes)
            aic = 2 * len(fit.parameters) - 2 * fit.log_likelihood
            fits.append(FamilyFit(name, aic, fit.log_likelihood, fit.value, fit.distributions))
    return sorted(fits, key=lambda fit: fit.aic)
