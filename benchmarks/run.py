"""Measure the project beside its peers, and print the tables of docs/performance.md."""

import argparse
import os
import platform

# One thread for everyone, set before NumPy loads, so that ratios do not depend on the core count.
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")

import estimation
import pages
from timing import table


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=["pages", "estimation"])
    only = parser.parse_args().only
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    lessons: list[list[str]] = []
    rows = [] if only == "estimation" else list(pages.comparisons(lessons))
    rows += [] if only == "pages" else list(estimation.comparisons())
    cells = [[*row[:-1], "met" if row.met else "missed"] for row in rows]
    print(table(["Work", "Ours", "Beside", "Ratio", "Target", ""], cells), end="\n\n")
    if lessons:
        print(table(["Lesson", "First usable slider", "Kernel"], lessons), end="\n\n")
    if only != "pages":
        header = ["Values", "MLE", "Exact posterior", "MCMC", "Nonparametric", "Peak memory"]
        print(table(header, list(estimation.growth())))


if __name__ == "__main__":
    main()
