"""Write a command's table as CSV that a spreadsheet opens rightly and does not run."""

import argparse
import codecs
import csv
import io
import os
import stat
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from ssrel_edu.report.formats import inert

Cell = str | float | None


def add_output(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--output",
        type=Path,
        metavar="FILE",
        help="write the CSV here; use this in Windows PowerShell, whose > changes the encoding",
    )


def write_csv(rows: Iterable[Sequence[Cell]], output: Path | None) -> None:
    """A screen gets text in its own encoding, and anything else gets UTF-8."""
    table = io.StringIO()
    csv.writer(table, lineterminator="\n").writerows(map(_cell, row) for row in rows)
    text = table.getvalue()
    # Without a byte-order mark, Excel reads a CSV file in the machine's own code page.
    marked = text.encode("ascii" if text.isascii() else "utf-8-sig", "replace")
    stream = sys.stdout
    if output:
        output.expanduser().write_bytes(marked)
    elif stream.isatty() or not isinstance(stream, io.TextIOWrapper):
        stream.write(text)
    else:
        stream.flush()
        stream.buffer.write(marked if _is_for_excel(stream) else text.encode(errors="replace"))


def _is_for_excel(stream: io.TextIOWrapper) -> bool:
    """The start of a file, or a pipe on a system that does not assume UTF-8."""
    with suppress(OSError):  # a stream in memory has no descriptor
        status = os.fstat(stream.fileno())
        if stat.S_ISREG(status.st_mode):
            return status.st_size == 0
    return codecs.lookup(stream.encoding).name != "utf-8"


def _cell(value: Cell) -> Cell:
    return f"{value:.6g}" if isinstance(value, float) else inert(value)
