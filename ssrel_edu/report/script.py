"""A few lines of Python that repeat an analysis. A user's text enters only through `repr`."""

import textwrap
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ssrel_edu import EmpiricalBayes, IndependentPair, Squared, StepStress
from ssrel_edu.core.lifetimes.samples import Sample
from ssrel_edu.reader.options import ReadOptions
from ssrel_edu.report.candidates import AnyModel
from ssrel_edu.report.methods import Prior, posterior_options, prior_for, two_sided
from ssrel_edu.report.results import METHODS, Findings
from ssrel_edu.report.settings import chain_options, designs_for
from ssrel_edu.report.wording import counts_of


def from_dataset(function: str) -> str:
    return f"data = ss.datasets.{function}()"


def from_file(path: str, names: list[str], options: ReadOptions) -> str:
    given = "".join(f", {k}={v!r}" for k, v in options.given.items())
    return f"data = ss.read_samples({path!r}, {names!r}{given})"


def from_values(samples: Mapping[str, Sample]) -> str:
    lines = ["data = {"]
    for name, sample in samples.items():
        make = "ss.Sample" if sample.lower is None else "ss.Sample.between"
        lines += [f"    {name!r}: {make}(", *_arguments(sample), "    ),"]
    return "\n".join([*lines, "}"])


def _arguments(sample: Sample) -> Iterator[str]:
    failed = sample.failures > 0
    counts = np.where(failed, sample.failures, sample.leaving)
    if sample.lower is not None:
        for bounds in (sample.lower, np.where(failed, sample.times, np.inf)):
            yield _listed("", [x if np.isfinite(x) else None for x in bounds.tolist()])
    else:
        yield _listed("", sample.times.tolist())
        if not failed.all():
            yield _listed("failed=", failed.astype(int).tolist())
        if np.any(sample.leaving > counts):
            yield _listed("removed=", (sample.leaving - counts).astype(int).tolist())
    if np.any(counts > 1):
        yield _listed("counts=", counts.astype(int).tolist())


def _listed(keyword: str, values: Sequence[float | None]) -> str:
    indent = " " * 8
    return textwrap.fill(
        f"{keyword}{values!r},",
        92,
        initial_indent=indent,
        subsequent_indent=f"{indent} ",
        break_on_hyphens=False,
    )


def as_python(report: Findings, loading: str, *, arrays: bool = False) -> str:
    """`loading` defines `data`, whose values are Samples unless `arrays`."""
    settings = report.settings
    designs = designs_for({role: fit.read for role, fit in report.samples.items()}, settings)
    lines = ["import ssrel_edu as ss", ""]
    lines += [f"# Warning: {doubt!r}" for doubt in report.doubts]
    lines += [*(_comment(f"Assumed: {text}") for text in report.assumptions), loading]
    for role, fit in report.samples.items():
        data = f"data[{fit.name!r}]"
        if role in designs:
            data = f"ss.{designs[role]!r}.apply({data}{'' if arrays else '.times'})"
        lines.append(f"{role} = {data}  # {counts_of(fit.used)}")
    lines += [f"{role} = {value!r}" for role, value in report.fixed.items()]
    lines += ["", f"# R = {report.event}", f"model = {_model(report.chosen.model, report)}"]
    lines.append(f"level = {settings.level!r}")
    if report.estimates.keys() - {"mle", "nonparametric"}:
        prior = _prior(prior_for(settings.prior, report.chosen.family))
        lines += [f"prior = {prior}", f"loss = ss.{settings.loss!r}"]
    lines += ["", "# Each line gives R, then 1 - R, then any interval for R."]
    lines += [*_estimates(report), "", "# The same data under other models.", *_rivals(report)]
    said = (*report.cautions, *report.method_warnings)
    lines += [""] * bool(said) + [_comment(f"Warning: {text}") for text in said]
    return "\n".join(lines) + "\n"


