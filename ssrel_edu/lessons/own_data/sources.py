"""Where the lab's samples come from: an example, an upload or pasted text."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

import ssrel_edu as ss
from ssrel_edu.reader.cells import quote
from ssrel_edu.reader.options import ReadOptions
from ssrel_edu.reader.reading import Reading
from ssrel_edu.report import script
from ssrel_edu.report.results import Findings
from ssrel_edu.report.settings import ROLES

_TWO_ARMS = "Transformer insulation: two arms"
# Each example's data set and its samples, in the order of the roles.
EXAMPLES = {
    "Jute fibres: two lengths": ("jute_fibre", ("10 mm", "20 mm")),
    "Jute fibres: three lengths": ("jute_fibre", ("10 mm", "20 mm", "5 mm")),
    "Steel fatigue": ("steel_fatigue", ("level 35.5", "level 35")),
    "Transformer insulation": ("transformer_insulation", ("46.7 kV", "42.4 kV", "35.4 kV")),
    _TWO_ARMS: ("transformer_insulation", ("35.4 kV", "42.4 kV")),
    "Head and neck cancer": ("head_neck_cancer", ("radiotherapy", "radiotherapy and chemotherapy")),
}
_MOST_VALUES_IN_SCRIPT = 300
_ROLE_WORDS = {
    "strength": re.compile(
        r"strength|resistance|capacity|\buts\b|yield|ultimate|breaking", re.IGNORECASE
    ),
    "upper_stress": re.compile("upper", re.IGNORECASE),
    "stress": re.compile("stress|load|demand|applied|service", re.IGNORECASE),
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
    choices: dict[str, object] = field(default_factory=dict)  # the controls that it sets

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
        choices={"question": "two-arm" if title == _TWO_ARMS else "ordinary"},
    )


def own(reading: Reading, title: str, path: str | None, options: ReadOptions) -> Source:
    """A user's samples. With no `path` to read them from, a script must hold their values."""
    roles = _guess_roles(list(reading))
    return Source(title, reading, roles, reading.notes, reading.warnings, None, path, options)


def why_reversed(report: Findings) -> str:
    """A reason to think that strength and stress have each other's roles, or nothing."""
    if report.fixed or report.chosen.candidate.is_accelerated:
        return ""
    strength, stress = report.samples["strength"], report.samples["stress"]
    names = _named_role(strength.name), _named_role(stress.name)
    interval = report.answer.interval
    # Below zero it is the signs that reverse the question, and the report says so.
    is_smaller = 0 < (strength.median or 0) < (stress.median or 0)
    if names == ("stress", "strength") or (
        is_smaller and names in (("stress", None), (None, "strength"))
    ):
        cause = "The names suggest the opposite"
    elif is_smaller and interval and interval.high < 0.5:
        cause = "The strength is clearly the smaller"
    else:
        return ""
    return (
        f"The roles look reversed: {quote(strength.name)} is the strength and "
        f"{quote(stress.name)} the stress. {cause}."
    )


def _named_role(label: str) -> str | None:
    """A breaking load is a strength, so those words come first."""
    return next((role for role in ROLES[:2] if _ROLE_WORDS[role].search(label)), None)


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
