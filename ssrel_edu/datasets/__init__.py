"""The real data of the five papers, in the order in which they are printed."""

import csv
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from importlib import resources

import numpy as np

__all__ = [
    "Dataset",
    "covid",
    "head_neck_cancer",
    "jute_fibre",
    "steel_fatigue",
    "transformer_insulation",
]


@dataclass(frozen=True, eq=False, repr=False)
class Dataset(Mapping[str, np.ndarray]):
    """A read-only mapping from a sample's label to its values.

    Attributes
    ----------
    source : str
        Where the values were printed, and whom that paper credits.
    unit : str
        What the values measure.
    caveats : tuple of str
        What to know before drawing a conclusion from them.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> insulation = ss.datasets.transformer_insulation()
    >>> list(insulation), insulation.unit
    (['42.4 kV', '46.7 kV', '35.4 kV'], 'hours')
    """

    _samples: Mapping[str, np.ndarray]
    source: str
    unit: str
    caveats: tuple[str, ...] = field(default=())

    def __getitem__(self, label: str) -> np.ndarray:
        if label not in self._samples:
            raise KeyError(f"No sample is called {label!r}. Choose from {list(self)}.")
        return self._samples[label]

    def __iter__(self) -> Iterator[str]:
        return iter(self._samples)

    def __len__(self) -> int:
        return len(self._samples)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Mapping):
            return NotImplemented
        return set(self) == set(other) and all(np.array_equal(self[k], other[k]) for k in self)

    def __repr__(self) -> str:
        sizes = ", ".join(f"{label!r}: {len(values)} values" for label, values in self.items())
        return f"Dataset({sizes})"


def _load(name: str) -> dict[str, np.ndarray]:
    text = (resources.files(__name__) / f"{name}.csv").read_text("utf-8")
    groups: dict[str, list[float]] = {}
    for label, value in csv.reader(text.splitlines()[1:]):
        groups.setdefault(label, []).append(float(value))
    samples = {label: np.array(values) for label, values in groups.items()}
    for values in samples.values():
        values.setflags(write=False)
    return samples


def steel_fatigue() -> Dataset:
    """Lifetimes of 20 steel specimens at each of two stresses: "level 35.5" and "level 35".

    Returns
    -------
    Dataset
        The values under each label, with `source`, `unit` and `caveats`.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> len(ss.datasets.steel_fatigue()["level 35"])
    20
    """
    return Dataset(
        _load("steel_fatigue"),
        source=(
            "Karimi Ezmareh & Yari (2022), Table 7, doi:10.1155/2022/2129677, who credit "
            "Kimber (1990), Applied Statistics 39(1), 21-30."
        ),
        unit="lifetime (unit not stated)",
        caveats=(
            "Both samples are lifetimes. Calling one the strength and the other the stress is a "
            "convention: R is the chance that one specimen outlives another.",
            "The samples are complete. The paper censors them afterwards, as an illustration.",
        ),
    )


def jute_fibre() -> Dataset:
    """Breaking strengths of 30 jute fibres at each gauge length: "5 mm", "10 mm", "20 mm".

    Returns
    -------
    Dataset
        The values under each label, with `source`, `unit` and `caveats`.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> len(ss.datasets.jute_fibre()["10 mm"])
    30
    """
    return Dataset(
        _load("jute_fibre"),
        source=(
            "Hassan, Nagy & Abdel-Maseh, Table 10, doi:10.19139/soic-2310-5070-2746, who credit "
            "Xia et al. (2009), doi:10.1016/j.compositesa.2008.10.001."
        ),
        unit="breaking strength (unit not stated)",
        caveats=(
            "All three samples are strengths. R compares fibres of different lengths, not a "
            "fibre with a load.",
            "Records depend on the order of the values. This is the printed order, row by row, "
            "which need not be the order of testing.",
        ),
    )


def transformer_insulation() -> Dataset:
    """Lives of transformer insulation at "42.4 kV" (9), "46.7 kV" (10) and "35.4 kV" (8).

    Returns
    -------
    Dataset
        The values under each label, with `source`, `unit` and `caveats`.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> len(ss.datasets.transformer_insulation()["46.7 kV"])
    10
    """
    return Dataset(
        _load("transformer_insulation"),
        source=(
            "Yousef et al. (2022), doi:10.3390/axioms11090455, who credit Nelson, Accelerated "
            "Testing: Statistical Models, Test Plans, and Data Analysis, chapter 3."
        ),
        unit="hours",
        caveats=(
            "The paper lists ten values at 46.7 kV, but its fits reproduce only without the "
            "last, 48.1. All ten are here.",
            "The paper marks no value as censored, so all are given as failures.",
            "A likelihood-ratio test rejects the common rate that the paper's model assumes.",
        ),
    )


def head_neck_cancer() -> Dataset:
    """Survival after "radiotherapy" (58 values) or "radiotherapy and chemotherapy" (44).

    Returns
    -------
    Dataset
        The values under each label, with `source`, `unit` and `caveats`.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> len(ss.datasets.head_neck_cancer()["radiotherapy"])
    58
    """
    return Dataset(
        _load("head_neck_cancer"),
        source=(
            "Hassan & Abd Elghaffar (2025), doi:10.21608/cjmss.2025.353923.1107, who credit "
            "Efron (1988), doi:10.1080/01621459.1988.10478612."
        ),
        unit="days",
        caveats=(
            "Seven radiotherapy values (146, 149, 154, 157, 160, 160, 165) stand twice in the "
            "printed list. They are kept as printed.",
            "The printed lists carry no censoring marks, so every time is given as a death. Use "
            "them to follow the paper, not to compare the treatments.",
            "No patient underwent a step in stress. The paper divides the times by 20000 and "
            "places a step at 0.01; the values here are undivided.",
        ),
    )


def covid() -> Dataset:
    """Two COVID-19 series: "China survival time" (53) and "Italy mortality rate" (59).

    Returns
    -------
    Dataset
        The values under each label, with `source`, `unit` and `caveats`.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> len(ss.datasets.covid()["China survival time"])
    53
    """
    return Dataset(
        _load("covid"),
        source=(
            "Al Mutairi et al. (2023), doi:10.1515/phys-2023-0126, who credit Liu et al. (2021), "
            "doi:10.1371/journal.pone.0254999, for China and Almongy et al. for Italy."
        ),
        unit="China: time from admission to death; Italy: daily mortality rate (units not stated)",
        caveats=(
            "Neither series comes from an accelerated test, and the paper does not say how it "
            "split them into two arms.",
            "The series measure different things, so an R between them has no meaning.",
            "Italy's values are successive days of one epidemic, not independent lifetimes.",
        ),
    )
