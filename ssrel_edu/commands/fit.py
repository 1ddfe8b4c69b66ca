"""Estimate R from a user's file."""

import argparse
import os
import sys
from dataclasses import fields
from functools import partial
from pathlib import Path

from ssrel_edu.core.errors import DataError, SettingError, SsrelError
from ssrel_edu.reader.options import DECIMALS, DELIMITERS, LAYOUTS, ReadOptions
from ssrel_edu.reader.reading import Reading, join, read, read_content
from ssrel_edu.report.analysis import Analysis
from ssrel_edu.report.formats import as_json, as_text
from ssrel_edu.report.settings import FAMILIES, Settings

_ROLE_HELP = {
    "failed": "VALUE, or else 1, marks a failure",
    "censored": "VALUE, or else 1, marks a censored unit; or a column of censored values",
    "count": "the number of units that each row stands for",
    "removed": "the number of further units censored at each row",
    "start": "the starts of intervals, whose ends are the values",
    "ignore": "leave the column out, without a warning",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "files",
        metavar="FILE",
        nargs="*",
        help="a CSV, TSV, text or xlsx file, or one for each sample; - reads standard input",
    )
    sample = partial(add, metavar="NAME", type=_text)
    sample("--strength", help="the strength's column, its group's label, or its own file")
    sample("--stress", help="the stress's column, its group's label, or its own file")
    sample("--upper", help="an upper stress: R is then P(stress < strength < upper)")
    add(
        "--family",
        metavar="F",
        type=str.lower,
        choices=list(FAMILIES),
        default="weibull",
        help=f"{', '.join(FAMILIES)} (default: weibull)",
    )
    add("--records", action="store_true", help="use each sample's upper records, in row order")
    add("--separate-shapes", action="store_true", help="give each sample its own shape")
    add("--level", metavar="P", type=float, default=0.95, help="of intervals (default: 0.95)")
    add("--seed", metavar="N", type=int, default=0, help="for the Markov chains (default: 0)")
    add("--json", action="store_true", help="print JSON and nothing else")

    add = parser.add_argument_group("if the file is ambiguous").add_argument
    add("--layout", choices=LAYOUTS, help="a column per sample, or groups and values")
    add("--group", metavar="COLUMN", type=_text, help="the long layout's column of labels")
    add("--value", metavar="COLUMN", type=_text, help="the long layout's column of values")
    add("--decimal", metavar="MARK", help=" or ".join(DECIMALS))
    add("--delimiter", metavar="MARK", help=", ".join(DELIMITERS))
    add("--header", metavar="ROW", type=int, help="the row of names, from 1; 0 if there is none")
    add("--sheet", metavar="NAME", type=_text, help="a workbook's sheet")
    add("--encoding", metavar="NAME", help="such as cp1251")

    add = parser.add_argument_group("to give a column its role; each may be repeated").add_argument
    for option, meaning in _ROLE_HELP.items():
        metavar = "COLUMN[=VALUE]" if "VALUE" in meaning else "COLUMN"
        add(f"--{option}", metavar=metavar, type=_text, action="append", help=meaning)


def run(args: argparse.Namespace) -> int:
    settings = Settings(
        family=args.family,
        design="records" if args.records else "recorded",
        separate_shapes=args.separate_shapes,
        level=args.level,
        seed=args.seed,
    )
    options = ReadOptions(**{each.name: getattr(args, each.name) for each in fields(ReadOptions)})
    roles = {"strength": args.strength, "stress": args.stress, "upper_stress": args.upper}
    if any(name is not None and not name.strip() for name in roles.values()):
        raise SettingError("A sample's name is empty. Give a column's name or a group's label.")
    if args.upper is None and len(args.files) < len(roles):
        del roles["upper_stress"]
    reading = _read(args.files, list(roles.values()), options)
    named = dict(zip(roles, reading.items(), strict=True))
    try:
        report = Analysis(named, reading.warnings).report(settings)
    except SsrelError as error:  # a misread column is the likeliest cause
        raise DataError(" ".join([str(error), *reading.warnings])) from None
    print((as_json if args.json else as_text)(report, reading.notes))
    return 0


def _read(files: list[str], names: list[str | None], options: ReadOptions) -> Reading:
    """The samples in the order of their names, from one file or from a file each."""
    given = [name for name in names if name is not None]
    if len(files) == 1 and given == names:
        return read(_content(files[0]), given, options)
    files = files or [name for name in given if os.path.isfile(name)]
    if len(files) != len(names):
        raise SettingError("Give one file with --strength and --stress, or a file for each sample.")
    aliases = {alias: path for path in files for alias in (path, Path(path).name, Path(path).stem)}
    if len({aliases.get(name) for name in given} - {None}) == len(files):
        files, names = [aliases[name] for name in given], [None] * len(files)
    readings = []
    for path, name in zip(files, names, strict=True):
        try:
            readings.append((path, read(_content(path), [name] if name else [], options)))
        except DataError as error:
            raise DataError(f"{path}: {error}") from None
    return join(readings)


def _content(path: str) -> bytes | str:
    return read_content(sys.stdin.buffer if path == "-" else path)


def _text(argument: str) -> str:
    """In an ASCII locale, a name typed in UTF-8 arrives as escaped bytes."""
    is_escaped = any("\udc80" <= char <= "\udcff" for char in argument)
    return os.fsencode(argument).decode("utf-8", "replace") if is_escaped else argument
