import io
import zlib

import numpy as np
import pytest
from matplotlib.colors import to_rgb
from PIL import Image

from ssrel_edu import plots
from ssrel_edu.plots import png
from ssrel_edu.plots.picture import Picture


def fixed(ax):
    ax.set(xlim=(0, 4), ylim=(0, 4), xlabel="x")


def busy(ax):
    ax.plot([0, 3], [3, 0], label="line")
    ax.bar([1, 2], [1, 2], label="bars")
    ax.errorbar([1], [2], [0.5], label="error")
    ax.scatter([1], [1], label="dots")
    ax.fill_between([0, 1], [1, 2], label="area")
    ax.text(1, 1, "words")


def line(ax):
    ax.plot([0, 1], [1, 3], label="a <b>")


def test_a_frame_leaves_nothing_behind_and_reuses_the_background():
    used, fresh = Picture("Used", fixed), Picture("Used", fixed)
    used.draw(busy)
    before = used.png()
    used.draw(line)
    fresh.draw(line)
    assert used.html == fresh.html and used.png() != before
    assert used.tiles[0].full_draws == 1
    assert "a &lt;b&gt;" in used.html


@pytest.mark.parametrize(
    "change",
    [
        lambda ax: ax.set_title("new"),
        lambda ax: ax.set_xlim(0, 9),
        lambda ax: ax.set_yticks([1, 2], ["a", "b"]),
    ],
)
def test_a_change_to_the_axes_is_redrawn(change):
    picture = Picture("Changing", fixed)
    picture.draw(lambda ax: None)
    before = picture.png()
    picture.draw(change)
    assert picture.png() != before


def test_a_free_axis_moves_only_when_the_drawing_would_be_lost():
    picture = Picture("Free")

    def top_for(height):
        picture.draw(lambda ax: ax.plot([0, height]))
        return picture.tiles[0].ax.get_ylim()[1]

    first = top_for(10)
    assert top_for(8) == top_for(5) == first
    assert 20 < top_for(20) < 30
    assert 1 < top_for(1) < 2


def test_a_colour_bar_made_in_each_frame_does_not_pile_up():
    picture = Picture("Map")
    for _ in range(3):
        picture.draw(lambda ax: ax.figure.colorbar(ax.imshow(np.eye(2))))
    assert len(picture.tiles[0].figure.axes) == 2


def test_long_labels_are_not_clipped():
    def draw(ax):
        plots.estimates(ax, {"Lindley, precautionary loss": 0.5, "MLE": 0.4})
        ax.set(title="Title", xlabel="R")

    figure = plots.show(draw, alt="Two estimates").tiles[0].figure
    drawn = figure.get_tightbbox()
    assert drawn.x0 >= 0 and drawn.y0 >= 0
    assert drawn.x1 <= figure.get_figwidth() and drawn.y1 <= figure.get_figheight()


def test_a_label_takes_the_colour_of_its_role():
    assert plots.colour("Lindley, LINEX") == plots.COLOURS["Lindley"]
    assert plots.colour("upper_stress") == plots.COLOURS["upper stress"] != plots.colour("stress")


# Machado, Oliveira and Fernandes (2009), doi:10.1109/TVCG.2009.113, at full severity.
DEFICIENCIES = {
    "protanopia": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deuteranopia": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
}


@pytest.mark.parametrize("matrix", DEFICIENCIES.values(), ids=DEFICIENCIES)
@pytest.mark.parametrize(
    "roles",
    [
        ("strength", "stress", "upper stress"),
        ("MLE", "Lindley", "MCMC", "E-Bayes"),
        ("MLE", "exact posterior", "LINEX", "MELO"),
        ("cover", "miss"),
    ],
)
def test_colours_drawn_together_stay_apart_for_colour_blind_readers(matrix, roles):
    linear = np.array([to_rgb(plots.COLOURS[role]) for role in roles]) ** 2.2
    seen = np.clip(linear @ np.transpose(matrix), 0, 1) ** (1 / 2.2)
    gaps = np.linalg.norm(seen[:, None] - seen, axis=-1)[np.triu_indices(len(roles), 1)]
    assert gaps.min() > 0.15


def test_a_log_axis_has_plain_numbers():
    picture = plots.show(lambda ax: ax.semilogy([0.01, 100]), alt="A steep line")
    labels = {label.get_text() for label in picture.tiles[0].ax.get_yticklabels()}
    assert {"0.01", "1", "100"} <= labels


@pytest.mark.parametrize("compressor", [png, zlib], ids=["as installed", "zlib"])
def test_pillow_reads_back_every_pixel(compressor, monkeypatch):
    monkeypatch.setattr(png, "compress", compressor.compress)
    pixels = np.random.default_rng(1).integers(0, 256, (7, 13, 4), np.uint8)
    Image.open(io.BytesIO(png.encode(pixels))).verify()  # the checksums
    assert np.array_equal(Image.open(io.BytesIO(png.encode(pixels))), pixels)
