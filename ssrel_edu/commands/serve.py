"""`ssrel-edu serve`: the lessons as web pages, with their code hidden."""

import argparse
from pathlib import Path

from ssrel_edu.commands import notebook_folder
from ssrel_edu.core.errors import SettingError
from ssrel_edu.coursework.switches import keep_work_in_browsers, withhold_solutions

USUAL_PORTS = range(8866, 8916)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--port",
        type=int,
        metavar="N",
        help=f"the port, or 0 for any free one (default: the first free one from {USUAL_PORTS[0]})",
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.add_argument(
        "--host",
        default="127.0.0.1",
        metavar="ADDRESS",
        help="the address to listen on; 0.0.0.0 lets in anyone who can reach this machine "
        "(default: %(default)s, this machine alone)",
    )
    parser.add_argument(
        "--dir", type=Path, help="serve the notebooks in this folder, such as your edited copies"
    )
    parser.add_argument(
        "--no-solutions",
        action="store_true",
        help="record answers without showing verdicts, hints or solutions",
    )
    parser.add_argument(
        "--max-pages",
        type=int,
        metavar="N",
        help="how many pages may be open at once; a further visitor is asked to wait "
        "(default: as many as fit in the free memory)",
    )


def run(args: argparse.Namespace) -> int:
    if args.port is not None and not 0 <= args.port <= 65535:
        raise SettingError(f"There is no port {args.port}. Give --port a number up to 65535.")
    if not args.host.strip():
        raise SettingError("--host is empty. Give an address, or leave the option out.")
    if args.max_pages is not None and args.max_pages < 1:
        raise SettingError(f"--max-pages is {args.max_pages}, but must be at least 1.")
    folder = args.dir.expanduser().resolve() if args.dir else notebook_folder()
    if not any(folder.glob("[!.]*.ipynb")):
        raise SettingError(f"There are no notebooks in {folder}. `ssrel-edu copy DIR` makes some.")

    keep_work_in_browsers()
    if args.no_solutions:
        withhold_solutions()

    from ssrel_edu.server.app import serve

    ports = USUAL_PORTS if args.port is None else [args.port]
    serve(folder, args.host, ports, not args.no_browser, args.max_pages)
    return 0
