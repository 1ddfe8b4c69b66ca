"""Runs inside a notebook's kernel: a reader who tries every control and misses no error."""

import asyncio
import gc
import re
import threading
import traceback

import ipywidgets as ipw

from ssrel_edu.widgets import JobPanel, guard

SLIDERS = (ipw.IntSlider, ipw.FloatSlider, ipw.FloatLogSlider)
MENUS = (ipw.Dropdown, ipw.RadioButtons, ipw.ToggleButtons, ipw.Select, ipw.SelectionSlider)
SETTLE = 0.02  # longer than the pause in which a panel gathers clicks
NOTE = re.compile(r'<p class="ssrel-note ssrel-(?:warning|error)"[^>]*>([^<]*)</p>')
PYTHON = re.compile(r"[a-z_]{3,}=\S|\w\(\)|`")  # a keyword argument, a call, a quoted name


class Reader:
    def __init__(self, shell):
        self.widgets = []
        self.faults = []
        ipw.Widget.on_widget_constructed(self._watch)
        show_traceback = shell.showtraceback

        # interact, Output and Button hand their errors to the shell, and no cell fails.
        def record_and_show(*args, **kwargs):
            self.faults.append(traceback.format_exc(limit=-3))
            show_traceback(*args, **kwargs)

        shell.showtraceback = record_and_show
        threading.excepthook = lambda raised: self.faults.append(repr(raised.exc_value))
        asyncio.get_running_loop().set_exception_handler(
            lambda _, context: self.faults.append(
                f"{context['message']} {context.get('exception')!r}"
            )
        )

    def _watch(self, widget):
        self.widgets.append(widget)
        if isinstance(widget, ipw.HTML):
            widget.observe(self._read_notes, "value")

    def _read_notes(self, change):
        notes = NOTE.findall(change.new)
        self.faults += [f"a note speaks Python: {text}" for text in notes if PYTHON.search(text)]

    async def use_everything(self):
        self.faults += [f"refused as the page opened: {refusal}" for refusal in guard.REFUSED]
        kinds = _job_types()
        jobs = {job.widget: job for job in gc.get_objects() if type(job) in kinds}
        cards = [w for w in self.widgets if "ssrel-panel" in getattr(w, "_dom_classes", ())]
        in_cards = {widget for card in cards for widget in _walk(card)}
        for card in cards:
            await self._use(list(_walk(card)), jobs.get(card))
        await self._use([widget for widget in self.widgets if widget not in in_cards], None)
        gc.collect()  # a task that nobody awaited reports its error only when collected
        await asyncio.sleep(SETTLE)
        faults = dict.fromkeys([*self.faults, *guard.UNEXPECTED])
        assert not faults, "\n\n".join(faults)

    async def _use(self, widgets, job):
        """Each control to both ends and back, then all low and all high, then each button."""
        controls = [widget for widget in widgets if _settings(widget)]
        sliders = [widget for widget in controls if isinstance(widget, SLIDERS)]
        start = {control: _get(control) for control in controls}
        for control in controls:
            for setting in _settings(control):
                if setting != _get(control):
                    _put(control, setting)
                    await self._try(job)
            for each, setting in start.items():
                _put(each, setting)
        for end in (0, -1) if len(sliders) > 1 else ():
            for slider in sliders:
                _put(slider, _settings(slider)[end])
            await self._try(job)
        for control, setting in start.items():
            _put(control, setting)
        for button in widgets:
            if isinstance(button, ipw.Button):
                button.click()
                await asyncio.sleep(SETTLE)
                await self._try(job)

    async def _try(self, job):
        """Start a long job, see it make progress, and cancel it."""
        if job is None:
            return
        run, cancel = list(job.buttons.values())[:2]
        run.click()
        async with asyncio.timeout(60):
            while job.running and not job.progress:
                await asyncio.sleep(0.002)
        cancel.click()
        reached = job.progress
        await asyncio.sleep(SETTLE)
        assert not job.running and job.progress == reached, f"{job.title} ran on after Cancel"


def _job_types(kind=JobPanel):
    return {kind}.union(*map(_job_types, kind.__subclasses__()))


def _walk(widget):
    yield widget
    for child in getattr(widget, "children", ()):
        yield from _walk(child)


def _settings(widget):
    if isinstance(widget, ipw.FloatLogSlider):
        return [widget.base**widget.min, widget.base**widget.max]
    if isinstance(widget, (*SLIDERS, ipw.BoundedIntText, ipw.BoundedFloatText)):
        return [widget.min, widget.max]
    if isinstance(widget, MENUS):
        return list(range(len(widget.options)))
    if isinstance(widget, ipw.Checkbox | ipw.ToggleButton):
        return [False, True]
    if isinstance(widget, ipw.Text | ipw.Textarea):
        return ["", "<b>$words", "12345"]
    return []


def _get(widget):
    return widget.index if isinstance(widget, MENUS) else widget.value


def _put(widget, setting):
    if not isinstance(widget, MENUS):
        widget.value = setting
    elif setting is None or setting < len(widget.options):  # another control may have cut them
        widget.index = setting
