"""Setting, keeping and marking exercises. There are no widgets here; see docs/coursework.md."""

from ssrel_edu.coursework.switches import withhold_solutions

__all__ = ["withhold_solutions"]
