"""Lesson 4: raising the stress midway."""

from ssrel_edu.lessons.gompertz_step_stress.analysis import analysis_panel
from ssrel_edu.lessons.gompertz_step_stress.cancer import (
    fit_panel,
    patients_panel,
    patients_picture,
)
from ssrel_edu.lessons.gompertz_step_stress.chains import gibbs_panel, patients_chain_panel
from ssrel_edu.lessons.gompertz_step_stress.early_step import (
    early_step_panel,
    fair_comparison_panel,
)
from ssrel_edu.lessons.gompertz_step_stress.estimators import estimators_panel
from ssrel_edu.lessons.gompertz_step_stress.exercises import EXERCISES
from ssrel_edu.lessons.gompertz_step_stress.hyperprior import hyperprior_panel
from ssrel_edu.lessons.gompertz_step_stress.likelihood import likelihood_panel, wear_picture
from ssrel_edu.lessons.gompertz_step_stress.loss import loss_panel
from ssrel_edu.lessons.gompertz_step_stress.printed import ridge_panel, root_panel
from ssrel_edu.lessons.gompertz_step_stress.races import (
    hazard_panel,
    race_panel,
    reliability_panel,
    surface_picture,
)
from ssrel_edu.lessons.gompertz_step_stress.studies import heat_map_panel, study_panel
from ssrel_edu.lessons.gompertz_step_stress.views import views_panel

rig_panel = likelihood_panel  # the name by which released notebooks call it

__all__ = [
    "EXERCISES",
    "analysis_panel",
    "early_step_panel",
    "estimators_panel",
    "fair_comparison_panel",
    "fit_panel",
    "gibbs_panel",
    "hazard_panel",
    "heat_map_panel",
    "hyperprior_panel",
    "likelihood_panel",
    "loss_panel",
    "patients_chain_panel",
    "patients_panel",
    "patients_picture",
    "race_panel",
    "reliability_panel",
    "ridge_panel",
    "rig_panel",
    "root_panel",
    "study_panel",
    "surface_picture",
    "views_panel",
    "wear_picture",
]
