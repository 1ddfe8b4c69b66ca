"""Runs inside a notebook's kernel: what a file of checks may use to read the page's panels."""

import re

from IPython import get_ipython

from ssrel_edu.widgets import Panel


def panels_by_title():
    """The panels that the notebook's cells have shown."""
    outputs = get_ipython().user_ns["Out"].values()
    return {value.title: value for value in outputs if isinstance(value, Panel)}


def shown(panel, label, **settings):
    """The numbers that follow a label in a panel's readout, at these settings."""
    if settings:
        panel.set(**settings)
    found = re.search(rf">{re.escape(label)}</(?:dt|th)>(.*?)</(?:dd|tr)>", panel.readout)
    assert found, f"“{panel.title}” shows no {label!r}"
    return [float(number) for number in re.findall(r"-?\d[\d.]*", found[1].replace(",", ""))]


TOOLS = {"panels_by_title": panels_by_title, "shown": shown}