def _estimates(report: Findings) -> Iterator[str]:
    settings, model = report.settings, report.chosen.model
    calls = {
        "mle": "mle(model)",
        "lindley": "lindley(model, prior)",
        "posterior": f"posterior(model, prior{_keywords(posterior_options(model))})",
        "mcmc": f"mcmc(model, prior{_keywords(chain_options(model.samples, settings.seed))})",
        "e_bayes": "e_bayes(model)",
        "nonparametric": "nonparametric(model)",
    }
    for position, method in enumerate(report.estimates):
        yield f"{method} = ss.{calls[method]}"
        if position == 0:
            yield from _bound(report)
        values = f"{method}.value, {method}.failure_chance"
        if method not in ("mle", "nonparametric") and settings.loss != Squared():
            values = f"{method}.estimate(loss), 1 - {method}.estimate(loss)"
        interval = "" if method == "lindley" else f", *{method}.interval(level)"
        yield f'print("{METHODS[method]}:", {values}{interval})'
    if report.acceleration:
        yield 'factor = mle.estimate(target="acceleration")'
        yield 'print("Acceleration factor:", factor, *mle.interval(level, target="acceleration"))'


def _bound(report: Findings) -> Iterator[str]:
    if report.chosen.fit:
        if source := report.bound.source:
            yield "# This model and level allow for the error in the shape."
            yield f"bound = ss.mle({_model(source[0], report)}).confidence_bound({source[1]!r})"
        else:
            yield "bound = mle.confidence_bound(level)"
        yield 'print("Lower bound:", bound.value, bound.failure_chance)'
        return
    between, end = two_sided(report.settings.level)
    ends = ("low", "high")
    yield f"holds, fails = posterior.interval({between}), posterior.failure_interval({between})"
    yield f'print("Lower bound:", holds.{ends[end]}, fails.{ends[1 - end]})'


def _rivals(report: Findings) -> Iterator[str]:
    yield "rivals = {"
    for fit in report.models:
        if fit is report.chosen:
            continue
        arguments = [_model(fit.model, report)]
        if fit.fit is None:
            prior = _prior(prior_for(report.settings.prior, fit.family))
            arguments.append(prior + _keywords(posterior_options(fit.model)))
        yield f'    "{fit.label}": ss.{"mle" if fit.fit else "posterior"}('
        yield from (textwrap.indent(f"{argument},", " " * 8) for argument in arguments)
        yield "    ),"
    yield "}"
    yield "for name, rival in rivals.items():"
    yield '    print(f"{name}:", rival.value, rival.failure_chance)'


def _model(model: AnyModel, report: Findings) -> str:
    """The call that builds it, from variables named after the roles."""
    options: dict[str, float] = {}
    if isinstance(model, IndependentPair):
        slots = [
            f"(ss.{model.families[role]!r}, {role})" if role in model.families else role
            for role in model.roles
        ]
        options |= {"loads": model.loads} if model.loads > 1 else {}
        options |= {"parts": model.parts, "needed": model.needed} if model.parts > 1 else {}
    else:
        slots = [f"ss.{model.family!r}", *report.samples]
        options |= {"tau": model.tau} if isinstance(model, StepStress) else {}
    return f"ss.{type(model).__name__}({', '.join(slots)}{_keywords(options)})"


def _keywords(options: Mapping[str, float]) -> str:
    return "".join(f", {name}={value!r}" for name, value in options.items())


def _comment(text: str) -> str:
    return textwrap.fill(text, 92, initial_indent="# ", subsequent_indent="#   ")


def _prior(prior: Prior) -> str:
    if prior is None:
        return "None  # the default"
    if isinstance(prior, Mapping):
        return "{\n" + "".join(f'    "{name}": ss.{law!r},\n' for name, law in prior.items()) + "}"
    if isinstance(prior, EmpiricalBayes):
        return f"ss.EmpiricalBayes({prior.a!r})"
    return f"ss.Gamma({prior.a!r}, {prior.b!r}{', relative=True' * prior.relative})"
