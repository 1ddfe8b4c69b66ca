"""The five papers' printed numbers, each recomputed and given a verdict.

`KEYS` names the papers, in the order of the lessons.
"""

from ssrel_edu.papers.paper import KEYS, load
from ssrel_edu.papers.report import Report
from ssrel_edu.papers.running import check, check_real_data, check_setting, iter_check

__all__ = ["KEYS", "Report", "check", "check_real_data", "check_setting", "iter_check", "load"]
