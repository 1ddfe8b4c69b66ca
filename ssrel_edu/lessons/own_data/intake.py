"""The controls that bring data into the lab. A failed attempt changes nothing but the message."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from importlib.resources import files

import ipywidgets as ipw
from traitlets import Bunch

from ssrel_edu.core.errors import DataError, SettingError, SsrelError
from ssrel_edu.lessons.own_data import sources
from ssrel_edu.lessons.own_data.choices import show
from ssrel_edu.lessons.own_data.columns import ColumnRoles
from ssrel_edu.reader import limits
from ssrel_edu.reader.cells import quote
from ssrel_edu.reader.layout import select
from ssrel_edu.reader.options import DECIMALS, DELIMITERS, LAYOUTS, ReadOptions, Remarks
from ssrel_edu.reader.reading import Reading, join, read_sheet
from ssrel_edu.reader.roles import Role, Use
from ssrel_edu.reader.rule import assign_roles
from ssrel_edu.reader.sheet import Sheet
from ssrel_edu.report.wording import counts_of
from ssrel_edu.widgets.guard import guard
from ssrel_edu.widgets.page_link import TOO_LARGE, page_link
from ssrel_edu.widgets.parts import button, make
from ssrel_edu.widgets.readout import note

_AUTOMATIC = "automatic"
_PLACEHOLDER = """strength: 512, 470.5, 603, 588, 640+
stress: 310, 455, 287.5, 390

or cells copied from a spreadsheet"""


def _style() -> str:
    return f"<style>{files(__package__).joinpath('lab.css').read_text('utf-8')}</style>"


class Intake:
    """Calls `use(source)` with each source that could be read."""

    def __init__(self, use: Callable[[sources.Source], None]) -> None:
        self._use = use
        self._own: sources.Source | None = None
        self._attempt: tuple[bytes | str, str | None] | None = None
        # A file with one sample waits for the next such file.
        self._waiting: tuple[str, Reading] | None = None
        self._partner: tuple[str, Reading] | None = None
        self._quiet = False
        self.columns = ColumnRoles(self._read)
        self._was_refused = False
        page_link().upload_limit = limits.MAX_BYTES
        self.upload = make(
            ipw.FileUpload,
            "ssrel-upload",
            description="Upload a file",
            button_style="primary",
            icon="",
        )
        self.menu = make(ipw.Dropdown, description="Data", options=list(sources.EXAMPLES))
        self.text = make(
            ipw.Textarea,
            "ssrel-paste",
            description="A table, or a named list on each line",
            placeholder=_PLACEHOLDER,
            rows=6,
            continuous_update=False,
        )
        self.options = _option_widgets()
        self.message = make(ipw.HTML, "ssrel-lab")
        use_text = button("Use these numbers", self.paste, primary=True)
        self._paste_box = make(
            ipw.HBox, "ssrel-controls ssrel-hidden", children=[self.text, use_text]
        )
        self._option_box = make(
            ipw.HBox, "ssrel-controls ssrel-hidden", children=list(self.options.values())
        )
        buttons = [
            self.upload,
            button("Paste numbers", lambda: _toggle(self._paste_box)),
            button("Reading options", lambda: _toggle(self._option_box)),
        ]
        bar = [self.menu, make(ipw.HBox, "ssrel-buttons", children=buttons)]
        self.children = [
            make(ipw.HTML, value=_style()),
            make(ipw.HBox, "ssrel-controls", children=bar),
            self._paste_box,
            self._option_box,
            self.message,
        ]
        self.upload.observe(self._uploaded, "value")
        self.upload.observe(self._upload_failed, "error")
        self.menu.observe(self._picked, "value")
        for widget in self.options.values():
            widget.observe(lambda _: None if self._quiet else self._read(), "value")

    def load(self, content: bytes | str, path: str | None = None) -> None:
        """Read a file's content or, with no `path`, pasted text."""
        if self._attempt and self._attempt[1] != path:  # they were set for other data
            self._quiet = True
            for widget in self.options.values():
                widget.value = _AUTOMATIC if isinstance(widget, ipw.Dropdown) else ""
            self._quiet = False
        if self._attempt != (content, path):
            self.columns.chosen.clear()
        is_another = self._waiting and (path is None or path != self._waiting[0])
        self._partner, self._waiting = self._waiting if is_another else None, None
        self._attempt = content, path
        self._read()

    def paste(self) -> None:
        self.load(self.text.value)

    def _uploaded(self, change: Bunch) -> None:
        for file in change.new:
            self.upload.value = ()  # so that choosing the same file again is a change
            if file["type"] == TOO_LARGE or file["size"] > limits.MAX_BYTES:
                with guard("Upload") as outcome:
                    limits.check_bytes(limits.MAX_BYTES + 1)
                self._refuse(file["name"], outcome.html)
            else:
                self.load(bytes(file["content"]), file["name"])

    def _upload_failed(self, change: Bunch) -> None:
        if change.new:
            self._refuse("The file", note("The browser could not open it. Try again.", "error"))

    def _read(self) -> None:
        if self._attempt is None:
            return
        content, path = self._attempt
        self.message.value = _block(note("Reading…", "info"))
        with guard("Reading") as outcome:
            source = self._source(content, path)
        self._was_refused = outcome.failed
        if outcome.failed:
            self._refuse(path or "The pasted text", outcome.html)
            if " option" in outcome.html:
                show(self._option_box, True)
            return
        self._own, self._quiet = source, True
        self.menu.options = [source.title, *sources.EXAMPLES]
        self.menu.value = source.title
        self._quiet = False
        self._picked()

    def _source(self, content: bytes | str, path: str | None) -> sources.Source:
        options, names = self.columns.options(self._read_options()), self.columns.values
        show(self.columns.widget, False)
        sheet = Sheet(content, (), options)
        try:
            if names:
                options, names = _with_values(sheet, options, names)
            reading = read_sheet(sheet, names, options, lenient=True)
        finally:
            uses = sheet.uses or [Use(column, Role.OTHER) for column in sheet.columns]
            self.columns.show(uses, path or "the pasted text")
        if len(reading) > 1:
            self._waiting = None
            title = f"Your file: {path}" if path else "Your pasted numbers"
            return sources.own(reading, title, path, options)
        lone = (path or "pasted numbers", reading)
        if self._partner is None:
            self._waiting, ((label, sample),) = lone, reading.items()
            raise DataError(
                f"Only one sample was found, {quote(label)}: {counts_of(sample)}. R needs a "
                "strength and a stress, so upload or paste the other next; for a fixed load, paste "
                "a line such as “load: 740”. If this table holds "
                f"both, change its columns' roles. {' '.join(reading.warnings)}"
            )
        title = f"Your files: {self._partner[0]} and {lone[0]}"
        return sources.own(join([self._partner, lone]), title, None, options)

    def _read_options(self) -> ReadOptions:
        given = {name: w.value.strip() for name, w in self.options.items()}
        given = {name: value for name, value in given.items() if value not in ("", _AUTOMATIC)}
        if "header" in given:
            if not (given["header"].isdecimal() and len(given["header"]) < 9):
                raise SettingError("The header option is a row's number, or 0 for no header.")
            given["header"] = int(given["header"])
        return ReadOptions(**given)

    def _picked(self, _: object = None) -> None:
        if self._quiet:
            return
        title = self.menu.value
        with guard("Data") as outcome:
            own = self._own if title not in sources.EXAMPLES else None
            self._use(own or sources.example(title))
        show(self.columns.widget, bool(own and self.columns.menus) and not self._was_refused)
        self.message.value = _block(outcome.html)

    def _refuse(self, what: str, cause: str) -> None:
        kept = f"{what} was not loaded. The page still shows “{self.menu.value}”."
        self.message.value = _block(cause + note(kept, "info"))


