"""Hassan and Abd Elghaffar (2025): Gompertz strength and stress under a step-stress test."""

from ssrel_edu.papers.contradictions import length_is_not_upper_minus_lower, mse_equals_squared_bias
from ssrel_edu.papers.gompertz_step_stress import contradictions, real_data, simulated
from ssrel_edu.papers.paper import Paper, Table

_ROWS = ("n", "m", "statistic")

PAPER = Paper(
    key="gompertz-step-stress",
    citation="Hassan and Abd Elghaffar (2025)",
    doi="10.21608/cjmss.2025.353923.1107",
    tables=(
        Table("1", "The fit to the cancer data"),
        Table("B.1.1", "MLE and Bayes estimates in Case I", _ROWS),
        Table("B.1.2", "MLE and Bayes estimates in Case II", _ROWS),
        Table("B.1.3", "E-Bayes estimates in Case I", _ROWS),
        Table("B.1.4", "E-Bayes estimates in Case II", _ROWS),
        Table("B.2.1", "Intervals of level 95% in Case I", _ROWS),
        Table("B.2.2", "Intervals of level 95% in Case II", _ROWS),
        Table("text", "True R of the two cases, and R for the cancer data"),
    ),
    real_data=real_data.REAL_DATA,
    simulation=simulated.SIMULATION,
    tests=(
        mse_equals_squared_bias,
        length_is_not_upper_minus_lower,
        contradictions.precautionary_far_above_mean,
        contradictions.longer_with_more_data,
    ),
    assumptions=(*simulated.ASSUMPTIONS, *real_data.ASSUMPTIONS),
    symbols={
        "theta": "θ",
        "alpha": "α",
        "lambda": "λ",
        "tau": "τ",
        "S1": "S₁",
        "S2": "S₂",
        "cvm": "Cramér-von Mises",
        "mcmc": "Gibbs",
        "ebayes_lindley": "E-Bayes Lindley",
        "ebayes_mcmc": "E-Bayes Gibbs",
    },
)
