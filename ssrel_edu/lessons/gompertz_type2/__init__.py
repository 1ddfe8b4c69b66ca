"""Lesson 1: Gompertz lives, and a test that stops at its r-th failure."""

from ssrel_edu.lessons.gompertz_type2.analysis import analysis_panel
from ssrel_edu.lessons.gompertz_type2.bayes import lindley_panel, prior_panel
from ssrel_edu.lessons.gompertz_type2.coverage import coverage_panel, pivot_panel, study_panel
from ssrel_edu.lessons.gompertz_type2.estimators import four_estimators_panel, six_intervals_panel
from ssrel_edu.lessons.gompertz_type2.exercises import EXERCISES
from ssrel_edu.lessons.gompertz_type2.lifetimes import censoring_panel, gompertz_panel
from ssrel_edu.lessons.gompertz_type2.monte_carlo import chain_panel, monte_carlo_panel
from ssrel_edu.lessons.gompertz_type2.printed import printed_panel
from ssrel_edu.lessons.gompertz_type2.steel import fit_figure, steel_panel
from ssrel_edu.lessons.gompertz_type2.unsorted import unsorted_panel

__all__ = [
    "EXERCISES",
    "analysis_panel",
    "censoring_panel",
    "chain_panel",
    "coverage_panel",
    "fit_figure",
    "four_estimators_panel",
    "gompertz_panel",
    "lindley_panel",
    "monte_carlo_panel",
    "pivot_panel",
    "printed_panel",
    "prior_panel",
    "six_intervals_panel",
    "steel_panel",
    "study_panel",
    "unsorted_panel",
]
