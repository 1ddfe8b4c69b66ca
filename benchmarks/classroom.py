"""Open the lessons for a class all at once, check that each page works, and report the memory.

python benchmarks/classroom.py [--students 10]
"""

import argparse
import itertools
import sys
import time
from contextlib import ExitStack
from pathlib import Path
from statistics import mean

import psutil

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
from support import browser as web

LESSONS = [path.stem for path in web.NOTEBOOKS if path.stem[0] not in "6i"]


def megabytes(process: psutil.Process) -> tuple[float, float]:
    """Resident memory, and the part of it that no other process shares."""
    memory = process.memory_full_info()
    return memory.rss / 1e6, memory.uss / 1e6


def report(server: web.Server) -> None:
    students = sorted(map(megabytes, server.kernels()))
    rows = {
        "per student": students,
        "the largest": students[-1:],
        "the spare": list(map(megabytes, server.kernels(spare=True))),
        "the server itself": [megabytes(psutil.Process(server.process.pid))],
    }
    print("| Process | Count | Resident (MB) | Not shared (MB) |\n|---|---|---|---|")
    for name, sizes in rows.items():
        resident, own = map(mean, zip(*sizes, strict=True))
        print(f"| {name} | {len(sizes)} | {resident:.0f} | {own:.0f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--students", type=int, default=10)
    students = parser.parse_args().students
    if students < 1:
        parser.error("--students must be at least 1")
    command = [*web.COMMAND, "serve", "--no-browser", "--port=0", f"--max-pages={students + 1}"]
    with web.chromium() as browser, web.running(command) as server:
        if browser is None:
            sys.exit(web.NO_CHROMIUM)
        with ExitStack() as stack:
            pages = [stack.enter_context(web.offline_page(browser)) for _ in range(students)]
            start = time.perf_counter()
            for page, lesson in zip(pages, itertools.cycle(LESSONS)):
                web.start_loading(page, server.page_url(lesson))
            for page in pages:
                web.move_a_slider(page)
            seconds = time.perf_counter() - start
            for page in pages:
                web.wait_until_rendered(page)
                if found := web.findings(page):
                    sys.exit(f"{page.url} is faulty: {found}")
            print(f"{students} pages opened at once all answered a slider within {seconds:.0f} s,")
            print(f"on {psutil.cpu_count()} cores that also ran the browsers.\n")
            report(server)
        web.wait_until(lambda: not server.kernels(), "every kernel has stopped")
        print("\nNo kernel was left after the pages closed.")


if __name__ == "__main__":
    main()
