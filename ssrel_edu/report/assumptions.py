"""What the analysis took for granted without being told to. A reader must see it before R."""

from collections.abc import Iterator

import ssrel_edu as ss
from ssrel_edu.report.candidates import AnyModel, Data
from ssrel_edu.report.judgement import Judgement
from ssrel_edu.report.results import Findings
from ssrel_edu.report.settings import shape_name
from ssrel_edu.report.wording import spoken


def reversed_by_signs(model: AnyModel) -> list[str]:
    """Values that are all negative are a doubt about the data, so they too come before R."""
    if not isinstance(model, ss.IndependentPair):
        return []
    is_simple = len(model.roles) == 2 and max(model.loads, model.parts) == 1
    return [text + " R and 1 − R then change places." * is_simple for text in model.doubts()]


def assumptions(report: Findings, read: Data) -> Iterator[str]:
    settings, candidate = report.settings, report.chosen.candidate
    for role, value in report.fixed.items():
        if isinstance(sample := read[role], ss.Sample):
            rows = f"all {sample.n_failures:,} rows" if sample.n_failures > 1 else "its one row"
            yield (
                f"The {spoken(role)} is {value:.10g} in {rows}, so it is taken as a fixed load, "
                "known exactly. R allows for no scatter in it."
            )
    inexact = any(fit.used.lower is not None for fit in report.samples.values())
    if inexact:
        yield (
            "Some failures are known only to lie in an interval, or before a time. They are used "
            "as such (interval and left censoring), not as exact values."
        )
    if isinstance(settings.prior, Judgement):
        yield f"Before the test, you were {settings.prior}."
    if max(candidate.loads, candidate.parts) > 1:
        yield _about_the_system(report)
    one_family = candidate.family == candidate.stress_family
    shape = shape_name(candidate.family)
    if report.separate_shapes and shape and one_family and not settings.separate_shapes:
        yield f"This model cannot share a {shape}, so each sample is fitted on its own."
    if candidate.holds_an_estimate and not isinstance(report.chosen.model, ss.IndependentPair):
        yield (
            f"The {shape} is estimated at {report.chosen.model.family.fixed:.4g}, and then held. "
            "The intervals leave out its error, and are too short. The bound takes it in."
        )


def _about_the_system(report: Findings) -> str:
    candidate, facts = report.chosen.candidate, []
    if candidate.loads > 1:
        facts.append("The loads are independent, and a load that a part survives does it no harm.")
        if "stress" in report.fixed:
            facts.append("Repeating a fixed load therefore changes nothing.")
    if candidate.parts > 1:
        facts.append(
            "The parts' strengths are independent, each part meets the whole load, and a failure "
            "adds nothing to the load on the others."
        )
    return " ".join(facts)
