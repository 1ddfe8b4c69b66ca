import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy import stats

import ssrel_edu as ss
from ssrel_edu import plots

UNIT = {"fit": ss.Exponential().at(1)}


@pytest.fixture
def ax():
    return Figure().add_subplot()


def drawn(ax):
    return {line.get_label(): line.get_xydata() for line in ax.lines}


def test_densities_are_the_distributions(ax):
    plots.densities(ax, {"strength": ss.Weibull(shape=0.5).at(1)})
    x, y = drawn(ax)["strength"].T
    assert y == pytest.approx(stats.weibull_min(0.5).pdf(x)) and np.isfinite(y).all()


def test_the_life_test_gives_each_unit_its_fate(ax):
    plots.life_test(ax, ss.Sample([3, 1, 2], removed=[2, 1, 0]))
    marks = drawn(ax)
    assert marks["strength: failed"].tolist() == [[1, 1], [2, 3], [3, 4]]
    assert marks["removed"].tolist() == [[1, 2]]
    assert marks["still running"].tolist() == [[3, 5], [3, 6]]


def test_records_are_drawn_as_records(ax):
    plots.life_test(ax, ss.Records().apply([2, 1, 5, 3, 7]), "stress")
    assert drawn(ax)["stress: record"][:, 0].tolist() == [2, 5, 7]


def test_each_estimate_stands_on_its_own_label(ax):
    interval = ss.Interval(0.3, 0.7, 0.95, "wald")
    plots.estimates(ax, {"MLE": (0.5, interval), "Lindley": 0.6, "MCMC": None})
    row = {tick.get_text(): tick.get_position()[1] for tick in ax.get_yticklabels()}
    assert [points.tolist() for points in drawn(ax).values()] == [
        [[0.3, row["MLE"]], [0.7, row["MLE"]]],
        [[0.5, row["MLE"]]],
        [[0.6, row["Lindley"]]],
    ]


def test_the_ladder_marks_misses_and_skips_failed_replicates(ax):
    low = np.array([0.1, 0.6, np.nan, 0.4])
    plots.ladder(ax, ss.Interval(low, low + 0.3, 0.95, "wald"), 0.5)
    assert drawn(ax)["misses"][::3, 1].tolist() == [1, 2]
    assert drawn(ax)["covers"][::3, 1].tolist() == [4]


def test_the_fitted_cdf_stands_on_scipys_kaplan_meier_curve(ax):
    plots.fitted_cdf(ax, ss.Sample([1, 2, 3, 4, 5], failed=[1, 0, 1, 1, 0]), UNIT)
    x, y = drawn(ax)["data"].T
    assert y == pytest.approx(
        stats.ecdf(stats.CensoredData([1, 3, 4], right=[2, 5])).cdf.evaluate(x)
    )


@pytest.mark.parametrize("plot", [plots.pp, plots.qq])
def test_a_perfect_sample_lies_on_the_diagonal(ax, plot):
    plot(ax, stats.expon.ppf((np.arange(10) + 0.5) / 10), UNIT)
    x, y = drawn(ax)["fit"].T
    assert len(x) == 10 and x == pytest.approx(y)


def test_the_trace_crosses_out_rejected_proposals(ax):
    plots.trace(ax, [1, 1, 2, 2], proposals=[1, 5, 2, 7])
    assert drawn(ax)["rejected proposal"].tolist() == [[2, 5], [4, 7]]


def test_draws_off_the_axis_still_count_in_a_histograms_area(ax):
    ax.set_xlim(0, 1)
    plots.histogram(ax, [0.1, 0.2, 0.3, 9], bins=2)
    assert ax.dataLim.y1 == pytest.approx(3 / 4 / 0.5)


def test_pairs_are_thinned_together(ax):
    plots.pairs(ax, np.arange(30_000), -np.arange(30_000))
    x, y = drawn(ax)["MCMC draws"].T
    assert len(x) < 3000 and x.max() > 29_000 and (x == -y).all()


def test_a_heat_map_writes_each_number_in_its_cell(ax):
    plots.heat_map(ax, [[1, 2, 3], [4, np.nan, 6]], "ab", "xyz")
    cells = {text.get_text(): text.get_position() for text in ax.texts}
    assert len(cells) == 5 and cells["3"] == (2, 0) and cells["4"] == (0, 1)


def test_contours_and_surfaces_take_rows_as_y(ax):
    x, y = np.linspace(0, 1, 5), np.linspace(10, 20, 7)
    z = np.tile(x, (7, 1))
    plots.contour(ax, x, y, z, levels=[0.3, 0.6])
    assert ax.collections[-1].get_paths()[0].vertices[:, 0] == pytest.approx(0.3)
    picture = plots.show(lambda ax: plots.surface(ax, x, y, z), axes=["3d"], alt="A slope")
    assert picture.tiles[0].ax.xy_dataLim.extents == pytest.approx([0, 10, 1, 20])
