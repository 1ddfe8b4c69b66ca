"""A legend in HTML: it costs no drawing time, covers no data and wraps in a narrow window."""

from collections.abc import Iterable, Sequence
from html import escape

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import Collection, LineCollection, PathCollection
from matplotlib.colors import to_hex, to_rgba_array
from matplotlib.container import Container
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.typing import ColorType

Colours = ColorType | Sequence[ColorType]

_DASHES = {"--": "6 3", ":": "2 2", "-.": "6 2 2 2"}
_CROSS = "M8 2l8 8m0-8l-8 8"
_MARKS = {
    "x": _CROSS,
    "X": _CROSS,
    "+": "M12 1v10m-5-5h10",
    "|": "M12 1v10",
    ">": "M8 2l8 4l-8 4z",
    "^": "M8 10l4-8l4 8z",
    "v": "M8 2l4 8l4-8z",
    "s": "M9 3h6v6h-6z",
    "D": "M12 2l4 4l-4 4l-4-4z",
}
_DOT = "M8.5 6a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0"
_RULE = "M0 6h24"


def legend_html(axes: Iterable[Axes]) -> str:
    """List the labelled artists of every Axes that has no legend of its own."""
    entries: dict[str, str] = {}
    for ax in axes:
        if ax.get_legend() is None:
            for artist, label in zip(*ax.get_legend_handles_labels(), strict=True):
                entries.setdefault(label, _swatch(artist))
    items = "".join(
        '<span><svg width="24" height="12" aria-hidden="true" style="margin-right:5px">'
        f"{swatch}</svg>{escape(label)}</span>"
        for label, swatch in entries.items()
    )
    return (
        '<div class="ssrel-legend" style="display:flex;flex-wrap:wrap;justify-content:center;'
        f'gap:0 16px;font-size:13px;line-height:1.6;color:#39424E">{items}</div>'
    )


def _swatch(artist: Artist | Container) -> str:
    if isinstance(artist, Container):
        return _swatch(artist.get_children()[0]) if artist.get_children() else ""
    if isinstance(artist, Line2D):
        shapes = ""
        if artist.get_linestyle() != "None":
            dashes = _DASHES.get(str(artist.get_linestyle()), "none")
            shapes += _path(_RULE, artist.get_color(), "none", dashes)
        if artist.get_marker() not in ("None", "", None):
            mark = _MARKS.get(str(artist.get_marker()), _DOT)
            shapes += _path(mark, artist.get_markeredgecolor(), artist.get_markerfacecolor())
        return shapes
    if isinstance(artist, LineCollection):
        return _path(_RULE, artist.get_edgecolor(), "none")
    if not isinstance(artist, Collection | Patch):
        return ""
    outline = _DOT if isinstance(artist, PathCollection) else "M3 1h18v10h-18z"
    return _path(outline, artist.get_edgecolor(), artist.get_facecolor())


def _path(outline: str, stroke: Colours, fill: Colours, dashes: str = "none") -> str:
    return (
        f'<path d="{outline}" stroke="{_css(stroke)}" fill="{_css(fill)}" stroke-width="2" '
        f'stroke-dasharray="{dashes}"/>'
    )


def _css(colours: Colours) -> str:
    rgba = to_rgba_array(colours)
    return to_hex(rgba[0], keep_alpha=True) if len(rgba) else "none"
