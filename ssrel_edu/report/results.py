"""What an analysis finds, as plain numbers."""

from dataclasses import dataclass

from ssrel_edu.core.bayes.results import SampledPosterior
from ssrel_edu.core.classical.fit import Fit
from ssrel_edu.core.classical.separate_shapes import ShapeTest
from ssrel_edu.core.lifetimes.distributions import Distribution
from ssrel_edu.core.lifetimes.samples import Sample
from ssrel_edu.core.results import Interval
from ssrel_edu.report.candidates import PAIR, AnyModel, Candidate
from ssrel_edu.report.settings import Settings

METHODS = {
    "mle": "MLE",
    "lindley": "Lindley",
    "posterior": "Exact posterior",
    "mcmc": "MCMC",
    "e_bayes": "E-Bayes",
    "nonparametric": "Nonparametric",
}
CLEAR_AIC_GAP = 10


@dataclass(frozen=True)
class Estimate:
    """R and 1 - R, each with its own digits. `shortfall` is why the interval may miss too often."""

    value: float
    failure_chance: float
    interval: Interval | None = None
    failure_interval: Interval | None = None
    standard_error: float | None = None
    warnings: tuple[str, ...] = ()
    shortfall: str = ""


@dataclass(frozen=True)
class SampleFit:
    """A sample as read and as used, its fitted distribution, and the test of the family on it."""

    name: str
    read: Sample
    used: Sample
    family: str
    distribution: Distribution | None
    ks: float | None
    p_value: float | None

    @property
    def median(self) -> float | None:
        return float(self.distribution.quantile(0.5)) if self.distribution else None


@dataclass(frozen=True)
class Bound:
    """With the stated assurance, R is at least `value` and 1 - R at most `failure_chance`.

    If it is not the fitted model's own, `source` has the model and the level that give it.
    """

    value: float
    failure_chance: float
    method: str
    warnings: tuple[str, ...] = ()
    source: tuple[AnyModel, float] | None = None


@dataclass(frozen=True)
class Acceleration:
    """The factor of an accelerated test; for a step-stress test, also R in normal use."""

    factor: float
    interval: Interval
    without_step: Estimate | None


@dataclass(frozen=True, eq=False)
class ModelFit:
    """One model's answer: its MLE or, where there is no `fit`, its posterior mean."""

    candidate: Candidate
    label: str
    model: AnyModel
    value: float
    failure_chance: float
    fit: Fit | None = None

    @property
    def family(self) -> str:
        return self.candidate.family

    @property
    def aic(self) -> float | None:
        if self.fit is None:
            return None
        count = len(self.model.names) + self.candidate.holds_an_estimate
        return 2 * count - 2 * float(self.fit.log_likelihood)


@dataclass(frozen=True)
class Findings:
    """`samples` and `fixed` are keyed by role, and `estimates` by method.

    `models` holds the `chosen` one and its rivals, best first, and `ranking` one of them for each
    family. `doubts` and `assumptions` are about the data, so they come before R. After it come
    `cautions` about the model, `method_warnings`, and why some methods were `left_out`.
    `disagreement` is the first of the cautions, if any, and `prior_warning` of the next.
    """

    settings: Settings
    samples: dict[str, SampleFit]
    fixed: dict[str, float]
    chosen: ModelFit
    models: list[ModelFit]
    ranking: list[ModelFit]
    bound: Bound
    estimates: dict[str, Estimate]
    shape_test: ShapeTest | None
    posterior: SampledPosterior | None
    acceleration: Acceleration | None = None
    doubts: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    disagreement: str = ""
    prior_warning: str = ""
    cautions: tuple[str, ...] = ()
    method_warnings: tuple[str, ...] = ()
    left_out: tuple[str, ...] = ()

    @property
    def warnings(self) -> tuple[str, ...]:
        return (*self.cautions, *self.method_warnings, *self.left_out)

    @property
    def answer(self) -> Estimate:
        """The estimate to quote."""
        return self.estimates["mle" if self.chosen.fit else "posterior"]

    @property
    def parameters(self) -> dict[str, float]:
        return self.chosen.fit.parameters if self.chosen.fit else {}

    @property
    def log_likelihood(self) -> float | None:
        return self.chosen.fit.log_likelihood if self.chosen.fit else None

    @property
    def separate_shapes(self) -> bool:
        """Whether several samples were fitted, and each has a shape of its own."""
        has_shapes = len(self.chosen.model.names) > len(self.samples) > 1
        return self.chosen.candidate.kind == PAIR and has_shapes

    @property
    def credible_models(self) -> list[ModelFit]:
        """The chosen model, and those that the data do not clearly rule out.

        Topp-Leone's rank depends on the unit, so it counts only if it was chosen.
        """
        fits = [fit for fit in self.models if fit.family != "topp-leone" or fit is self.chosen]
        limit = (fits[0].aic or 0) + CLEAR_AIC_GAP
        return [fit for fit in fits if fit is self.chosen or (fit.aic or 0) <= limit]

    @property
    def rivals(self) -> list[ModelFit]:
        """The chosen family's other form whatever its fit, and then the other credible models."""
        others = [fit for fit in self.models if fit is not self.chosen]
        twins = [fit for fit in others if fit.family == self.chosen.family]
        return twins + [fit for fit in others if fit in self.credible_models and fit not in twins]

    def aic_gap(self, fit: ModelFit) -> float | None:
        best = self.models[0].aic
        return None if fit.aic is None or best is None else fit.aic - best

    @property
    def event(self) -> str:
        model = self.chosen.candidate
        if model.kind == "two-arm":
            return "P(accelerated life < life in use)"
        loads = f"all {model.loads:,} loads" if model.loads > 1 else "one shared load"
        if model.parts > 1:
            some = "all" if model.needed in (None, model.parts) else f"at least {model.needed:,} of"
            return f"P({some} {model.parts:,} parts survive {loads})"
        if model.loads > 1:
            return f"P(the part survives {loads})"
        upper = " < upper stress" if "upper_stress" in {*self.samples, *self.fixed} else ""
        return f"P(stress < strength{upper})"

    @property
    def model(self) -> str:
        """The model in a few words, with the fixed values or the kind of test."""
        candidate = self.chosen.candidate
        facts = [f"{role.replace('_', ' ')} fixed at {x:.10g}" for role, x in self.fixed.items()]
        if candidate.is_accelerated:
            step = f", raised at {candidate.tau:g}" if candidate.tau else ""
            facts.append(f"{candidate.kind} test{step}")
        return "; ".join([self.chosen.label, *facts])

    @property
    def level(self) -> str:
        return f"{100 * self.settings.level:.10g}%"
