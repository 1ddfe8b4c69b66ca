"""Lesson 7: the margin between a strength and a load, and what a test can show of it."""

from ssrel_edu.lessons.design_margin.analysis import analysis_panel
from ssrel_edu.lessons.design_margin.chances import one_in
from ssrel_edu.lessons.design_margin.demonstration import coverage_panel, demonstration_panel
from ssrel_edu.lessons.design_margin.exercises import EXERCISES
from ssrel_edu.lessons.design_margin.loads import loads_panel, parts_panel
from ssrel_edu.lessons.design_margin.margins import (
    interference_figure,
    margin_panel,
    safety_factor_panel,
)
from ssrel_edu.lessons.design_margin.posterior import posterior_panel
from ssrel_edu.lessons.design_margin.roc import roc_panel
from ssrel_edu.lessons.design_margin.shackle import simulated_test
from ssrel_edu.lessons.design_margin.tails import tails_panel

__all__ = [
    "EXERCISES",
    "analysis_panel",
    "coverage_panel",
    "demonstration_panel",
    "interference_figure",
    "loads_panel",
    "margin_panel",
    "one_in",
    "parts_panel",
    "posterior_panel",
    "roc_panel",
    "safety_factor_panel",
    "simulated_test",
    "tails_panel",
]