def _with_values(
    sheet: Sheet, options: ReadOptions, picked: list[str]
) -> tuple[ReadOptions, list[str]]:
    """A column picked as values replaces those of a long table, and adds to those of a wide one."""
    uses = assign_roles(sheet.columns, (), options)
    with suppress(SsrelError):  # the pick may be what settles the layout
        select(uses, (), options, Remarks())
    groups = [use.column.address for use in uses if use.role is Role.GROUPS]
    if groups and groups[0] not in picked:
        return replace(options, group=groups[0], value=picked[-1]), []
    kept = [use.column for use in uses if use.role is Role.VALUES or use.column.address in picked]
    return options, [column.address for column in kept]


def _option_widgets() -> dict[str, ipw.Widget]:
    def menu(label: str, options: Iterable[str]) -> ipw.Widget:
        return make(ipw.Dropdown, description=label, options=[_AUTOMATIC, *options])

    def box(label: str) -> ipw.Widget:
        return make(ipw.Text, description=label, placeholder=_AUTOMATIC, continuous_update=False)

    return {
        "layout": menu("Layout", LAYOUTS),
        "group": box("Group column"),
        "value": box("Value column"),
        "header": box("Header row (0 for none)"),
        "decimal": menu("Decimal mark", DECIMALS),
        "delimiter": menu("Delimiter", DELIMITERS),
        "sheet": box("Sheet"),
        "encoding": box("Encoding"),
    }


def _toggle(widget: ipw.Widget) -> None:
    show(widget, "ssrel-hidden" in widget._dom_classes)


def _block(content: str) -> str:
    return f'<div class="ssrel-readout">{content}</div>'
