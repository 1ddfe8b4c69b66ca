"""Panels and exercises for notebooks. They arrange and display; the statistics are in the core."""

from ssrel_edu.coursework.functions import Code
from ssrel_edu.coursework.problems import MultipleChoice, Numeric
from ssrel_edu.coursework.unmarked import Prediction, Written
from ssrel_edu.widgets.controls import Action, Choice, LogSlider, Slider, State, Switch
from ssrel_edu.widgets.exercises import ExerciseSet
from ssrel_edu.widgets.guard import noted
from ssrel_edu.widgets.job import JobPanel
from ssrel_edu.widgets.panel import Panel
from ssrel_edu.widgets.readout import Html, note, rows, table
from ssrel_edu.widgets.study import StudyPanel

__all__ = [
    "Action",
    "Choice",
    "Code",
    "ExerciseSet",
    "Html",
    "JobPanel",
    "LogSlider",
    "MultipleChoice",
    "Numeric",
    "Panel",
    "Prediction",
    "Slider",
    "State",
    "StudyPanel",
    "Switch",
    "Written",
    "note",
    "noted",
    "rows",
    "table",
]
