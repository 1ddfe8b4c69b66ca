"""The `ssrel-edu` command: picks a sub-command and turns its failures into exit codes."""

import argparse
import codecs
import importlib
import io
import os
import sys
import unicodedata
from collections.abc import Sequence
from typing import NoReturn

from ssrel_edu import __version__
from ssrel_edu.core.errors import SsrelError

COMMANDS = {
    "serve": "Open the lessons in a browser.",
    "copy": "Copy the notebooks into a folder, for coursework.",
    "fit": "Estimate R from a file of your own measurements.",
    "check": "Recompute the numbers printed in the papers.",
    "answers": "List the answers to a lesson's exercises for some student numbers.",
    "mark": "Mark the files of answers that students handed in, as CSV.",
}

BAD_INPUT = 2
# What a shell reports for a program that SIGINT or SIGPIPE ended.
INTERRUPTED = 130
PIPE_CLOSED = 141

_PLAIN_SIGNS = {"–": "-", "—": "-", "−": "-", "×": "x", "·": "*", "±": "+/-", "≤": "<=", "≥": ">="}


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line and return its exit code."""
    _survive_any_console()
    try:
        try:
            args = _parse(list(sys.argv[1:] if argv is None else argv))
            return args.run(args)
        finally:
            sys.stdout.flush()
    except KeyboardInterrupt:
        print(file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:
        # Python flushes once more as it exits, and would complain a second time.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return PIPE_CLOSED
    except (SsrelError, OSError) as error:
        print(f"ssrel-edu: {error}", file=sys.stderr)
        return BAD_INPUT


def _parse(argv: list[str]) -> argparse.Namespace:
    parser = _Parser(prog="ssrel-edu", description="Lessons on stress-strength reliability.")
    parser.add_argument("--version", action="version", version=f"ssrel-edu {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary)
        if argv[:1] == [name]:  # the others are never imported
            module = importlib.import_module(f"ssrel_edu.commands.{name}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    args = parser.parse_args(argv or ["--help"])
    if "run" not in args:
        parser.error("the command must come first")
    return args


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(BAD_INPUT, f"{self.prog}: {message}. See `{self.prog} --help`.\n")


def _survive_any_console() -> None:
    """Spell out the characters that the console's encoding lacks, rather than crash on them."""
    codecs.register_error("spell-out", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell-out")


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_in_ascii, error.object[error.start : error.end])), error.end


def _in_ascii(character: str) -> str:
    name = unicodedata.name(character, "")
    if name.startswith("GREEK SMALL LETTER ") and " WITH " not in name:
        return name.split()[-1].lower().replace("lamda", "lambda")
    return _PLAIN_SIGNS.get(character) or character.encode("ascii", "backslashreplace").decode()
