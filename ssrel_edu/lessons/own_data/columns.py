"""The first rows of a user's table, with a menu for each column's role."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from html import escape
from typing import NamedTuple

import ipywidgets as ipw

from ssrel_edu.lessons.own_data.choices import show
from ssrel_edu.reader.columns import Column
from ssrel_edu.reader.notation import parse_number
from ssrel_edu.reader.options import ROLE_OPTIONS, ReadOptions
from ssrel_edu.reader.roles import Role, Use
from ssrel_edu.widgets.parts import make

_ROWS, _MOST_COLUMNS, _MOST_MARKS, _LONGEST_CELL = 5, 40, 6, 24
_CAPTION = (
    '<p class="ssrel-small">The first rows of {}. Change any role that is wrong. Where a message '
    "gives an option, such as --failed or --count, choose that role here.</p>"
)


class Choice(NamedTuple):
    """The reading option that gives a column a role, and the mark that it names, if any."""

    option: str
    mark: str | None = None


_CHOICES = {
    Role.VALUES: Choice("value"),
    Role.GROUPS: Choice("group"),
    Role.COUNTS: Choice("count"),
    Role.REMOVED: Choice("removed"),
    Role.CENSORED_VALUES: Choice("censored"),
    Role.STARTS: Choice("start"),
    Role.OTHER: Choice("ignore"),
}


class ColumnRoles:
    """Calls `changed()` when the user picks a role. `chosen` has the picks by column address."""

    def __init__(self, changed: Callable[[], None]) -> None:
        self._changed = changed
        self.chosen: dict[str, Choice] = {}
        self.menus: dict[str, ipw.Dropdown] = {}
        self._table = make(ipw.HBox, "ssrel-columns")
        self._caption = make(ipw.HTML, "ssrel-readout ssrel-lab")
        self.widget = make(ipw.VBox, "ssrel-hidden", children=[self._caption, self._table])
        self._slots: list[tuple[ipw.Dropdown, ipw.HTML, ipw.VBox]] = []
        self._quiet = False

    def options(self, options: ReadOptions) -> ReadOptions:
        """The options with the user's roles added, all but those of values in a wide table."""
        given: dict[str, list[str]] = {option: [] for option in (*ROLE_OPTIONS, "group", "value")}
        for address, (option, mark) in self.chosen.items():
            given[option].append(address if mark is None else f"{address}={mark}")
        group = next(iter(given.pop("group")), options.group)
        del given["value"]
        return replace(options, group=group, **given)  # type: ignore[arg-type]

    @property
    def values(self) -> list[str]:
        return [address for address, choice in self.chosen.items() if choice.option == "value"]

    def show(self, uses: list[Use], title: str) -> None:
        self._caption.value = _CAPTION.format(escape(title))
        uses = [use for use in uses if use.column.cells and not use.column.across][:_MOST_COLUMNS]
        rows = sorted({row for use in uses for row in list(use.column.cells)[:_ROWS]})[:_ROWS]
        while len(self._slots) < len(uses):  # kept for the next file: a closed widget is not freed
            menu, cells = make(ipw.Dropdown), make(ipw.HTML)
            menu.observe(partial(self._picked, menu), "value")
            self._slots.append((menu, cells, make(ipw.VBox, children=[menu, cells])))
        self._quiet, self.menus = True, {}
        for use, (menu, cells, box) in zip(uses, self._slots, strict=False):
            choices, current = _choices(use, self.chosen.get(use.column.address))
            with menu.hold_sync():
                menu.options, menu.description = list(choices.items()), _short(use.column.name)
                menu.label = current
            shown = (_short(use.column.cells.get(row, "")) for row in rows)
            cells.value = "".join(f"<div>{escape(cell) or '&nbsp;'}</div>" for cell in shown)
            (box.add_class if use.role is Role.OTHER else box.remove_class)("ssrel-unused")
            self.menus[use.column.address] = menu
        self._quiet = False
        self._table.children = [box for _, _, box in self._slots[: len(uses)]]
        show(self.widget, bool(uses))

    def _picked(self, menu: ipw.Dropdown, _: Mapping[str, object]) -> None:
        if self._quiet:
            return
        address = next(address for address, each in self.menus.items() if each is menu)
        self.chosen.pop(address, None)
        if menu.value.option == "group":
            self.chosen = {k: choice for k, choice in self.chosen.items() if choice != menu.value}
        if menu.value.option:
            self.chosen[address] = menu.value
        self._changed()


def _choices(use: Use, chosen: Choice | None) -> tuple[dict[str, Choice], str]:
    """The menu by label, and the label to show. The reader's own choice stands first."""
    choices = {str(role): choice for role, choice in _CHOICES.items()} | _marks(use.column)
    choices |= _run_out(use.column)
    if chosen:
        label = next(label for label, choice in choices.items() if choice == chosen)
        return {"let the reader decide": Choice(""), **choices}, label
    found = use.coding.describe(use.column) if use.coding and use.role is Role.MARKS else use.role
    return {f"{found} (auto)": Choice(""), **choices}, f"{found} (auto)"


def _marks(column: Column) -> dict[str, Choice]:
    return {
        f"{_short(cell)} = {outcome}": Choice(outcome, cell)
        for outcome in ("failed", "censored")
        for cell in list(column.codes.values())[:_MOST_MARKS]
        if len(column.codes) <= _MOST_MARKS or not column.is_numeric
    }


def _run_out(column: Column) -> dict[str, Choice]:
    """A largest value that repeats may be where the test was stopped."""
    if len(column.tally) == len(column.cells):
        return {}
    numbers = {cell: parse_number(cell) for cell in column.tally}
    values = {cell: number.either for cell, number in numbers.items() if number}
    largest = max(values, key=values.__getitem__, default=None)
    if largest is None or column.tally[largest] < 2:
        return {}
    return {f"{_short(largest)} = censored": Choice("censored", largest)}


def _short(text: str) -> str:
    return text if len(text) <= _LONGEST_CELL else text[: _LONGEST_CELL - 1] + "…"
