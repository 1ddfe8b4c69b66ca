import asyncio
import base64
import pickle
import subprocess
import sys
import warnings

import numpy as np
import pytest

import ssrel_edu as ss
from ssrel_edu.widgets import (
    Action,
    Choice,
    Html,
    LogSlider,
    Panel,
    Slider,
    State,
    Switch,
    guard,
    table,
)
from ssrel_edu.widgets.readout import as_html, as_text


def recording(controls, **options):
    frames = []
    return Panel(lambda _, **values: frames.append(values), controls, axes=0, **options), frames


def stepping():
    step = Action("100 steps", lambda steps: {"steps": steps + 100})
    return recording({"steps": State(0)}, actions=[step])


def test_no_sequence_of_moves_reaches_an_impossible_setting():
    panel, frames = recording(
        {
            "n": Slider("n", 2, 40, 20),
            "m": Slider("m", 2, lambda n: n, 10),
            "k": Slider("k", lambda m: m // 2, lambda m: m - 1, 5),
        }
    )
    rng = np.random.default_rng(1)
    for name in rng.choice(list("nmk"), 200):
        panel.controls[name].value = int(rng.integers(-5, 50))
    assert len(frames) > 50 and any(frame["n"] == 2 for frame in frames)
    assert all(f["m"] // 2 <= f["k"] < f["m"] <= f["n"] for f in frames)


def test_one_move_draws_once_and_reset_restores_what_it_clipped():
    panel, frames = recording({"n": Slider("n", 2, 40, 20), "r": Slider("r", 2, lambda n: n, 15)})
    panel.controls["n"].value = 2
    assert [(f["n"], f["r"]) for f in frames] == [(20, 15), (2, 2)]
    assert panel.controls["r"].disabled
    panel.buttons["Reset"].click()
    assert panel.values == {"n": 20, "r": 15} and not panel.controls["r"].disabled


def test_each_kind_of_control_gives_its_value():
    arrays = {"short": np.zeros(2), "long": np.zeros(5)}
    panel, _ = recording(
        {
            "x": Slider("x", 0, 1, 0.5),
            "rate": LogSlider("rate", 0.01, lambda x: 100 * (1 + x), 1),
            "data": Choice("data", arrays),
            "on": Switch("on"),
        }
    )
    panel.set(x=0.25, rate=1e6, data="long", on=True)
    assert panel.values.pop("data") is arrays["long"]
    assert [panel.values[name] for name in ("x", "rate", "on")] == pytest.approx([0.25, 125, 1])
    panel.reset()
    assert panel.values["data"] is arrays["short"]


def test_the_sample_holds_still_until_new_sample():
    panel = Panel(lambda _, rng: rng.random(), {"x": Slider("x", 0, 9, 1)}, axes=0)
    first = panel.readout
    panel.set(x=5)
    assert panel.readout == first
    panel.buttons["New sample"].click()
    assert panel.readout != first
    panel.buttons["Reset"].click()
    assert panel.readout == first


def test_a_burst_of_clicks_all_count_but_draw_once():
    async def burst():
        panel, frames = stepping()
        for _ in range(30):
            panel.buttons["100 steps"].click()
        await asyncio.sleep(0.05)
        panel.reset()
        await asyncio.sleep(0.05)
        return [frame["steps"] for frame in frames]

    assert asyncio.run(burst()) == [0, 3000, 0]


def test_warnings_and_refusals_are_shown_and_a_fault_is_recorded(unexpected, capsys):
    def draw(ax, x):
        warnings.warn("a doubt", ss.SsrelWarning, stacklevel=1)
        if x == 1:
            raise ss.DataError("too <few>")
        return 1 / x

    panel = Panel(draw, {"x": Slider("x", 0, 4, 2)}, alt="Nothing much")
    assert "a doubt" in panel.readout and "0.5000" in panel.readout
    panel.set(x=1)
    assert "too &lt;few&gt;" in panel.readout and "0.5000" not in panel.readout
    assert len(guard.REFUSED) == 1 and not unexpected
    panel.set(x=0)
    assert "ZeroDivisionError" in panel.readout and "ZeroDivisionError" in unexpected.pop()
    panel.set(x=4)
    assert "0.2500" in panel.readout and capsys.readouterr().err == ""


def test_a_page_with_no_kernel_gets_a_still_picture(monkeypatch):
    panel = Panel(lambda ax: ax.plot([1, 2]) and "said", alt='A "rising" line')
    bundle = panel._repr_mimebundle_()
    assert base64.b64decode(bundle["image/png"]).startswith(b"\x89PNG")
    assert (
        'alt="A &quot;rising&quot; line"' in bundle["text/html"] and "said" in bundle["text/html"]
    )
    monkeypatch.setenv("SERVER_SOFTWARE", "voila/0.5")
    assert set(panel._repr_mimebundle_()) == {
        "application/vnd.jupyter.widget-view+json",
        "text/plain",
    }


def test_an_authors_slips_are_named():
    with pytest.raises(ss.SettingError, match="alt="):
        Panel(lambda ax: None)
    with pytest.raises(ss.SettingError, match="starts at 50"):
        recording({"n": Slider("n", 1, 10, 50)})
    with pytest.raises(ss.SettingError, match="above zero"):
        recording({"n": LogSlider("n", 0, 10, 5)})


def test_text_is_escaped_unless_trusted():
    shown = as_html(["<i>", {"<i>": "<i>"}, table(["<i>"], [["<i>", "<i>"]]), Html("<b>")])
    assert "<i>" not in shown and shown.count("&lt;i&gt;") == 6 and "<b>" in shown


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (np.array(0.5), "0.5000"),
        (np.int64(1200), "1,200"),
        (0.00147663, "0.001477"),
        (0.99996, "0.99996"),
        (1 - 5.8e-9, "0.9999999942"),
        (float("nan"), "–"),
        (ss.Interval(0.3, 0.625, 0.95, "wald"), "0.3000 to 0.6250"),
    ],
)
def test_numbers_are_readable(value, text):
    assert as_text(value) == text


