"""Three printed rows of the paper that a reader can test with no simulation."""

from ssrel_edu import papers
from ssrel_edu.lessons.topp_leone_constant_stress.example import LAMBDA
from ssrel_edu.widgets import Html, table

_SETTING = {"table": "A1", "n": "100", "tau": "0.5", "target": "lambda", "method": "ebayes"}


def printed_table() -> Html:
    """Table A1's E-Bayes averages and risks for λ at n = 100, with the squared bias of each."""
    printed = {
        (number.prior, number.statistic): number
        for number in papers.load("topp-leone-constant-stress").numbers
        if all(number[column] == text for column, text in _SETTING.items())
    }
    body = []
    for prior, label in {"h1": "h₁", "h2": "h₂", "h3": "h₃"}.items():
        average, risk = printed[prior, "mean"], printed[prior, "mse"]
        squared_bias = (average.value - LAMBDA) ** 2
        body.append([label, average.printed, f"{risk.value:.5f}", f"{squared_bias:.5f}"])
    return table(["E-Bayes, λ = 0.5", "Printed average", "Printed risk", "(Average − 0.5)²"], body)
