"""One Axes on its own canvas, redrawn by painting over a saved background."""

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.ticker import FixedLocator, LogFormatterSciNotation

from ssrel_edu.plots.png import Pixels

DPI = 120
_EDGE = 7  # pixels kept clear round the labels
_HEADROOM = 0.15  # spare range added on rescaling, so that the next move needs none
_LOST = 0.3  # a drawing that fills less of an axis than this is rescaled

Limits = tuple[float, float]


class _PlainLog(LogFormatterSciNotation):
    """Label a log axis 0.1, 1, 10: easier to read than powers, and free of mathtext's cost."""

    def __call__(self, x: float, pos: int | None = None) -> str:
        return f"{x:g}" if super().__call__(x, pos) else ""


class Tile:
    """Call ``freeze`` after the static drawing, then ``clear``, draw and ``render`` per frame."""

    def __init__(self, width: float, height: float, projection: str | None = None) -> None:
        self.figure = Figure(figsize=(width, height), dpi=DPI)
        self.figure.set_layout_engine("none")
        self.canvas = FigureCanvasAgg(self.figure)
        self.ax: Axes = self.figure.add_subplot(projection=projection)
        self.figure.subplots_adjust(0.14, 0.16, 0.96, 0.92)
        if projection is None:
            self.ax.locator_params(nbins=6)
        self.full_draws = 0
        self._background: object = None
        self._frame: list[list[object]] = []
        self._held: dict[Axis, Limits] = {}

    def freeze(self) -> None:
        """Take all that has been drawn so far as the static part."""
        self._axes = list(self.figure.axes)
        self._static = {child for ax in self._axes for child in ax.get_children()}
        self._start = [
            (ax.dataLim.frozen(), ax.get_autoscalex_on(), ax.get_autoscaley_on(), ax.containers[:])
            for ax in self._axes
        ]

    @property
    def reusable(self) -> bool:
        """False once a frame has added Axes (a colour bar, a twin), which cannot be undone."""
        return self.figure.axes == self._axes

    def clear(self) -> None:
        """Remove the last frame's artists."""
        for artist in self._moving():
            artist.remove()
        for ax, (data, auto_x, auto_y, containers) in zip(self._axes, self._start, strict=True):
            ax.containers[:] = containers
            ax.dataLim.set_points(data.get_points().copy())
            ax.ignore_existing_data_limits = not np.isfinite(data.get_points()).any()
            ax.set_autoscalex_on(auto_x)
            ax.set_autoscaley_on(auto_y)
            ax.set_prop_cycle(None)

    def forget_limits(self) -> None:
        self._held.clear()

    def render(self) -> Pixels:
        """Return the frame, drawing ticks and labels again only if they changed."""
        if self.ax.name == "3d" or not self.reusable:
            self._draw_everything()
        else:
            self._hold_limits()
            self._blit()
        return np.array(self.canvas.buffer_rgba())

    def _moving(self) -> list[Artist]:
        children = (child for ax in self._axes for child in ax.get_children())
        return [child for child in children if child not in self._static]

    def _blit(self) -> None:
        moving = sorted(self._moving(), key=lambda artist: artist.get_zorder())
        frame = [_describe_frame(ax) for ax in self._axes]
        if frame == self._frame:
            self.canvas.restore_region(self._background)
        else:
            for artist in moving:
                artist.set_in_layout(isinstance(artist, Axes))
            shown = [artist for artist in moving if artist.get_visible()]
            self._fit_margins()
            for artist in shown:
                artist.set_visible(False)
            self.canvas.draw()
            self.full_draws += 1
            for artist in shown:
                artist.set_visible(True)
            self._background = self.canvas.copy_from_bbox(self.figure.bbox)
            self._frame = frame
        for artist in moving:
            self.figure.draw_artist(artist)

    def _draw_everything(self) -> None:
        if self.ax.name == "3d":
            self.figure.subplots_adjust(0.02, 0.1, 0.84, 1)
        else:
            self._fit_margins()
        self.canvas.draw()
        self.full_draws += 1

    def _fit_margins(self) -> None:
        """Make room for the labels: one measurement, where a layout engine takes several."""
        for axis in (axis for ax in self.figure.axes for axis in (ax.xaxis, ax.yaxis)):
            if type(axis.get_major_formatter()) is LogFormatterSciNotation:
                axis.set_major_formatter(_PlainLog())
            if type(axis.get_minor_formatter()) is LogFormatterSciNotation:
                axis.set_minor_formatter(_PlainLog())
        outer = self.figure.get_tightbbox(self.canvas.get_renderer())
        left, bottom, right, top = outer.extents * DPI
        width, height = self.figure.bbox.size
        now = self.figure.subplotpars
        self.figure.subplots_adjust(
            left=np.clip(now.left + (_EDGE - left) / width, 0.02, 0.55),
            bottom=np.clip(now.bottom + (_EDGE - bottom) / height, 0.02, 0.45),
            right=np.clip(now.right + (width - 2 * _EDGE - right) / width, 0.65, 0.97),
            top=np.clip(now.top + (height - _EDGE - top) / height, 0.6, 0.97),
        )

    def _hold_limits(self) -> None:
        """Keep each free axis where it was, unless the drawing would be lost."""
        for ax in self._axes:
            ax.autoscale_view()
            for axis, free, data, get, put in (
                (ax.xaxis, ax.get_autoscalex_on(), ax.dataLim.intervalx, ax.get_xlim, ax.set_xlim),
                (ax.yaxis, ax.get_autoscaley_on(), ax.dataLim.intervaly, ax.get_ylim, ax.set_ylim),
            ):
                if free and np.isfinite(data).all():
                    self._held[axis] = _steady(axis, get(), self._held.get(axis))
                if free and axis in self._held:
                    put(self._held[axis], auto=None)


def _steady(axis: Axis, wanted: Limits, held: Limits | None) -> Limits:
    scale = axis.get_transform()
    low, high = scale.transform(np.array(wanted))
    span = high - low
    if held is None:
        return wanted
    old_low, old_high = scale.transform(np.array(held))
    start, end = (np.array([low, high]) - old_low) / (old_high - old_low)
    # Autoscaling leaves a margin of 5%, which the drawing may use up before it is cut off.
    if start > -0.04 and end < 1.04 and end - start > _LOST:
        return held
    padded = [low if wanted[0] == 0 else low - _HEADROOM * span, high + _HEADROOM * span]
    new_low, new_high = scale.inverted().transform(np.array(padded))
    if wanted[0] >= 0 > new_low:
        new_low = 0
    return float(new_low), float(new_high)


def _describe_frame(ax: Axes) -> list[object]:
    """All that the background shows and a frame might have changed."""
    frame: list[object] = [ax.get_xlim(), ax.get_ylim(), ax.get_title("left"), ax.get_title()]
    for axis in (ax.xaxis, ax.yaxis):
        frame += [axis.get_scale(), axis.get_label_text()]
        if isinstance(axis.get_major_locator(), FixedLocator):
            ticks = list(axis.get_majorticklocs())
            frame += [ticks, axis.get_major_formatter().format_ticks(ticks)]
    return frame
