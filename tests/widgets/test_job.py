import asyncio
import re
import warnings

import pytest

import ssrel_edu as ss
from ssrel_edu.widgets import JobPanel, Slider, StudyPanel


def counting(done):
    def run(total):
        for step in range(1, total + 1):
            done.append(step)
            yield step / total, step

    controls = {"total": Slider("total", 3, 10_000, 10_000)}
    return JobPanel(run, lambda _, step: f"reached {step}", controls, axes=0)


async def until(condition):
    async with asyncio.timeout(30):
        while not condition():
            await asyncio.sleep(0)


def test_cancel_stops_the_work_and_keeps_what_arrived():
    async def scenario():
        done = []
        job = counting(done)
        assert not done and job.buttons["Cancel"].disabled
        job.buttons["Run"].click()
        job.buttons["Run"].click()
        await until(lambda: len(done) == 3)
        assert job.buttons["Run"].disabled and job.progress == 3 / 10_000
        job.buttons["Cancel"].click()
        await asyncio.sleep(0.05)
        assert done == [1, 2, 3] and "reached 3" in job.readout
        assert not job.buttons["Run"].disabled

    asyncio.run(scenario())


def test_moving_a_control_discards_the_running_job():
    async def scenario():
        done = []
        job = counting(done)
        job.start()
        await until(lambda: len(done) == 2)
        job.set(total=3)
        assert job.result is None and not job.readout
        job.start()
        await until(lambda: not job.running)
        assert done == [1, 2, 1, 2, 3] and job.progress == 1 and "reached 3" in job.readout

    asyncio.run(scenario())


def test_a_refusal_midway_is_shown_with_the_result_and_warnings_so_far():
    def run():
        warnings.warn("a doubt", ss.SsrelWarning, stacklevel=1)
        yield 0.5, "half"
        raise ss.NoMaximumError("no maximum")

    job = JobPanel(run, lambda _, result: result, axes=0)
    job.run_to_end()
    assert all(words in job.readout for words in ("half", "a doubt", "no maximum"))
    assert job.progress == 0.5 and not job.running


def test_a_study_builds_up_to_the_known_coverage():
    def analyse(model):
        fit = ss.mle(model)
        return {"MLE": fit.value, "exact": fit.interval(0.8, method="exact")}

    def study(n, replicates, rng):
        plan = ss.StressStrength(ss.Exponential(), ss.Complete(n), ss.Complete(n))
        return ss.iter_study(
            plan, {"strength": 1, "stress": 2}, analyse, replicates, rng=rng, chunk=250
        )

    panel = StudyPanel(study, {"n": Slider("n", 5, 50, 10)}, level=0.8)
    history = panel.run_to_end()
    assert list(history.mse) == ["MLE"] and list(history.coverage) == ["exact"]
    assert [point[0] for point in history.coverage["exact"]] == [250, 500, 750, 1000]
    # The F interval is exact, and three binomial standard errors are 0.038.
    coverage = history.coverage["exact"][-1][1]
    assert coverage == pytest.approx(0.8, abs=0.038)
    assert f"{coverage:.3f} ± " in panel.readout and "1,000 replicates" in panel.readout
    panel.buttons["New sample"].click()
    assert panel.result.mse != history.mse


def test_a_study_says_when_its_rows_were_scored_on_different_replicates():
    def study(tau, replicates, rng):
        def analyse(model):
            bayes = ss.posterior(model, ss.Gamma(2, 1), points=16)
            return {"MLE": ss.mle(model).value, "Posterior": bayes.value}

        plan = ss.StepStress(ss.Exponential(), ss.Complete(20), ss.Complete(5), tau=tau)
        truth = {"strength": 1, "stress": 2, "acceleration": 2}
        return ss.iter_study(plan, truth, analyse, replicates, rng=rng)

    controls = {"tau": Slider("τ", 0.05, 0.7, 0.7), "replicates": Slider("Replicates", 9, 99, 40)}
    panel = StudyPanel(study, controls)
    for tau, some_lack_an_mle in ((0.7, False), (0.05, True)):
        panel.set(tau=tau)
        panel.run_to_end()
        assert ("scored on different samples" in panel.readout) == some_lack_an_mle


def test_a_study_keeps_the_previous_run_and_says_what_changed():
    def study(n, replicates, rng):
        plan = ss.StressStrength(ss.Exponential(), ss.Complete(n), ss.Complete(n))
        truth = {"strength": 1, "stress": 2}
        return ss.iter_study(plan, truth, lambda m: {"MLE": ss.mle(m).value}, replicates, rng=rng)

    def run(**changes):
        panel.set(**changes)
        panel.run_to_end()
        titles = re.findall('<th scope="col">(.*?)</th>', panel.readout)
        cells = re.findall("<td>(?:<span.*?>)?(.*?)<", panel.readout)
        return dict(zip(titles[1:], cells, strict=True))

    panel = StudyPanel(study, {"n": Slider("Units", 5, 50, 10), "x": Slider("Other", 0, 9, 1)})
    first = run()
    assert "Previous MSE" not in first and "previous run" not in panel.picture.html
    panel.set(n=20)  # passed on the way, and never run
    for _ in range(2):  # running the same again must not lose the comparison
        second = run(n=40)
        assert second["Previous MSE"] == first["MSE"] != second["MSE"]
        assert "run: Units was 10, and is now 40." in panel.readout
    assert "previous run" in panel.picture.html
    panel.new_sample()
    assert "only the samples are new" in panel.readout
    assert run()["Previous MSE"] == second["MSE"]
    panel.reset()
    assert run() == first
