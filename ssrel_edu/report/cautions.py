"""Reasons to doubt an estimate, in plain words, each with what to do."""

from collections.abc import Callable, Iterator

from ssrel_edu.report.candidates import COMMON
from ssrel_edu.report.results import CLEAR_AIC_GAP, METHODS, Bound, Findings, ModelFit
from ssrel_edu.report.settings import FAMILY_NAMES, LIFETIMES, shape_name
from ssrel_edu.report.wording import LEAST_RISK, bound_text, equals, p_text, risk, spoken

SIGNIFICANCE = 0.05
FEW_FAILURES = 5
LARGE_FACTOR = 3


def cautions(report: Findings) -> Iterator[str]:
    yield from _about_the_family(report)
    yield from _about_the_shape(report)
    yield from _about_the_data(report)


def disagreement(report: Findings, bound_of: Callable[[ModelFit], Bound]) -> str:
    """A warning if a credible rival's chance of failure is far from the chosen model's."""
    ordered = sorted(report.credible_models, key=lambda fit: fit.failure_chance)
    best, worst = ordered[0], ordered[-1]
    own = report.chosen.failure_chance
    is_low = worst.failure_chance > LARGE_FACTOR * own
    if not (is_low or own > LARGE_FACTOR * best.failure_chance):
        return ""
    factor = worst.failure_chance / max(best.failure_chance, 1e-300)
    size = f"a factor of {float(f'{factor:.2g}'):,.0f}" if factor < 1e6 else "over a millionfold"
    said = (
        f"The models disagree on the chance of failure by {size}: from "
        f"{risk(best.failure_chance)} ({best.label}) to {risk(worst.failure_chance)} "
        f"({worst.label}). The bound allows for the sample's size, not for the choice of model."
    )
    if worst is report.chosen:
        return f"{said} The chosen model is the most cautious of these."
    return (
        f"{said} Under the last, {bound_text(report, bound_of(worst))}. Quote the more cautious "
        "bound, unless you have grounds for a model beyond these data."
    )


def about_the_methods(report: Findings) -> Iterator[str]:
    """Each warning once, after the methods that gave it."""
    methods: dict[str, list[str]] = {}
    for method, found in report.estimates.items():
        for text in found.warnings:
            methods.setdefault(text, []).append(METHODS[method])
        if found.shortfall:
            advice = " Quote the lower bound instead." * bool(report.chosen.fit)
            methods.setdefault(found.shortfall + advice, []).append(METHODS[method])
    is_beyond = report.answer.failure_chance > report.bound.failure_chance
    if is_beyond and report.chosen.fit is None and report.settings.level >= 0.9:
        yield "The mean of 1 − R lies beyond its bound, because rare large values rule that mean."
    for text, names in methods.items():
        yield f"{', '.join(names)}: {text}"


def _about_the_family(report: Findings) -> Iterator[str]:
    instead = ", or use the nonparametric estimate" if "nonparametric" in report.estimates else ""
    for role, fit in report.samples.items():
        if fit.p_value is not None and fit.p_value <= SIGNIFICANCE:
            yield (
                f"Poor fit: the {FAMILY_NAMES[fit.family]} family does not describe the "
                f"{spoken(role)} sample well (Kolmogorov-Smirnov distance {fit.ks:.3f}, "
                f"{p_text(fit.p_value)}), so R may be off by more than its interval shows. Try "
                f"another family{instead}."
            )
    if any(fit.family == "topp-leone" for fit in report.samples.values()):
        yield (
            "The inverted Topp-Leone family has no scale, so R changes with the unit of the data. "
            "Use it only if the unit has a reason."
        )
    best, own = report.credible_models[0], report.chosen
    if (gap := (own.aic or 0) - (best.aic or 0)) > CLEAR_AIC_GAP:
        yield (
            f"Another model fits clearly better: {best.label}. Its AIC is {gap:,.0f} lower, and it "
            f"gives R {equals(best)}. Try it."
        )


def _about_the_shape(report: Findings) -> Iterator[str]:
    test, own = report.shape_test, report.chosen.candidate
    shape = shape_name(own.family)
    if report.settings.separate_shapes and own.family in LIFETIMES and not shape:
        yield "This family has no shape, so asking for separate shapes changes nothing."
    if test and test.p_value <= SIGNIFICANCE and own.kind == COMMON:
        what = "shape" if shape == "shape" else f"shape (in this family, the {shape})"
        simulated = ""
        if test.bootstrap_p_value is not None:
            simulated = (
                " With so few failures that test rejects too often; by simulation, "
                f"{p_text(test.bootstrap_p_value)}."
            )
        yield (
            f"A common {what} is rejected (likelihood-ratio test, {p_text(test.p_value)}), yet "
            "the bound and every estimate but the nonparametric one assume it. Fit separate "
            f"shapes.{simulated}"
        )


def _about_the_data(report: Findings) -> Iterator[str]:
    samples = {role: fit.used for role, fit in report.samples.items()}
    fewest = min(samples, key=lambda role: samples[role].n_failures)
    if 0 < (count := samples[fewest].n_failures) < FEW_FAILURES:
        noun = ("record" if samples[fewest].is_records else "failure") + "s" * (count > 1)
        yield (
            f"The {spoken(fewest)} sample has only {count} {noun}, so the intervals are rough "
            "and the fit cannot be checked."
        )
    if report.answer.failure_chance < LEAST_RISK:
        yield (
            "Under this model the chance of failure is too small to compute, and so is its error. "
            "Do not quote the bound or the intervals."
        )
    ranges = {role: (s.times.min(), s.times.max()) for role, s in samples.items()}
    ranges |= {role: (value, value) for role, value in report.fixed.items()}
    if "strength" not in ranges or any(s.lower is not None for s in samples.values()):
        return
    if ranges["strength"][0] > ranges["stress"][1]:
        yield (
            "No stress in the data reaches any strength, so the chance of failure comes wholly "
            "from the family's tails, which the data cannot check. Compare the models' R."
        )
    elif ranges["strength"][1] < ranges["stress"][0]:
        yield "Every stress in the data exceeds every strength. Check the roles and the units."
