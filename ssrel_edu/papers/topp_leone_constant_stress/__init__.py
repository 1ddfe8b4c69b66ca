"""Al Mutairi et al. (2023): inverted Topp-Leone lives in a test with a use and an accelerated arm.

The paper's data are `datasets.covid()`. It estimates λ and β, and prints no stress-strength R.
"""

from ssrel_edu.papers.paper import Paper, Table
from ssrel_edu.papers.topp_leone_constant_stress import contradictions, real_data, simulated

_SQUARED, _LINEX = "balanced squared loss", "balanced LINEX loss"
_CASES = [(beta, loss) for beta in ("1.5", "2.5", "3.5") for loss in (_SQUARED, _LINEX)]

PAPER = Paper(
    key="topp-leone-constant-stress",
    citation="Al Mutairi et al. (2023)",
    doi="10.1515/phys-2023-0126",
    tables=(
        *(
            Table(f"A{place}", f"β = {beta}, {loss}", ("n", "r", "tau", "target", "statistic"))
            for place, (beta, loss) in enumerate(_CASES, 1)
        ),
        *(
            Table(name, f"The weight ω, {loss}", ("omega", "target", "statistic"))
            for name, loss in (("A7", _SQUARED), ("A8", _LINEX))
        ),
        *(
            Table(
                name,
                f"The COVID-19 data, {loss}",
                ("application", "n", "r", "tau", "target", "statistic"),
            )
            for name, loss in (("A9", _SQUARED), ("A10", _LINEX))
        ),
        Table("text", "The fit to the COVID-19 data"),
    ),
    real_data=real_data.REAL_DATA,
    simulation=simulated.SIMULATION,
    tests=contradictions.TESTS,
    assumptions=(*simulated.ASSUMPTIONS, *real_data.ASSUMPTIONS),
    symbols={
        "lambda": "λ",
        "beta": "β",
        "tau": "τ",
        "omega": "ω",
        "h1": "h₁",
        "h2": "h₂",
        "h3": "h₃",
    },
)
