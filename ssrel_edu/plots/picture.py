"""A row of plots that becomes HTML with a text alternative, without pyplot."""

from collections.abc import Callable, Sequence
from html import escape
from typing import TypeVar

import numpy as np
from matplotlib.axes import Axes

from ssrel_edu.core.errors import SettingError
from ssrel_edu.plots.legend import legend_html
from ssrel_edu.plots.png import Pixels, as_base64, encode
from ssrel_edu.plots.style import style
from ssrel_edu.plots.tile import DPI, Tile

_ROW_INCHES = 8.6
_SINGLE_INCHES = 6.8
_PIXELS_PER_INCH = 100  # on the page; the image holds more, to stay sharp on dense screens

AxesSpec = int | Sequence[float | str]
Draw = Callable[..., object]  # its first argument is an Axes, or a list of them
T = TypeVar("T")


class Picture:
    """Plots side by side, each an image of its own so that they stack in a narrow window.

    ``axes`` is their number, or a list of relative widths in which "3d" asks for a 3-D plot;
    four or more are set in rows. ``setup(axes)`` draws what never changes.
    """

    def __init__(
        self,
        alt: str,
        setup: Draw | None = None,
        axes: AxesSpec = 1,
        height: float = 2.9,
    ) -> None:
        if not alt.strip():
            raise SettingError("A picture needs alt=, a sentence that says what it shows.")
        self.alt = alt
        self._setup = setup
        self._specs = [1.0] * axes if isinstance(axes, int) else list(axes)
        self._height = height
        self.tiles: list[Tile] = []
        self._images: list[Pixels] = []
        self.html = ""

    def draw(self, draw: Callable[..., T]) -> T:
        """Replace the last frame by what ``draw(axes)`` draws, and return what it returns."""
        with style():
            if not self.tiles or not all(tile.reusable for tile in self.tiles):
                self.tiles = self._build()
            for tile in self.tiles:
                tile.clear()
            result = draw(_axes_of(self.tiles))
            self._images = [tile.render() for tile in self.tiles]
        self.html = self._as_html()
        return result

    def forget_limits(self) -> None:
        """Let the next frame choose the limits of its free axes afresh."""
        for tile in self.tiles:
            tile.forget_limits()

    def png(self) -> bytes:
        """The last frame as one PNG image."""
        return encode(np.hstack(self._images))

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, str], dict[str, object]]:
        data = {
            "text/html": self.html,
            "image/png": as_base64(self.png()),
            "text/plain": self.alt,
        }
        return data, {"image/png": {"alt": self.alt}}

    def _build(self) -> list[Tile]:
        weights = [1.0 if isinstance(spec, str) else spec for spec in self._specs]
        per_row = 2 if len(weights) == 4 else 3
        inches = _SINGLE_INCHES if len(weights) == 1 else _ROW_INCHES
        unit = inches / sum(weights[:per_row])
        tiles = [
            Tile(unit * weight, self._height, spec if isinstance(spec, str) else None)
            for weight, spec in zip(weights, self._specs, strict=True)
        ]
        if self._setup:
            self._setup(_axes_of(tiles))
        for tile in tiles:
            tile.freeze()
        return tiles

    def _as_html(self) -> str:
        tags = []
        for number, image in enumerate(self._images, 1):
            height, width = (round(side * _PIXELS_PER_INCH / DPI) for side in image.shape[:2])
            alt = self.alt if number == 1 else f"Plot {number} of the figure just described."
            source = as_base64(encode(image))
            tags.append(
                f'<img alt="{escape(alt)}" width="{width}" height="{height}" decoding="sync" '
                f'style="flex:{width} 1 {0.72 * width:.0f}px;width:0;min-width:0;margin:0;'
                f'max-width:{width}px;height:auto;aspect-ratio:{width}/{height}" '
                f'src="data:image/png;base64,{source}">'
            )
        legend = legend_html(ax for tile in self.tiles for ax in tile.figure.axes)
        return (
            '<div class="ssrel-picture" style="background:white;max-width:900px">'
            '<div style="display:flex;flex-wrap:wrap;justify-content:center;'
            f'align-items:flex-start">{"".join(tags)}</div>{legend}</div>'
        )


def show(draw: Draw, *, alt: str, axes: AxesSpec = 1, height: float = 2.9) -> Picture:
    """Draw a still picture in the lessons' style, without pyplot.

    Parameters
    ----------
    draw : callable
        ``draw(axes)`` is given one Axes, or a list if there are several. Labelled artists are
        listed in a legend under the picture.
    alt : str
        What the picture shows, for a reader who cannot see it.
    axes : int or sequence
        The number of plots, or a list of relative widths in which "3d" asks for a 3-D plot.
    height : float
        In inches.

    Returns
    -------
    Picture
        A notebook shows it as a cell's last value, and its ``png()`` gives the bytes of a file.

    Examples
    --------
    >>> from ssrel_edu import plots
    >>> plots.show(lambda ax: ax.plot([0, 1, 4]), alt="A rising line.").png()[1:4]
    b'PNG'
    """
    picture = Picture(alt, axes=axes, height=height)
    picture.draw(draw)
    return picture


def _axes_of(tiles: list[Tile]) -> Axes | list[Axes]:
    return tiles[0].ax if len(tiles) == 1 else [tile.ax for tile in tiles]
