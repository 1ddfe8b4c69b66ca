"""Karimi Ezmareh and Yari (2022): Gompertz strength and stress under Type-II censoring.

Table 7 is the data themselves, `datasets.steel_fatigue()`.
"""

from ssrel_edu.papers import contradictions
from ssrel_edu.papers.gompertz_type2 import real_data, simulated
from ssrel_edu.papers.paper import Paper, Table

_TRUE_R = ("1/2", "2/3", "1/3")
_SIZES = ("n1", "n2", "r1", "r2")

PAPER = Paper(
    key="gompertz-type2",
    citation="Karimi Ezmareh and Yari (2022)",
    doi="10.1155/2022/2129677",
    tables=(
        *(
            Table(name, f"Bias and MSE when R = {true}", (*_SIZES, "prior"))
            for name, true in zip("123", _TRUE_R, strict=True)
        ),
        *(
            Table(name, f"Intervals of level 95% when R = {true}", (*_SIZES, "statistic"))
            for name, true in zip("456", _TRUE_R, strict=True)
        ),
        Table("8", "Estimates of R for the steel data", ("prior",)),
        Table("9", "Intervals for the steel data", ("statistic",)),
        Table("text", "The fit to the steel data"),
    ),
    real_data=real_data.REAL_DATA,
    simulation=simulated.SIMULATION,
    tests=(
        contradictions.mse_repeats_bias,
        contradictions.mse_below_squared_bias,
        contradictions.copied_blocks,
        contradictions.length_is_not_upper_minus_lower,
        contradictions.hpd_longer_than_equal_tailed,
    ),
    assumptions=(*simulated.ASSUMPTIONS, *real_data.ASSUMPTIONS),
    symbols={
        "beta": "β",
        "beta1": "β₁",
        "beta2": "β₂",
        "gamma": "γ",
        "n1": "n₁",
        "n2": "n₂",
        "r1": "r₁",
        "r2": "r₂",
        "mc": "MC",
    },
)
