"""What the panels share: the paper's letters, a known truth, and the plans for testing it."""

from collections.abc import Mapping

import numpy as np

import ssrel_edu as ss
from ssrel_edu.core.lifetimes.designs import Design
from ssrel_edu.core.lifetimes.intake import Data
from ssrel_edu.widgets import Choice, Slider

FAMILY = ss.ExpExponential()
LETTERS = {"stress": "X", "strength": "Y", "upper_stress": "Z"}
TRUTH = {"stress": 0.8, "strength": 5.0, "upper_stress": 12.0, "rate": 1.5}  # the paper's Case II
SYMBOLS = {"stress": "α₁", "strength": "α₂", "upper_stress": "α₃", "rate": "λ", "R": "R"}
CASES = {1: "overtime", 2: "deadline", 3: "early finish"}
UNITS, PLANNED, FEWEST, DEADLINE = 25, 18, 10, 1.6
FEW_FAILURES_SAID = {"the usual intervals": ""}  # the prose says it once for the simulated tests
SCHEMES = {"At the first failure": "first", "Spread evenly": "even", "At the last failure": "last"}


def label(role: str) -> str:
    """The role and its letter. It starts with the role, so a plot gives it that colour."""
    return f"{role.replace('_', ' ')} {LETTERS[role]}"


def gamma_priors(eta: float = 1, zeta: float = 0.1) -> dict[str, ss.Gamma]:
    """One prior for all three shapes, and the lesson's prior for λ."""
    return dict.fromkeys(LETTERS, ss.Gamma(eta, zeta)) | {"rate": ss.Gamma(1, 1)}


def model_of(slots: Mapping[str, Data | Design]) -> ss.StressStrength:
    return ss.StressStrength(FAMILY, **slots)


def same_for_all(design: Design) -> ss.StressStrength:
    """The plan that runs one design on each of the three samples."""
    return model_of(dict.fromkeys(LETTERS, design))


TRUE_R = float(same_for_all(ss.Complete(UNITS)).reliability(TRUTH))


def removals(scheme: str, n: int, m: int) -> list[int]:
    """How many of the n - m spare units leave at each of the m planned failures."""
    failure = np.arange(m + 1)
    share_gone = {"first": failure > 0, "even": failure / m, "last": failure == m}[scheme]
    return np.diff(np.floor((n - m) * share_gone + 0.5)).astype(int).tolist()


def hybrid(
    scheme: str = "even",
    n: int = UNITS,
    m: int = PLANNED,
    k: int = FEWEST,
    deadline: float = DEADLINE,
) -> ss.Hybrid:
    return ss.Hybrid(removals(scheme, n, m), k, deadline)


def scheme_control() -> Choice:
    return Choice("Removals", SCHEMES, "even")


def deadline_control() -> Slider:
    return Slider("Deadline T", 0.4, 4.0, DEADLINE, step=0.05)


def run_tests(complete: ss.StressStrength, design: ss.Hybrid) -> ss.StressStrength:
    """What the design sees of each complete sample. The same units are always the ones removed."""
    return model_of({r: design.apply(s.times, rng=1) for r, s in complete.samples.items()})
