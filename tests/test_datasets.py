import numpy as np
import pytest

from ssrel_edu import datasets

SIZES = {
    "steel_fatigue": {"level 35.5": 20, "level 35": 20},
    "jute_fibre": {"5 mm": 30, "10 mm": 30, "20 mm": 30},
    "transformer_insulation": {"42.4 kV": 9, "46.7 kV": 10, "35.4 kV": 8},
    "head_neck_cancer": {"radiotherapy": 58, "radiotherapy and chemotherapy": 44},
    "covid": {"China survival time": 53, "Italy mortality rate": 59},
}


@pytest.mark.parametrize("name", SIZES)
def test_a_data_set_has_the_papers_sizes_and_a_source(name):
    data = getattr(datasets, name)()
    assert [(label, len(x)) for label, x in data.items()] == list(SIZES[name].items())
    assert "doi:10." in data.source
    assert data.unit and data.caveats


def test_jute_matches_the_papers_descriptive_table():
    # Hassan, Nagy & Abdel-Maseh, Table 11: minimum, mean and maximum.
    printed = [(129.08, 384.37, 823.03), (43.93, 365.73, 778.17), (36.75, 340.74, 765.14)]
    found = [(x.min(), x.mean(), x.max()) for x in datasets.jute_fibre().values()]
    np.testing.assert_allclose(found, printed, atol=0.006)


def test_the_printed_order_is_kept():
    assert list(datasets.jute_fibre()["10 mm"][:3]) == [693.73, 704.66, 323.83]


def test_a_data_set_cannot_be_changed():
    data = datasets.jute_fibre()
    with pytest.raises(ValueError, match="read-only"):
        data["5 mm"][0] = 1
    with pytest.raises(TypeError):
        data["5 mm"] = [1]
    assert data == datasets.jute_fibre() != datasets.covid()


def test_an_unknown_label_lists_the_choices():
    with pytest.raises(KeyError, match="10 mm"):
        datasets.jute_fibre()["10mm"]
