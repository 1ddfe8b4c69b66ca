"""Lesson 2: a Weibull strength between two stresses, estimated from upper records."""

from ssrel_edu.lessons.weibull_records.audit import count_panel, oracle_panel, rerun_panel
from ssrel_edu.lessons.weibull_records.bayes import estimators_panel, loss_panel, prior_panel
from ssrel_edu.lessons.weibull_records.exercises import EXERCISES
from ssrel_edu.lessons.weibull_records.gibbs import gibbs_panel
from ssrel_edu.lessons.weibull_records.jute import fit_panel, jute_picture, order_panel
from ssrel_edu.lessons.weibull_records.records import records_panel, study_panel, worth_panel
from ssrel_edu.lessons.weibull_records.window import window_panel

__all__ = [
    "EXERCISES",
    "count_panel",
    "estimators_panel",
    "fit_panel",
    "gibbs_panel",
    "jute_picture",
    "loss_panel",
    "oracle_panel",
    "order_panel",
    "prior_panel",
    "records_panel",
    "rerun_panel",
    "study_panel",
    "window_panel",
    "worth_panel",
]
