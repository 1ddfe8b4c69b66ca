"""The estimation core. It needs NumPy and SciPy only; its public names are in `ssrel_edu`."""