def test_a_panel_loads_no_slow_module():
    script = (
        "import sys; from ssrel_edu.widgets import Panel; Panel(lambda ax: None, alt='Empty');"
        "assert not {'matplotlib.pyplot', 'scipy.stats'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


def test_a_log_slider_starts_on_the_grid_that_the_browser_snaps_to():
    slider = Panel(lambda _, c: c, {"c": LogSlider("c", 0.1, 100, 0.5)}, axes=0).controls["c"]
    steps = (np.log10(0.5) - slider.min) / slider.step
    assert steps == pytest.approx(round(steps))


def test_a_remedy_for_programmers_is_raised_but_not_shown():
    def fit(_=None):
        slower = ss.ConstantStress(ss.Exponential(), [1.0, 2.0, 3.0], [5.0, 7.0, 9.0])
        return ss.mle(slower).warnings

    with pytest.warns(ss.SsrelWarning, match="below 1.*above_one=True"):
        (kept,) = pickle.loads(pickle.dumps(fit()))
    assert "above_one" in kept and "above_one" not in as_text(kept)
    shown = Panel(fit, axes=0).readout
    assert shown.count("seems to lengthen life") == 2 and "above_one" not in shown


def test_a_panel_rewords_a_message_for_its_own_controls():
    def draw(_, days):
        warnings.warn("Few failures.", ss.SsrelWarning, stacklevel=1)
        raise ss.DataError(f"No strength failed before tau = {days / 1000}." if days else "Other.")

    reword = {
        "No strength failed": lambda days: f"Nothing broke before day {days}.",
        "Few": lambda message: f"{message} Test more seals.",
    }
    panel = Panel(draw, {"days": Slider("Days", 0, 9, 3)}, axes=0, reword=reword)
    assert "before day 3." in panel.readout and "tau" not in panel.readout
    assert "Few failures. Test more seals." in panel.readout
    panel.set(days=0)
    assert "Other." in panel.readout
    said_before = Panel(draw, {"days": Slider("Days", 0, 9, 0)}, axes=0, reword={"Few": ""})
    assert said_before.readout.count("ssrel-note") == panel.readout.count("ssrel-note") - 1
