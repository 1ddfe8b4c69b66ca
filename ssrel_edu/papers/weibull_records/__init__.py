"""Hassan, Nagy and Abdel-Maseh: a Weibull strength between two stresses, from upper records.

Table 10 is the data themselves, `datasets.jute_fibre()`. Tables 1-3 are extracts of 4, 8 and 9.
"""

from ssrel_edu.papers.contradictions import copied_blocks
from ssrel_edu.papers.paper import Paper, Table
from ssrel_edu.papers.weibull_records import contradictions, real_data, simulated

_SIZES = ("n", "m", "k")
_ROWS = (*_SIZES, "statistic")

PAPER = Paper(
    key="weibull-records",
    citation="Hassan, Nagy and Abdel-Maseh",
    doi="10.19139/soic-2310-5070-2746",
    tables=(
        Table("1", "MSE with the informative prior, R = 0.6", _SIZES),
        Table("2", "MSE with the non-informative prior, R = 0.6", _SIZES),
        Table("3", "MSE under six LINEX losses, R = 0.6", _SIZES),
        *(
            Table(name, f"Abias and MSE when R = {true}", _ROWS)
            for name, true in zip("4567", ("0.6", "0.7", "0.799", "0.899"), strict=True)
        ),
        Table("8", "Abias and MSE with c = ±1, R = 0.6", _ROWS),
        Table("9", "Abias and MSE with c = ±2, R = 0.6", _ROWS),
        Table("11", "The three samples of jute fibres", ("sample",)),
        Table("text", "True values of R, and the fit to the jute records"),
    ),
    real_data=real_data.REAL_DATA,
    simulation=simulated.SIMULATION,
    tests=(
        copied_blocks,
        contradictions.abias_is_r_minus_mse,
        contradictions.abias_below_mse,
        contradictions.impossible_test,
    ),
    assumptions=(*simulated.ASSUMPTIONS, *real_data.ASSUMPTIONS),
    symbols={
        "alpha": "α",
        "lambda1": "λ₁",
        "lambda2": "λ₂",
        "lambda3": "λ₃",
        "abs_bias": "Abias",
        "loss_shape": "c",
    },
)
