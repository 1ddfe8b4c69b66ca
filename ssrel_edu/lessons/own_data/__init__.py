"""The lab: from a user's own file to R, with an interval."""

from ssrel_edu.lessons.own_data.lab import Lab

__all__ = ["Lab"]
