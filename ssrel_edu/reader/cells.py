"""What one cell says: a number in either notation, a missing value, a name or a word."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from ssrel_edu.reader.words import Outcome, said_by


class Stored(str):
    """A number that a workbook stored as a number, so its notation is in no doubt."""


class Row(NamedTuple):
    """The cells of a row, and the row's number as an editor or a spreadsheet shows it."""

    number: int
    cells: list[str]

    @property
    def first(self) -> str:
        return next((cell for cell in self.cells if cell), "")

    @property
    def n_filled(self) -> int:
        return sum(map(bool, self.cells))

    @property
    def has_number(self) -> bool:
        return any(map(is_number, self.cells))

    def at(self, place: int) -> str:
        """The cell at this index, which is empty beyond the end of a short row."""
        return self.cells[place] if place < len(self.cells) else ""


class Number(NamedTuple):
    """A cell's value if the decimal mark is a point, and if it is a comma; None if invalid."""

    point: float | None
    comma: float | None
    sign: str = ""  # ">" for 120+ or >120, and "<" for <120

    @property
    def either(self) -> float:
        """The value in the likelier notation, for comparing columns before reading them."""
        return self.point if self.point is not None else self.comma or 0.0


_MISSING = frozenset(
    {"", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "none", "missing", "\\n"}
    | {"-", "--", "–", "—", ".", "?", "*"}
)
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\x1a"))
_PLAIN_SIGNS = str.maketrans("−．，＋－٫≥≤", "-.,+-.><")
_SPACER = re.compile("[ \u00a0\u202f\u2009'’]")
_REMARK = re.compile(r"(\d[^(]*)\((.+)\)")  # as in 980 (run-out)
_LONGEST_NUMBER = 64


def _notation(decimal: str, thousands: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:[{thousands}_]\d{{3}})+"
    lakh = r"|[1-9]\d?(?:,\d\d)+,\d{3}" if thousands == "," else ""
    return re.compile(
        rf"[+-]?(?:(?:\d+|{grouped}{lakh})(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eE][+-]?\d+)?"
    )


_POINT = _notation(".", ",")
_COMMA = _notation(",", ".")


def clean(cell: str) -> str:
    """Drop outer spaces, invisible marks, and the ="..." with which exports protect text."""
    cell = (cell if cell.isascii() else cell.translate(_INVISIBLE)).strip()
    return cell[2:-1].strip() if cell.startswith('="') and cell.endswith('"') else cell


def is_missing(cell: str) -> bool:
    return cell.lower() in _MISSING


@lru_cache(maxsize=4096, typed=True)  # the first rows are looked at many times
def parse_number(cell: str) -> Number | None:
    """Read a cell in both notations. `120+`, `>120` and `<120` are censored. A word gives None."""
    if isinstance(cell, Stored):
        return Number(float(cell), float(cell))
    if not cell or len(cell) > _LONGEST_NUMBER or "_" in cell:
        return None
    cell = cell if cell.isascii() else cell.translate(_PLAIN_SIGNS)
    remark = cell[-1] == ")" and _REMARK.fullmatch(cell)
    if remark and said_by(remark[2]) == (Outcome.CENSORED, True):
        cell = f">{remark[1]}"
    sign = cell[0] if cell[0] in "<>" else ">" * (cell[-1] == "+")
    text = (cell[1:] if cell[0] in "<>" else cell.removesuffix("+")).removeprefix("'").strip()
    text = _SPACER.sub("_", text)
    point = comma = None
    if _POINT.fullmatch(text) and not ("_" in text and "," in text):
        point = float(text.replace(",", ""))
    if _COMMA.fullmatch(text) and not ("_" in text and "." in text):
        comma = float(text.replace(".", "").replace(",", "."))
    return None if point is None and comma is None else Number(point, comma, sign)


def is_number(cell: str) -> bool:
    return parse_number(cell) is not None


def is_word(cell: str) -> bool:
    return not is_missing(cell) and not is_number(cell)


def is_infinite(cell: str) -> bool:
    return cell.lower().lstrip("+-") in ("inf", "infinity", "∞")


def whole_number(cell: str) -> int | None:
    """The count in a cell such as 3, 3.0, 3,0 or 1e+06; else None."""
    number = parse_number(cell)
    is_count = number and not number.sign and 0 <= number.either < 1e15 and number.either % 1 == 0
    return int(number.either) if number and is_count else None


@lru_cache(maxsize=4096)
def code_of(cell: str) -> str:
    """The form in which marks are compared: 1.0 is 1, and a missing value is empty."""
    if is_missing(cell) and cell != "*":
        return ""
    return re.sub(r"^(-?\d+)[.,]0+$", r"\1", " ".join(cell.casefold().split()))


def name_key(name: str) -> str:
    """The form in which names are compared: case and spaces aside, and 10 the same as 10.0."""
    key = "".join(unicodedata.normalize("NFKC", clean(name)).casefold().split())
    match = re.fullmatch(r"(-?\d+)[.,](\d+)", key)
    if match and match[2] != "000":  # 1,000 may be a thousand
        return f"{match[1]}.{match[2].rstrip('0')}".rstrip(".")
    return key


def stem(name: str) -> str:
    """The key of a name without its unit or remark: "Strength (MPa)" gives "strength"."""
    return name_key(re.split(r"[(\[]", name, maxsplit=1)[0]).rstrip("?:.")


def quote(text: str) -> str:
    """A user's text for a message: quoted, on one line, and short."""
    return repr(str(text if len(text) <= 40 else text[:37] + "..."))


def listing(names: list[str], most: int = 12) -> str:
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(quote(name) for name in names[:most]) + more
