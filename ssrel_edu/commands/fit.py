"""Estimate R from a user's file."""

import argparse
import os
import sys
from dataclasses import fields, replace
from typing import Any

from ssrel_edu.core.errors import SettingError
from ssrel_edu.reader.options import DECIMALS, DELIMITERS, LAYOUTS, ReadOptions
from ssrel_edu.reader.reading import read, read_content
from ssrel_edu.report.analysis import Analysis
from ssrel_edu.report.formats import as_json, as_text
from ssrel_edu.report.settings import FAMILIES, Settings


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="a CSV, TSV, text or xlsx file; - reads standard input")
    sample: dict[str, Any] = {"metavar": "NAME", "type": _text}
    add("--strength", required=True, help="the strength's column, or its group's label", **sample)
    add("--stress", required=True, help="the stress's column, or its group's label", **sample)
    add("--upper", help="an upper stress: R is then P(stress < strength < upper)", **sample)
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
    names = {role: name for role, name in roles.items() if name is not None}
    if not all(name.strip() for name in names.values()):
        raise SettingError("A sample's name is empty. Give a column's name or a group's label.")
    content = read_content(sys.stdin.buffer if args.file == "-" else args.file)
    reading = read(content, list(names.values()), options)
    report = Analysis(dict(zip(names, reading.items(), strict=True))).report(settings)
    report = replace(report, warnings=(*reading.warnings, *report.warnings))
    print((as_json if args.json else as_text)(report, reading.notes))
    return 0


def _text(argument: str) -> str:
    """In an ASCII locale, a name typed in UTF-8 arrives as escaped bytes."""
    is_escaped = any("\udc80" <= char <= "\udcff" for char in argument)
    return os.fsencode(argument).decode("utf-8", "replace") if is_escaped else argument
