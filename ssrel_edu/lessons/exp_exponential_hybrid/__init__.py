"""Lesson 3: exponentiated exponential lives under generalized progressive hybrid censoring."""

from ssrel_edu.lessons.exp_exponential_hybrid.analysis import analysis_panel
from ssrel_edu.lessons.exp_exponential_hybrid.chains import chain_panel
from ssrel_edu.lessons.exp_exponential_hybrid.common_rate import fit_panel, ratio_test_panel
from ssrel_edu.lessons.exp_exponential_hybrid.endings import censoring_panel, endings_panel
from ssrel_edu.lessons.exp_exponential_hybrid.estimators import estimators_panel
from ssrel_edu.lessons.exp_exponential_hybrid.exercises import EXERCISES
from ssrel_edu.lessons.exp_exponential_hybrid.lives import insulation_panel, lives_picture
from ssrel_edu.lessons.exp_exponential_hybrid.model import model_panel, surface_picture
from ssrel_edu.lessons.exp_exponential_hybrid.mse_maps import mse_maps_panel
from ssrel_edu.lessons.exp_exponential_hybrid.pairs import pairs_panel
from ssrel_edu.lessons.exp_exponential_hybrid.shortest import shortest_panel
from ssrel_edu.lessons.exp_exponential_hybrid.studies import planning_panel, study_panel
from ssrel_edu.lessons.exp_exponential_hybrid.wrong_model import wrong_model_panel

__all__ = [
    "EXERCISES",
    "analysis_panel",
    "censoring_panel",
    "chain_panel",
    "endings_panel",
    "estimators_panel",
    "fit_panel",
    "insulation_panel",
    "lives_picture",
    "model_panel",
    "mse_maps_panel",
    "pairs_panel",
    "planning_panel",
    "ratio_test_panel",
    "shortest_panel",
    "study_panel",
    "surface_picture",
    "wrong_model_panel",
]
