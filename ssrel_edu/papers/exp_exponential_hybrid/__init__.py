"""Yousef et al. (2022): exponentiated exponential lives under hybrid censoring.

Table 1 only labels the settings. Table 5 is missing from the text that we read.
"""

from functools import partial

from ssrel_edu.papers.contradictions import (
    copied_blocks,
    linex_on_wrong_side,
    mse_below_squared_bias,
)
from ssrel_edu.papers.exp_exponential_hybrid import contradictions, real_data, simulated
from ssrel_edu.papers.exp_exponential_hybrid.notation import true_value
from ssrel_edu.papers.paper import Paper, Table

_DESIGN = ("scheme", *(f"{letter}{i}" for letter in "nmk" for i in "123"), "target")
_SUBSCRIPTS = {"1": "₁", "2": "₂", "3": "₃"}

PAPER = Paper(
    key="exp-exponential-hybrid",
    citation="Yousef et al. (2022)",
    doi="10.3390/axioms11090455",
    tables=(
        *(
            Table(name, f"Estimates and intervals in Case {case}", _DESIGN)
            for name, case in zip("234", ("I", "II", "III"), strict=True)
        ),
        Table("6", "Each insulation sample fitted alone", ("sample", "target")),
        Table("7", "The complete insulation data with a common λ", ("target",)),
        Table("8", "The censored insulation data with a common λ", ("limits", "target")),
        Table("text", "The test of a common λ"),
    ),
    real_data=real_data.REAL_DATA,
    simulation=simulated.SIMULATION,
    tests=(
        copied_blocks,
        linex_on_wrong_side,
        partial(mse_below_squared_bias, truth=true_value),
        contradictions.mse_below_information_bound,
        contradictions.repeated_coverages,
        contradictions.two_maxima,
        contradictions.negative_statistic,
    ),
    assumptions=(*simulated.ASSUMPTIONS, *real_data.ASSUMPTIONS),
    symbols={
        **{
            f"{name}{i}": f"{symbol}{subscript}"
            for name, symbol in (("alpha", "α"), *zip("nmkT", "nmkT", strict=True))
            for i, subscript in _SUBSCRIPTS.items()
        },
        "lambda": "λ",
        "limits": "T₁/T₂/T₃",
        "loss_shape": "c",
        "common": "common λ",
        "separate": "separate λ",
        "aic": "AIC",
        "aicc": "CAIC",
        "bic": "BIC",
        "hqic": "HQIC",
    },
)
