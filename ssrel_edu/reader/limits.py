"""How much the reader accepts. Each limit is checked before the work that it guards."""

from ssrel_edu.core.errors import DataError
from ssrel_edu.core.lifetimes.columns import MOST_UNITS

MEGABYTE = 10**6  # so that the largest file fits in one message to a stock Jupyter server, 10 MiB
MAX_BYTES = 10 * MEGABYTE
MAX_UNPACKED_BYTES = 60 * MEGABYTE
MAX_VALUES = 200_000
MAX_ROWS = MAX_VALUES + 1_000  # room for titles and a header
MAX_CELLS = 3_000_000
MAX_COLUMNS = 1_000
MAX_SAMPLES = 1_000
MAX_UNITS = int(MOST_UNITS)

ADVICE = "Keep only the rows and columns that you need, and try again."


def check_bytes(size: int) -> None:
    if size > MAX_BYTES:
        raise DataError(f"The file is too large: the limit is {MAX_BYTES // MEGABYTE} MB. {ADVICE}")


def check_count(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise DataError(f"The file has too many {what}: the limit is {limit:,}. {ADVICE}")


def check_rows(count: int) -> None:
    if count > MAX_ROWS:
        check_count(count, MAX_VALUES, "values")
