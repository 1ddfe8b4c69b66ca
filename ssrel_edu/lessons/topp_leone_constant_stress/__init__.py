"""Lesson 5: a use arm and an accelerated arm, with inverted Topp-Leone lives."""

from ssrel_edu.lessons.topp_leone_constant_stress.bayes import (
    balanced_panel,
    comparison_panel,
    hyperprior_panel,
)
from ssrel_edu.lessons.topp_leone_constant_stress.clocks import (
    chance_panel,
    clock_panel,
    shapes_figure,
    squeeze_panel,
)
from ssrel_edu.lessons.topp_leone_constant_stress.exercises import EXERCISES
from ssrel_edu.lessons.topp_leone_constant_stress.planning import allocation_panel, study_panel
from ssrel_edu.lessons.topp_leone_constant_stress.slips import chain_panel, jacobian_panel
from ssrel_edu.lessons.topp_leone_constant_stress.summaries import covid_panel, estimates_table
from ssrel_edu.lessons.topp_leone_constant_stress.two_arms import arms_panel, likelihood_panel

__all__ = [
    "EXERCISES",
    "allocation_panel",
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
    "shapes_figure",
    "squeeze_panel",
    "study_panel",
]
