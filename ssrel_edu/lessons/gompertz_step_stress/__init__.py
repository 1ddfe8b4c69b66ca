"""Lesson 4: raising the stress midway."""

from ssrel_edu.lessons.gompertz_step_stress.bayes import estimators_panel, gibbs_panel, loss_panel
from ssrel_edu.lessons.gompertz_step_stress.cancer import (
    fit_panel,
    patients_picture,
    ridge_panel,
    root_panel,
)
from ssrel_edu.lessons.gompertz_step_stress.exercises import EXERCISES
from ssrel_edu.lessons.gompertz_step_stress.hyperprior import hyperprior_panel
from ssrel_edu.lessons.gompertz_step_stress.likelihood import rig_panel, wear_picture
from ssrel_edu.lessons.gompertz_step_stress.model import (
    hazard_panel,
    race_panel,
    reliability_panel,
    surface_picture,
)
from ssrel_edu.lessons.gompertz_step_stress.studies import heat_map_panel, study_panel

__all__ = [
    "EXERCISES",
    "estimators_panel",
    "fit_panel",
    "gibbs_panel",
    "hazard_panel",
    "heat_map_panel",
    "hyperprior_panel",
    "loss_panel",
    "patients_picture",
    "race_panel",
    "reliability_panel",
    "ridge_panel",
    "rig_panel",
    "root_panel",
    "study_panel",
    "surface_picture",
    "wear_picture",
]
