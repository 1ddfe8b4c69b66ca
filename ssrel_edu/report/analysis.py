"""Run every estimator and every check on one set of samples."""

import warnings
from collections.abc import Callable, Hashable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import TypeVar, cast

import ssrel_edu as ss
from ssrel_edu.core.bayes.results import BayesResult, SampledPosterior
from ssrel_edu.core.checks import finite
from ssrel_edu.core.classical.nonparametric import Nonparametric
from ssrel_edu.core.lifetimes.intake import as_sample
from ssrel_edu.report import candidates, cautions, fits, methods, prior_check
from ssrel_edu.report.assumptions import assumptions, reversed_by_signs
from ssrel_edu.report.candidates import Candidate, Data
from ssrel_edu.report.judgement import WITH_SCATTER, Judgement
from ssrel_edu.report.results import METHODS, Bound, Estimate, Findings, ModelFit, SampleFit
from ssrel_edu.report.settings import Settings, designs_for
from ssrel_edu.report.wording import plain, spoken

_REMEMBERED = 100
_NEED_A_MAXIMUM = ("mle", "lindley", "e_bayes")
_ARMS = {"strength": "use", "stress": "accelerated"}

T = TypeVar("T")


class Analysis:
    """By role, a sample with its name or a fixed value. A new loss or level reuses earlier fits."""

    def __init__(
        self, named: Mapping[str, tuple[str, ss.Sample] | float], doubts: Sequence[str] = ()
    ) -> None:
        self.doubts = tuple(doubts)
        self.names: dict[str, str] = {}
        self.read: dict[str, ss.Sample | float] = {}
        for role, given in named.items():
            if isinstance(given, tuple):
                self.names[role], self.read[role] = given[0], as_sample(given[1], spoken(role))
            else:
                self.read[role] = float(finite(f"The {spoken(role)}", given))
        self._memory: dict[Hashable, object] = {}

    def report(self, settings: Settings) -> Findings:
        """Raises an `SsrelError` if there is no answer. Other methods drop out with a warning."""
        with warnings.catch_warnings(action="ignore", category=ss.SsrelWarning):
            return _Run(self, settings).findings()  # each result keeps its own warnings

    def taken(self, test: str) -> Data:
        """The data, in which a stress with one value is a fixed load."""
        data = dict(self.read)
        for role, sample in candidates.samples_in(data).items():
            if test == "ordinary" and role != "strength" and sample.fixed_value is not None:
                data[role] = sample.fixed_value
        return data

    def recall(self, key: Hashable, compute: Callable[[], T]) -> T:
        value = cast(T, self._memory.pop(key)) if key in self._memory else compute()
        self._memory[key] = value
        if len(self._memory) > _REMEMBERED:
            del self._memory[next(iter(self._memory))]
        return value


