"""The result of a check: its verdicts, their tally, and the forms in which they are shown."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from ssrel_edu.core.errors import SettingError
from ssrel_edu.papers import layout
from ssrel_edu.papers.columns import Column
from ssrel_edu.papers.paper import Paper, Table
from ssrel_edu.papers.verdicts import VERDICTS, Check, columns_of
from ssrel_edu.papers.wording import counted


@dataclass(frozen=True, repr=False)
class Report:
    """Printed numbers with their verdicts, as `check` and its relatives return them.

    A notebook shows it as a table. Reports on one paper can be added with ``+``.

    Parameters
    ----------
    paper : Paper
        The paper, from `load`.
    checks : tuple of Check
        One for each number, with its `verdict`, `computed` value, `tolerance` and `reason`.
        Iterating over the report gives them.

    Examples
    --------
    >>> from ssrel_edu import papers
    >>> (mle,) = papers.check_real_data("gompertz-type2").select(table=8, method="mle")
    >>> mle.number.printed, round(mle.computed, 4), mle.verdict, mle.departure
    ('0.4169946', 0.4626, 'explained', 'data not sorted')
    """

    paper: Paper
    checks: tuple[Check, ...]

    def __iter__(self) -> Iterator[Check]:
        return iter(self.checks)

    def __len__(self) -> int:
        return len(self.checks)

    def __add__(self, other: "Report") -> "Report":
        if other.paper.key != self.paper.key:
            raise SettingError("Only reports on the same paper can be added. Show each by itself.")
        return Report(self.paper, tuple({c.number: c for c in (*self, *other)}.values()))

    def __repr__(self) -> str:
        return f"<Report on {self.paper.key}: {self.summary()}>"

    def _repr_html_(self) -> str:
        parts = [(table, part.checks, part.summary()) for table, part in self.by_table()]
        return layout.render(self.paper, parts)

    def tally(self) -> dict[str, int]:
        """How many numbers have each verdict."""
        counts = Counter(check.verdict for check in self)
        return {verdict: counts[verdict] for verdict in VERDICTS}

    def columns(self) -> list[Column]:
        """The verdict and controls of each simulated column. A lone setting has none."""
        return columns_of(self)

    def summary(self) -> str:
        """The tally in words."""
        weak = Counter(check.verdict for check in self if check.weak)
        counts = [
            counted(count, verdict) + (f" ({weak[verdict]} weakly)" if weak[verdict] else "")
            for verdict, count in self.tally().items()
            if count
        ]
        total = "1 number" if len(self) == 1 else f"{len(self)} numbers"
        return f"{total}: {', '.join(counts)}" if counts else total

    def select(self, verdict: str | None = None, **columns: str | float) -> "Report":
        """The checks with this verdict and these columns, as in `select(table=4, method="hpd")`."""
        if verdict not in (None, *VERDICTS):
            raise SettingError(f"{verdict!r} is no verdict. Choose from: {', '.join(VERDICTS)}.")
        for name in columns:
            if not any(number[name] for number in self.paper.numbers):
                raise SettingError(f"No number of this paper has a {name!r}. Check the spelling.")
        wanted = {k: v if isinstance(v, str) else f"{v:g}" for k, v in columns.items()}
        kept = (
            check
            for check in self
            if verdict in (None, check.verdict)
            and all(check.number[name] == text for name, text in wanted.items())
        )
        return Report(self.paper, tuple(kept))

    def by_table(self) -> list[tuple[Table, "Report"]]:
        """The report split by table, in the paper's order."""
        parts = ((table, self.select(table=table.name)) for table in self.paper.tables)
        return [(table, part) for table, part in parts if part]

    def records(self) -> list[dict[str, object]]:
        """One plain dictionary for each number, ready for JSON or a data frame."""
        return [
            {
                "paper": self.paper.key,
                "table": check.number.table,
                "label": check.number.label,
                "printed": float(check.number.printed),
                "computed": check.computed,
                "tolerance": check.tolerance,
                "verdict": check.verdict,
                "reason": check.reason,
                "printed_text": check.number.printed,
                "unit": check.number.unit or None,
                "weak": check.weak,
                "departure": check.departure,
                "repeated": check.repeated,
                "replicates": check.replicates,
                "failed": check.failed,
                "guess": check.guess,
                "guess_value": check.guess_value,
                "finding": check.finding,
                "column": check.column and _column_record(check.column),
            }
            for check in self
        ]


def _column_record(column: Column) -> dict[str, object]:
    return {
        "verdict": column.verdict,
        "reason": column.explanation,
        "compared": column.compared,
        "within": column.within,
        "within_shifted": column.within_shifted,
        "within_shuffled": column.within_shuffled,
        "shuffle_p_value": column.shuffle_p_value,
    }
