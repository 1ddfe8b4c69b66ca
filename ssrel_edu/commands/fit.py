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
from ssrel_edu.report.formats import as_json
from ssrel_edu.report.judgement import Judgement
from ssrel_edu.report.prior_check import NeedsPriorError
from ssrel_edu.report.settings import FAMILIES, Settings
from ssrel_edu.report.text import as_text
from ssrel_edu.report.wording import plain

_FLAGS = {"strength": "strength", "stress": "stress", "upper_stress": "upper"}
_PRIOR_FLAGS = (
    "Give --prior-median LOW HIGH, in the data's unit, and --prior-cv LOW HIGH (0.1 is 10%): "
    "ranges that you were 90% sure of before this test."
)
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
    for flag in _FLAGS.values():
        add(f"--{flag}-value", metavar="X", type=float, help=f"a fixed value, in place of --{flag}")
    family = partial(add, metavar="F", type=str.lower, choices=list(FAMILIES))
    family("--family", default="weibull", help=f"{', '.join(FAMILIES)} (default: weibull)")
    family("--stress-family", help="for the stresses, if it differs from the strength's")
    add("--records", action="store_true", help="use each sample's upper records, in row order")
    add("--separate-shapes", action="store_true", help="give each sample its own shape")
    add(
        "--level",
        metavar="P",
        type=float,
        default=0.95,
        help="of the one-sided bound and the two-sided intervals (default: 0.95)",
    )
    add("--seed", metavar="N", type=int, default=0, help="for the Markov chains (default: 0)")
    add("--json", action="store_true", help="print JSON and nothing else")

    add = partial(parser.add_argument_group("several loads or parts").add_argument, type=int)
    add("--loads", metavar="N", default=1, help="the part must survive N independent loads")
    add("--parts", metavar="K", default=1, help="K parts each meet the same load")
    add("--needed", metavar="S", help="at least S of them must hold (default: all)")

    group = parser.add_argument_group("a prior, as ranges of which you are 90 percent sure")
    add = partial(group.add_argument, metavar=("LOW", "HIGH"), nargs=2, type=float)
    add("--prior-median", help="of the strength, in the data's unit")
    add("--prior-cv", help="the strength's SD over its mean, such as 0.05 0.2")

    group = parser.add_argument_group("accelerated tests")
    add = group.add_mutually_exclusive_group().add_argument
    add("--step-at", metavar="TIME", type=float, help="when the strength's stress was raised")
    add("--two-arm", action="store_true", help="--strength ran in use, and --stress accelerated")
    group.add_argument("--shape", metavar="K", type=float, help="if known (default: estimated)")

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
    settings = _settings(args)
    options = ReadOptions(**{each.name: getattr(args, each.name) for each in fields(ReadOptions)})
    names, fixed = _roles(args)
    reading = _read(args.files, list(names.values()), options)
    given = dict(zip(names, reading.items(), strict=True)) | fixed
    try:
        named = {role: given[role] for role in _FLAGS if role in given}
        report = Analysis(named, reading.warnings).report(settings)
    except SsrelError as error:  # a misread column is the likeliest cause
        remedy = [_PRIOR_FLAGS] * isinstance(error, NeedsPriorError)
        raise DataError(" ".join([plain(error), *remedy, *reading.warnings])) from None
    print((as_json if args.json else as_text)(report, reading.notes))
    return 0


def _settings(args: argparse.Namespace) -> Settings:
    prior = None
    if args.prior_median:
        prior = Judgement(tuple(args.prior_median), args.prior_cv and tuple(args.prior_cv))
    elif args.prior_cv:
        raise SettingError("--prior-cv needs --prior-median too.")
    stepped = "ordinary" if args.step_at is None else "step-stress"
    return Settings(
        family=args.family,
        design="records" if args.records else "recorded",
        separate_shapes=args.separate_shapes,
        level=args.level,
        prior=prior,
        seed=args.seed,
        stress_family=args.stress_family,
        loads=args.loads,
        parts=args.parts,
        needed=args.needed,
        test="two-arm" if args.two_arm else stepped,
        tau=args.step_at,
        shape=args.shape,
    )


def _roles(args: argparse.Namespace) -> tuple[dict[str, str | None], dict[str, float]]:
    """The name of each sample to read, if it was given, and the fixed values."""
    names: dict[str, str | None] = {}
    fixed: dict[str, float] = {}
    for role, flag in _FLAGS.items():
        name, value = getattr(args, flag), getattr(args, f"{flag}_value")
        if name is not None and value is not None:
            raise SettingError(f"Give --{flag} or --{flag}-value, not both.")
        if name is not None and not name.strip():
            raise SettingError("A sample's name is empty. Give a column's name or a group's label.")
        if value is not None:
            fixed[role] = value
        elif name is not None or role != "upper_stress" or len(args.files) > max(len(names), 1):
            names[role] = name
    if not names:
        raise SettingError("Every value is fixed, so there is nothing to estimate.")
    return names, fixed


def _read(files: list[str], names: list[str | None], options: ReadOptions) -> Reading:
    """The samples in the order of their names, from one file or from a file each."""
    given = [name for name in names if name is not None]
    if len(files) == 1 and given == names:
        return read(_content(files[0]), given, options)
    files = files or [name for name in given if os.path.isfile(name)]
    if len(files) != len(names):
        raise SettingError(
            "Give one file with --strength and --stress (or --stress-value), or a file for each "
            "sample."
        )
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
