"""Panels and exercises for notebooks. They arrange and display; the statistics are in the core."""

from ssrel_edu.widgets.controls import Action, Choice, LogSlider, Slider, State, Switch
from ssrel_edu.widgets.job import JobPanel
from ssrel_edu.widgets.panel import Panel
from ssrel_edu.widgets.readout import Html, note, rows, table

__all__ = [
    "Action",
    "Choice",
    "Html",
    "JobPanel",
    "LogSlider",
    "Panel",
    "Slider",
    "State",
    "Switch",
    "note",
    "rows",
    "table",
]
