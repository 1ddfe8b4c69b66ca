from support.papers import share_reports  # noqa: F401
