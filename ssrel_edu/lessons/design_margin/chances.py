"""Small chances as engineers say them, in text and along an axis."""

from collections.abc import Sequence

from matplotlib.axes import Axes

from ssrel_edu.core.numerics import Number

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_SMALLEST = 1e-300


def _power_of_ten(exponent: int) -> str:
    return "10" + str(exponent).translate(_RAISED)


def rounded(number: Number, figures: int = 3) -> str:
    """A number of at least 1, with commas up to a billion and a power of ten beyond."""
    digits, exponent = f"{number:.{figures - 1}e}".split("e")
    if int(exponent) >= 9:
        return f"{digits} × {_power_of_ten(int(exponent))}"
    return f"{float(f'{digits}e{exponent}'):,.10g}"


def one_in(chance: Number, figures: int = 3) -> str:
    """A chance as "1 in 419"."""
    if chance < _SMALLEST:
        return f"under 1 in {_power_of_ten(300)}"
    return f"1 in {rounded(1 / chance, figures)}"


def chance_axis(ax: Axes, powers: Sequence[int], along: str = "y") -> None:
    """Make a fixed log axis with a tick at 1 in 10 to each of these rising powers."""
    ax.set(**{f"{along}scale": "log", f"{along}lim": (10.0 ** -powers[-1], 10.0 ** -powers[0])})
    axis = ax.xaxis if along == "x" else ax.yaxis
    labels = [f"1 in {_power_of_ten(p)}" if p > 3 else one_in(10.0**-p) for p in powers]
    axis.set_ticks([10.0**-p for p in powers], labels)
    axis.set_ticks([], minor=True)
    axis.grid(True)
