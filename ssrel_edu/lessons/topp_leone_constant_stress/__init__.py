"""Lesson 5: a use arm and an accelerated arm, with inverted Topp-Leone lives."""

from ssrel_edu.lessons.topp_leone_constant_stress.analysis import analysis_panel
from ssrel_edu.lessons.topp_leone_constant_stress.clocks import (
    chance_panel,
    clock_panel,
    shapes_figure,
    squeeze_panel,
)
from ssrel_edu.lessons.topp_leone_constant_stress.covid import covid_panel
from ssrel_edu.lessons.topp_leone_constant_stress.estimators import (
    comparison_panel,
    estimates_table,
)
from ssrel_edu.lessons.topp_leone_constant_stress.exercises import EXERCISES
from ssrel_edu.lessons.topp_leone_constant_stress.hyperpriors import hyperprior_panel
from ssrel_edu.lessons.topp_leone_constant_stress.losses import balanced_panel
from ssrel_edu.lessons.topp_leone_constant_stress.planning import allocation_panel, study_panel
from ssrel_edu.lessons.topp_leone_constant_stress.printed import printed_table
from ssrel_edu.lessons.topp_leone_constant_stress.slips import chain_panel, jacobian_panel
from ssrel_edu.lessons.topp_leone_constant_stress.two_arms import arms_panel, likelihood_panel

__all__ = [
    "EXERCISES",
    "allocation_panel",
    "analysis_panel",
    "arms_panel",
    "balanced_panel",
    "chain_panel",
    "chance_panel",
    "clock_panel",
    "comparison_panel",
    "covid_panel",
    "estimates_table",
    "hyperprior_panel",
    "jacobian_panel",
    "likelihood_panel",
    "printed_table",
    "shapes_figure",
    "squeeze_panel",
    "study_panel",
]