class _Run:
    """The analysis at one choice of settings."""

    def __init__(self, analysis: Analysis, settings: Settings) -> None:
        self.analysis, self.settings = analysis, settings
        taken = analysis.taken(settings.test)
        self.read = candidates.samples_in(taken)
        if not self.read:
            raise ss.DataError("Every value is fixed, so there is nothing to estimate.")
        self.designs = designs_for(self.read, settings)
        shortened = {role: d.apply(self.read[role].times) for role, d in self.designs.items()}
        self.data: Data = {**taken, **shortened}
        self.own = candidates.chosen(settings, self.data)
        self.judgement = settings.prior if isinstance(settings.prior, Judgement) else None
        if self.judgement and "strength" not in self.read:
            raise ss.SettingError("The strength is fixed, so it takes no prior.")
        methods.prior_for(settings.prior, self.own.family)  # refuses a family that it does not suit

    def findings(self) -> Findings:
        chosen, settings = self._chosen(), self.settings
        estimates, said, left_out = self._estimates(chosen)
        posterior = self._posterior(chosen, settings.prior) if "posterior" in estimates else None
        ranking, models = self._rivals(chosen)
        signs = reversed_by_signs(chosen.model)
        report = Findings(
            settings,
            dict(self._sample(role, chosen) for role in self.read),
            {role: value for role, value in self.data.items() if isinstance(value, float)},
            chosen,
            models,
            ranking,
            self._bound(chosen),
            estimates,
            self._recall(("shape", self.own), partial(fits.test_shape, self.own, self.data)),
            posterior,
            fits.acceleration(chosen, settings.level),
            doubts=(*self.analysis.doubts, *signs),
            left_out=tuple(left_out),
        )
        disagreement = cautions.disagreement(report, self._bound)
        of_fit = [plain(text) for text in chosen.fit.warnings] if chosen.fit else []
        of_model = [disagreement, *cautions.cautions(report), *of_fit, *report.bound.warnings]
        of_prior = prior_check.moved(report, partial(self._posterior, chosen, None))
        if chosen.fit is None:  # the posterior says so too, in fewer words
            said = [text for text in said if "rests on the prior" not in text]
        of_methods = [of_prior, *said, *cautions.about_the_methods(report)]
        return replace(
            report,
            assumptions=tuple(assumptions(report, self.analysis.read)),
            disagreement=disagreement,
            prior_warning=of_prior,
            cautions=_each_once(of_model, signs),
            method_warnings=_each_once(of_methods, [*signs, *of_fit]),
        )

    def _recall(self, key: Hashable, compute: Callable[[], T]) -> T:
        return self.analysis.recall((*self.designs.values(), self.settings.test, key), compute)

    def _chosen(self) -> ModelFit:
        """By maximum likelihood or, where there is no maximum, by a proper prior."""
        prior = self.settings.prior
        is_proper = isinstance(prior, ss.Gamma) and not prior.relative and min(prior.a, prior.b) > 0
        if not fits.strength_lacks_mle(self.own, self.data):
            with suppress(*[ss.DataError] * bool(is_proper)):
                return self._fitted(self.own)
        elif not is_proper:
            prior_check.require_a_prior(self.own, self.data, self.settings)
        return self._judged(self.own)

    def _fitted(self, candidate: Candidate) -> ModelFit:
        return self._recall(candidate, partial(fits.by_likelihood, candidate, self.data))

    def _judged(self, candidate: Candidate) -> ModelFit:
        prior = methods.prior_for(self.settings.prior, candidate.family)
        compute = partial(fits.by_prior, candidate, self.data, prior)
        return self._recall((candidate, self.settings.prior), compute)

    def _rivals(self, chosen: ModelFit) -> tuple[list[ModelFit], list[ModelFit]]:
        """A fit for each family that has one, and all the fits, each with the best first."""
        families = list(candidates.other_families(self.own, self.data))
        others = [*families, *(candidates.other_sharing(other, self.data) for other in families)]
        found = {self.own: chosen}
        for other in filter(None, others):
            with suppress(ss.SsrelError):
                if chosen.fit:
                    found.setdefault(other, self._fitted(other))
                elif self.judgement and other in families and other.family in WITH_SCATTER:
                    found.setdefault(other, self._judged(other))
        models = sorted(found.values(), key=lambda fit: fit.aic or 0)
        return [fit for fit in models if fit.candidate in families], models

    def _result(
        self, method: str, fit: ModelFit, prior: ss.Gamma | Judgement | None
    ) -> BayesResult | Nonparametric:
        seed, given = self.settings.seed, methods.prior_for(prior, fit.family)
        compute = partial(methods.run, method, fit.model, given, seed)
        return self._recall((fit.candidate, method, prior, seed), compute)

    def _posterior(self, fit: ModelFit, prior: ss.Gamma | Judgement | None) -> SampledPosterior:
        return cast(SampledPosterior, self._result("posterior", fit, prior))

    def _bound(self, fit: ModelFit) -> Bound:
        level = self.settings.level
        if fit.fit is None:
            return methods.credible_bound(self._posterior(fit, self.settings.prior), level)
        return self._recall(
            (fit.candidate, level), partial(fits.lower_bound, fit, self.data, level)
        )

    def _estimates(self, chosen: ModelFit) -> tuple[dict[str, Estimate], list[str], list[str]]:
        """The estimates, the warnings of their results, and why any method has none."""
        settings, prior = self.settings, self.settings.prior
        estimates: dict[str, Estimate] = {}
        said: list[str] = []
        reasons: dict[str, list[str]] = {}
        for method, name in METHODS.items():
            try:
                if chosen.fit is None and method in _NEED_A_MAXIMUM:
                    raise ss.DataError("The likelihood has no maximum.")
                fit = chosen.fit if method == "mle" else None
                source = fit or self._result(method, chosen, prior)
                compute = partial(methods.estimate_of, source, settings.level, settings.loss)
                estimates[method] = self._recall((method, settings), compute)
            except ss.SsrelError as error:
                if method == ("mle" if chosen.fit else "posterior"):
                    raise
                reasons.setdefault(plain(error), []).append(name)
            else:
                said += map(plain, getattr(source, "warnings", ()))
        if {"posterior", "e_bayes"} <= estimates.keys():  # their intervals are nearly the same
            shortfall = estimates["posterior"].shortfall
            estimates["e_bayes"] = replace(estimates["e_bayes"], shortfall=shortfall)
        left_out = [f"Left out: {', '.join(names)}. {why}" for why, names in reasons.items()]
        return estimates, said, left_out

    def _sample(self, role: str, chosen: ModelFit) -> tuple[str, SampleFit]:
        family, used = self.own.family_of(role), candidates.samples_in(self.data)[role]
        shown = _ARMS[role] if self.own.kind == "two-arm" else role
        alone = fits.Alone()
        if fits.is_of_its_family(self.own, role):
            alone = self._recall((family, role), partial(fits.test_fit, family, used))
        law = chosen.fit.distributions[shown] if chosen.fit else alone.distribution
        name = self.analysis.names[role]
        return shown, SampleFit(name, self.read[role], used, family, law, alone.ks, alone.p_value)


def _each_once(texts: Sequence[str], said_before: Sequence[str]) -> tuple[str, ...]:
    new = (text for text in texts if text and not any(text in said for said in said_before))
    return tuple(dict.fromkeys(new))
