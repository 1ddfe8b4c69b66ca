"""A printed number, and the CSV files that hold a paper's numbers with their digits as printed."""

import csv
from dataclasses import dataclass, replace
from decimal import Decimal
from importlib.resources import files

SIMULATED_FILE = "simulated.csv"
ESTIMATOR_FIELDS = ("method", "prior", "loss", "loss_shape")
FIELDS = ("target", *ESTIMATOR_FIELDS, "statistic")
_NOT_SETTINGS = ("table", *FIELDS, "printed", "unit", "legible")


@dataclass(frozen=True)
class Number:
    """One number of a paper: where it stands, what it claims to be, and its digits."""

    table: str
    printed: str
    statistic: str
    setting: tuple[tuple[str, str], ...] = ()
    target: str = ""
    method: str = ""
    prior: str = ""
    loss: str = ""
    loss_shape: str = ""
    unit: str = ""
    legible: bool = True
    simulated: bool = False

    def __getitem__(self, column: str) -> str:
        """The text of any column of the file; empty if it does not apply to this number."""
        if column in ("table", *FIELDS):
            return str(getattr(self, column))
        return dict(self.setting).get(column, "")

    def beside(self, **changes: str) -> "Number":
        """The same digits in another place, as in `beside(method="hpd")`."""
        return replace(self, **changes)  # type: ignore[arg-type]

    @property
    def scale(self) -> int:
        """What the paper multiplied by before printing."""
        return 100 if self.unit == "percent" else 1

    @property
    def value(self) -> float:
        """The printed value; a percentage becomes a fraction."""
        return float(self.printed) / self.scale

    @property
    def decimals(self) -> int:
        """The decimal place of the last printed digit."""
        return -int(Decimal(self.printed).as_tuple().exponent)

    @property
    def digits(self) -> int:
        """How many significant digits are printed."""
        return len(Decimal(self.printed).as_tuple().digits)

    @property
    def rounding(self) -> float:
        """Half a unit of the last printed digit, on the scale of `value`."""
        return 0.5 * 10.0**-self.decimals / self.scale

    @property
    def estimator(self) -> str:
        """Method, prior, loss and loss shape in one string, as in "mcmc jeffreys linex -0.5"."""
        return " ".join(self[field] for field in ESTIMATOR_FIELDS if self[field])

    @property
    def label(self) -> str:
        """Names the number within its table."""
        what = " ".join(part for part in (self.target, self.estimator, self.statistic) if part)
        where = ", ".join(f"{name}={text}" for name, text in self.setting)
        return f"{what} ({where})" if where else what


def read_numbers(package: str) -> tuple[Number, ...]:
    """Every row of every CSV file in a paper's package. A column of any other name is a setting."""
    numbers = []
    for file in sorted(files(package).iterdir(), key=lambda file: file.name):
        if file.name.endswith(".csv"):
            rows = csv.DictReader(file.read_text(encoding="utf-8").splitlines())
            numbers += [_number(row, file.name == SIMULATED_FILE) for row in rows]
    return tuple(numbers)


def _number(row: dict[str, str], simulated: bool) -> Number:
    return Number(
        table=row["table"],
        printed=row["printed"],
        setting=tuple((k, text) for k, text in row.items() if text and k not in _NOT_SETTINGS),
        unit=row.get("unit", ""),
        legible=row.get("legible", "yes") == "yes",
        simulated=simulated,
        **{field: row.get(field, "") for field in FIELDS},
    )
