"""How the words of the CSV files, and counts of verdicts, are shown to a reader."""

from collections import Counter
from collections.abc import Iterable

from ssrel_edu.papers.columns import COLUMN_VERDICTS, Column
from ssrel_edu.papers.paper import Paper
from ssrel_edu.papers.printed import ESTIMATOR_FIELDS, FIELDS, Number

# Okabe and Ito's colours, which colour-blind readers can tell apart. The word is always there too.
COLOURS = {
    "reproduced": "#0072B2",
    "explained": "#009E73",
    "inconsistent": "#D55E00",
    "differs": "#E69F00",
    "no evidence": "#CC79A7",
    "unchecked": "#999999",
}

WORDS = {
    "mle": "MLE",
    "lindley": "Lindley",
    "mcmc": "MCMC",
    "bayes": "Bayes",
    "ebayes": "E-Bayes",
    "wald": "Wald",
    "hpd": "HPD",
    "equal_tailed": "equal-tailed",
    "jeffreys": "Jeffreys",
    "linex": "LINEX",
    "melo": "MELO",
    "mse": "MSE",
    "se": "SE",
    "ks": "KS",
    "p_value": "p-value",
    "log_likelihood": "log-likelihood",
}


def word(paper: Paper, text: str) -> str:
    """A word of the files in the paper's own notation."""
    return paper.symbols.get(text) or WORDS.get(text) or text.replace("_", " ")


def field_text(paper: Paper, number: Number, field: str) -> str:
    """One field of a number, for a heading. A bare figure gets the field's name."""
    text = number[field]
    if text and (field not in FIELDS or field == "loss_shape") and text[-1].isdigit():
        return f"{word(paper, field)}\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}{text}"
    return word(paper, text)


def estimator_names(paper: Paper, numbers: Iterable[Number]) -> dict[str, str]:
    """A short name for each estimator: its method, and what tells it from others of that method."""
    examples = {number.estimator: number for number in numbers}
    names = {}
    for estimator, number in examples.items():
        siblings = [other for other in examples.values() if other.method == number.method]
        telling = [
            f for f in ESTIMATOR_FIELDS if f == "method" or len({s[f] for s in siblings}) > 1
        ]
        names[estimator] = " ".join(word(paper, number[f]) for f in telling if number[f]) or "other"
    return names


def counted(count: int, verdict: str) -> str:
    """As in "1 differs" and "2 differ"."""
    return f"{count} {'differ' if verdict == 'differs' and count > 1 else verdict}"


def column_summary(columns: Iterable[Column]) -> str:
    """The tally of columns in words."""
    counts = Counter(column.verdict for column in columns)
    total = "1 column" if counts.total() == 1 else f"{counts.total()} columns"
    return f"{total}: {', '.join(counted(counts[v], v) for v in COLUMN_VERDICTS if counts[v])}"
