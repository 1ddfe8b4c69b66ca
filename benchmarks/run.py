"""Measure the project beside its peers, and print the tables of docs/performance.md."""

import argparse
import os
import platform

# One thread for everyone, set before NumPy loads, so that ratios do not depend on the core count.
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")

import estimation
import opening
import sliders
from timing import Row, table


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=["pages", "sliders", "opening", "estimation"])
    only = parser.parse_args().only
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    rows: list[Row] = []
    details = []
    if only in (None, "pages", "sliders"):
        baseline, panels = sliders.measure()
        rows += sliders.comparisons(baseline, panels)
        details.append(sliders.panel_table(baseline, panels))
    if only in (None, "pages", "opening"):
        opened = opening.measure()
        rows += opening.comparisons(opened)
        details.append(opening.lesson_table(opened))
    if only in (None, "estimation"):
        rows += estimation.comparisons()
        header = ["Values", "MLE", "Exact posterior", "MCMC", "Nonparametric", "Peak memory"]
        details.append(table(header, list(estimation.growth())))
    cells = [[*row[:-1], "met" if row.met else "missed"] for row in rows]
    print(table(["Work", "Ours", "Beside", "Ratio", "Target", ""], cells), *details, sep="\n\n")


if __name__ == "__main__":
    main()
