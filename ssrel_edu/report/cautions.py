"""Reasons to doubt an estimate, in plain words, each with what to do."""

from collections.abc import Iterator

from ssrel_edu.report.results import Findings, chance, p_text, spoken
from ssrel_edu.report.settings import FAMILIES, FAMILY_NAMES

SIGNIFICANCE = 0.05
CLEAR_AIC_GAP = 10
FEW_FAILURES = 5


def cautions(report: Findings) -> Iterator[str]:
    yield from _about_the_family(report)
    yield from _about_the_shape(report)
    yield from _about_the_data(report)


def _about_the_family(report: Findings) -> Iterator[str]:
    chosen = report.settings.family
    family = FAMILY_NAMES[chosen]
    instead = ", or use the nonparametric estimate" if "nonparametric" in report.estimates else ""
    for role, fit in report.samples.items():
        if fit.p_value is not None and fit.p_value <= SIGNIFICANCE:
            yield (
                f"Poor fit: the {family} family does not describe the {spoken(role)} sample well "
                f"(Kolmogorov-Smirnov distance {fit.ks:.3f}, {p_text(fit.p_value)}), so R may be "
                f"off by more than its interval shows. Try another family{instead}."
            )
    if chosen == "topp-leone":
        yield (
            "The inverted Topp-Leone family has no scale, so R changes with the unit of the data. "
            "Use it only if the unit has a reason."
        )
    # Topp-Leone's rank depends on the unit, so it is never recommended.
    best = next((fit for fit in report.ranking if fit.family != "topp-leone"), None)
    own = next((fit for fit in report.ranking if fit.family == chosen), None)
    if best and own and own.aic - best.aic > CLEAR_AIC_GAP:
        yield (
            f"The {FAMILY_NAMES[best.family]} family fits clearly better (its AIC is "
            f"{own.aic - best.aic:,.0f} lower) and gives R = {chance(best.value)}. Try it."
        )


def _about_the_shape(report: Findings) -> Iterator[str]:
    test, shape = report.shape_test, FAMILIES[report.settings.family].shape_name
    if test and test.p_value <= SIGNIFICANCE and not report.settings.separate_shapes:
        what = "shape" if shape == "shape" else f"shape (in this family, the {shape})"
        simulated = ""
        if test.bootstrap_p_value is not None:
            simulated = (
                " With so few failures that test rejects too often; by simulation, "
                f"{p_text(test.bootstrap_p_value)}."
            )
        yield (
            f"A common {what} is rejected (likelihood-ratio test, {p_text(test.p_value)}), yet "
            "every estimate but the nonparametric one assumes it. Fit separate shapes and see "
            f"how far R moves.{simulated}"
        )


def _about_the_data(report: Findings) -> Iterator[str]:
    samples = {role: fit.used for role, fit in report.samples.items()}
    fewest = min(samples, key=lambda role: samples[role].n_failures)
    if (count := samples[fewest].n_failures) < FEW_FAILURES:
        noun = ("record" if samples[fewest].is_records else "failure") + "s" * (count > 1)
        yield (
            f"The {spoken(fewest)} sample has only {count} {noun}, so the intervals are rough "
            "and the fit cannot be checked."
        )
    strength, stress = samples["strength"], samples["stress"]
    if strength.times.min() > stress.times.max():
        yield (
            "No stress in the data reaches any strength, so the chance of failure comes wholly "
            "from the family's tails, which the data cannot check. Compare the families' R."
        )
    elif strength.times.max() < stress.times.min():
        yield "Every stress in the data exceeds every strength. Check the roles and the units."
