"""Lesson 2: a Weibull strength between two stresses, estimated from upper records."""

from ssrel_edu.lessons.weibull_records.analysis import analysis_panel
from ssrel_edu.lessons.weibull_records.estimators import estimators_panel
from ssrel_edu.lessons.weibull_records.exercises import EXERCISES
from ssrel_edu.lessons.weibull_records.gibbs import gibbs_panel
from ssrel_edu.lessons.weibull_records.jute import fit_panel, jute_panel, jute_picture, order_panel
from ssrel_edu.lessons.weibull_records.losses import loss_panel
from ssrel_edu.lessons.weibull_records.printed import count_panel, rerun_panel
from ssrel_edu.lessons.weibull_records.priors import oracle_panel, prior_panel
from ssrel_edu.lessons.weibull_records.records import records_panel, worth_panel
from ssrel_edu.lessons.weibull_records.studies import mse_panel, study_panel
from ssrel_edu.lessons.weibull_records.window import window_panel

__all__ = [
    "EXERCISES",
    "analysis_panel",
    "count_panel",
    "estimators_panel",
    "fit_panel",
    "gibbs_panel",
    "jute_panel",
    "jute_picture",
    "loss_panel",
    "mse_panel",
    "oracle_panel",
    "order_panel",
    "prior_panel",
    "records_panel",
    "rerun_panel",
    "study_panel",
    "window_panel",
    "worth_panel",
]
