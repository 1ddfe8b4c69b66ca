"""What one cell says: a number in either notation, a missing value, a name or a word."""

import re
import unicodedata
from typing import NamedTuple


class Stored(str):
    """A number that a workbook stored as a number, so its notation is in no doubt."""


class Row(NamedTuple):
    """The cells of a row, and the row's number as an editor or a spreadsheet shows it."""

    number: int
    cells: list[str]


class Number(NamedTuple):
    """A cell's value if the decimal mark is a point, and if it is a comma; None if invalid."""

    point: float | None
    comma: float | None
    censored: bool = False


_MISSING = frozenset(
    {"", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "none", "missing", "\\n"}
    | {"-", "--", "–", "—", ".", "?"}
)
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\x1a"))
_PLAIN_SIGNS = str.maketrans("−．，＋－٫", "-.,+-.")
_SPACER = re.compile("[ \u00a0\u202f\u2009'’]")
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


def parse_number(cell: str) -> Number | None:
    """Read a cell in both notations. `120+` and `>120` are censored. A word gives None."""
    if isinstance(cell, Stored):
        return Number(float(cell), float(cell))
    if not cell or len(cell) > _LONGEST_NUMBER or "_" in cell:
        return None
    cell = cell if cell.isascii() else cell.translate(_PLAIN_SIGNS)
    censored = cell[-1] == "+" or cell[0] == ">"
    text = cell.removesuffix("+").removeprefix(">").removeprefix("'").strip()
    text = _SPACER.sub("_", text)
    point = comma = None
    if _POINT.fullmatch(text) and not ("_" in text and "," in text):
        point = float(text.replace(",", ""))
    if _COMMA.fullmatch(text) and not ("_" in text and "." in text):
        comma = float(text.replace(".", "").replace(",", "."))
    return None if point is None and comma is None else Number(point, comma, censored)


def is_number(cell: str) -> bool:
    return parse_number(cell) is not None


def is_word(cell: str) -> bool:
    return not is_missing(cell) and not is_number(cell)


def whole_number(cell: str) -> int | None:
    """The count in a cell such as 3, 3.0 or 3,0. None for anything else, 3,000 included."""
    match = re.fullmatch(r"(\d{1,15})(?:[.,]0{0,2}|[.,]0{4,})?", cell)
    return int(match[1]) if match else None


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
