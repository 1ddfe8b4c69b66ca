"""Lesson 3: exponentiated exponential lives under generalized progressive hybrid censoring."""

from ssrel_edu.lessons.exp_exponential_hybrid.common_rate import (
    fit_panel,
    ratio_test_panel,
    wrong_model_panel,
)
from ssrel_edu.lessons.exp_exponential_hybrid.endings import censoring_panel, endings_panel
from ssrel_edu.lessons.exp_exponential_hybrid.exercises import EXERCISES
from ssrel_edu.lessons.exp_exponential_hybrid.model import (
    lives_picture,
    model_panel,
    surface_picture,
)
from ssrel_edu.lessons.exp_exponential_hybrid.posteriors import (
    chain_panel,
    estimators_panel,
    shortest_panel,
)
from ssrel_edu.lessons.exp_exponential_hybrid.studies import planning_panel, study_panel

__all__ = [
    "EXERCISES",
    "censoring_panel",
    "chain_panel",
    "endings_panel",
    "estimators_panel",
    "fit_panel",
    "lives_picture",
    "model_panel",
    "planning_panel",
    "ratio_test_panel",
    "shortest_panel",
    "study_panel",
    "surface_picture",
    "wrong_model_panel",
]
