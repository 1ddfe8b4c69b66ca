"""Where the lab's samples come from: an example, an upload or pasted text."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

import ssrel_edu as ss
from ssrel_edu.reader.cells import quote
from ssrel_edu.reader.options import ReadOptions
from ssrel_edu.reader.reading import read
from ssrel_edu.report import script
from ssrel_edu.report.results import Findings

ROLES = ("strength", "stress", "upper_stress")
# Each example's data set and its samples, in the order of the roles.
EXAMPLES = {
    "Jute fibres: two lengths": ("jute_fibre", ("10 mm", "20 mm")),
    "Jute fibres: three lengths": ("jute_fibre", ("10 mm", "20 mm", "5 mm")),
    "Steel fatigue": ("steel_fatigue", ("level 35.5", "level 35")),
    "Transformer insulation": ("transformer_insulation", ("46.7 kV", "42.4 kV", "35.4 kV")),
    "Head and neck cancer": ("head_neck_cancer", ("radiotherapy", "radiotherapy and chemotherapy")),
}
_MOST_VALUES_IN_SCRIPT = 300
_ROLE_WORDS = {
    "strength": re.compile("strength|resistance|capacity", re.IGNORECASE),
    "upper_stress": re.compile("upper", re.IGNORECASE),
    "stress": re.compile("stress|load|demand", re.IGNORECASE),
}


@dataclass(frozen=True, eq=False)
class Source:
    """Samples by label, with the roles to start from and what the user should know of them."""

    title: str
    samples: Mapping[str, ss.Sample]
    roles: dict[str, str]
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    dataset: str | None = None
    path: str | None = None
    options: ReadOptions = field(default_factory=ReadOptions)

    def python(self, report: Findings) -> str:
        """A script for the report. It holds the values unless they are many and in a file."""
        used = {fit.name: fit.read for fit in report.samples.values()}
        if self.dataset:
            return script.as_python(report, script.from_dataset(self.dataset), arrays=True)
        if self.path and sum(s.times.size for s in used.values()) > _MOST_VALUES_IN_SCRIPT:
            return script.as_python(report, script.from_file(self.path, list(used), self.options))
        return script.as_python(report, script.from_values(used))


def example(title: str) -> Source:
    function, labels = EXAMPLES[title]
    data = getattr(ss.datasets, function)()
    return Source(
        title,
        {label: ss.Sample(values) for label, values in data.items()},
        dict(zip(ROLES, labels, strict=False)),
        notes=(f"Values: {data.unit}.", f"Source: {data.source}", *data.caveats),
        dataset=function,
    )


def own(content: bytes | str, path: str | None, options: ReadOptions) -> Source:
    """The samples of an uploaded file, or with no `path`, of pasted text."""
    reading = read(content, (), options, lenient=True)
    if len(reading) < 2:
        raise ss.DataError(
            f"Only one sample was found, {quote(next(iter(reading)))}, and R needs a strength and "
            f"a stress. {' '.join(reading.notes)} Add a second sample, or set the layout option."
        )
    roles = _guess_roles(list(reading))
    title = f"Your file: {path}" if path else "Your pasted numbers"
    given = [f"Your {k} option is {v}." for k, v in vars(options).items() if v is not None]
    notes = (*reading.notes, *given)
    return Source(title, reading, roles, notes, reading.warnings, None, path, options)


def _guess_roles(labels: list[str]) -> dict[str, str]:
    """By name where the names say, and otherwise in the file's order."""
    roles, free = {}, list(labels)
    for role, word in _ROLE_WORDS.items():
        named = [label for label in free if word.search(label)]
        if named and (role != "upper_stress" or len(labels) > 2):
            roles[role] = named[0]
            free.remove(named[0])
    return {
        role: roles[role] if role in roles else free.pop(0)
        for role in ROLES
        if role in roles or role != "upper_stress"
    }
