from ssrel_edu.server import configure

configure(get_config())  # noqa: F821 (Jupyter provides it)
